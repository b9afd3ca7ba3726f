package isochron.app.editor.layout;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Cable;
import isochron.engine.patch.Note;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.Position;
import isochron.engine.patch.Subpatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TidyTest {
    private static final Catalog CATALOG = Catalog.builtIn();

    @Test
    void everyModuleTypeHasACardWhosePartsFitAndDoNotOverlap() {
        for (Catalog.Entry entry : CATALOG.entries()) {
            CardShape shape = new CardContent(
                            PatchModule.of("m", entry.spec().type()), entry.spec(), Set.of(), Set.of())
                    .shape(true);
            List<Box> parts = new ArrayList<>(List.of(new Box(0, 0, shape.width(), CardShape.HEADER)));
            Stream.concat(shape.inputs().stream(), shape.outputs().stream()).forEach(row -> parts.add(row.box()));
            Stream.concat(shape.settings().stream(), shape.displays().stream())
                    .forEach(placed -> parts.add(placed.box()));

            assertThat(Box.around(parts).orElseThrow().right())
                    .as(entry.spec().type())
                    .isEqualTo(shape.width());
            assertThat(Box.around(parts).orElseThrow().bottom()).isLessThanOrEqualTo(shape.height());
            assertApart(parts);
        }
    }

    @Test
    void longListOfPortsFoldsButForThoseInUse() {
        Patch patch = Patch.EMPTY
                .add("mix", "classic.mixer")
                .configure("mix.channels", 16)
                .connect("mix.out", "mix.in15");
        CardContent card = cards(patch).get("mix");

        assertThat(card.shape(false).inputs())
                .extracting(CardShape.Row::name)
                .hasSize(14)
                .endsWith("in15", "level");
        assertThat(card.shape(true).inputs()).hasSize(3 * 16 + 1);
    }

    @Test
    void signalRunsToTheRightButForOneCableOfALoop() {
        Patch patch = Tidy.all(chain(6).connect("m4.out", "m1.level").connect("m0.out", "m5.level"), CATALOG);
        Map<String, CardContent> cards = cards(patch);

        assertThat(patch.cables())
                .filteredOn(cable -> cards.get(cable.from().module()).box().right()
                        > cards.get(cable.to().module()).box().x())
                .extracting(Cable::toString)
                .containsExactly("m4.out -> m1.level");
    }

    @Test
    void cableThatSkipsACardPassesClearOfIt() {
        Map<String, CardContent> cards = cards(Tidy.all(chain(3).connect("m0.out", "m2.level"), CATALOG));
        Position from = cards.get("m0").shape(false).socket("out", false);
        Position to = cards.get("m2").shape(false).socket("level", true);
        CableCurve curve = CableCurve.between(
                cards.get("m0").box().corner().plus(from.x(), from.y()),
                cards.get("m2").box().corner().plus(to.x(), to.y()));

        assertThat(IntStream.range(0, 100).mapToObj(i -> curve.at(i / 100.0)))
                .noneMatch(cards.get("m1").box()::contains);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 14, 100})
    void nothingOverlapsAndTheWholeHasAScreensShape(int modules) {
        Random chance = new Random(modules);
        Patch patch = chain(modules)
                .withNotes(List.of(Note.of("One", new Position(0, 0)), Note.of("Two ".repeat(40), new Position(0, 0))));
        for (int i = 0; i < modules; i++) {
            patch = patch.add("x" + i, "classic.adsr")
                    .connect("x" + i + ".out", "m" + chance.nextInt(modules) + ".level");
        }

        Patch tidy = Tidy.all(patch, CATALOG);

        List<Box> boxes = Stream.concat(
                        cards(tidy).values().stream().map(CardContent::box),
                        tidy.notes().stream().map(NoteShape::of))
                .toList();
        assertApart(boxes);
        Box whole = Box.around(boxes).orElseThrow();
        assertThat(whole.width() / whole.height()).isBetween(0.3, 4.0);
    }

    @Test
    void modulesThatHaveAPlaceKeepIt() {
        Position place = new Position(13, 17);

        Patch patch = Tidy.missing(chain(4).update("m2", module -> module.movedTo(place)), CATALOG);

        assertThat(patch.module("m2").orElseThrow().at()).isEqualTo(place);
        assertApart(cards(patch).values().stream().map(CardContent::box).toList());
    }

    private static Patch chain(int length) {
        Patch patch = Patch.EMPTY.add("m0", "classic.vca");
        for (int i = 1; i < length; i++) {
            patch = patch.add("m" + i, "classic.vca").connect("m" + (i - 1) + ".out", "m" + i + ".in");
        }
        return patch;
    }

    private static Map<String, CardContent> cards(Patch patch) {
        return CardContent.of(new Subpatch(patch, List.of(), List.of()), "", Circuit.of(patch, CATALOG));
    }

    private static void assertApart(List<Box> boxes) {
        assertThat(boxes).allMatch(box -> boxes.stream().filter(box::overlaps).count() <= 1);
    }
}
