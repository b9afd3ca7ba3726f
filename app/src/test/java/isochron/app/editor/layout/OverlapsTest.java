package isochron.app.editor.layout;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.library.Library;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Extras;
import isochron.engine.patch.Note;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.Position;
import isochron.engine.patch.Subpatch;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OverlapsTest {
    @Test
    void aColumnOfCardsThatHaveGrownIsSpreadInItsOrderAndTheRestStays() {
        Patch stored = Patch.EMPTY
                .add(at("low", 0, 240))
                .add(at("top", 0, 0))
                .add(at("middle", 0, 120))
                .add(at("far", 803, 51));

        List<Box> boxes = boxes(apart(stored));

        assertThat(boxes.get(1).corner()).isEqualTo(new Position(0, 0));
        assertThat(boxes.get(2).y()).isGreaterThan(boxes.get(1).bottom());
        assertThat(boxes.get(0).y()).isGreaterThan(boxes.get(2).bottom());
        assertThat(boxes.subList(0, 3)).allMatch(box -> box.x() == 0);
        assertThat(boxes.get(3).corner()).isEqualTo(new Position(803, 51));
    }

    @Test
    void anyHeapComesApartAndThenStays() {
        Random chance = new Random(1);
        Patch heap = Patch.EMPTY.withNotes(List.of(new Note("A note", new Position(90, 90), 240, Extras.NONE)));
        for (int i = 0; i < 60; i++) {
            heap = heap.add(
                    at("m" + i, chance.nextInt(4) * chance.nextInt(200), chance.nextInt(4) * chance.nextInt(200)));
        }

        Patch spread = apart(heap);

        List<Box> boxes = boxes(spread);
        assertThat(boxes).allMatch(box -> boxes.stream().filter(box::overlaps).count() == 1, "overlaps only itself");
        assertThat(apart(spread)).isEqualTo(spread);
    }

    @Test
    void theLibraryStaysAsItIs() throws IOException {
        for (String name : Library.names()) {
            Patch patch = Tidy.missing(Library.read(name).patch(), Catalog.builtIn());
            assertThat(apart(patch).equals(patch)).as(name).isTrue();
        }
    }

    private static PatchModule at(String id, double x, double y) {
        return PatchModule.of(id, "classic.adsr").movedTo(new Position(x, y));
    }

    private static Patch apart(Patch patch) {
        return Tidy.apart(Circuit.of(patch, Catalog.builtIn()));
    }

    private static List<Box> boxes(Patch patch) {
        Subpatch top = new Subpatch(patch, List.of(), List.of());
        return Stream.concat(
                        CardContent.of(top, "", Circuit.of(patch, Catalog.builtIn())).values().stream()
                                .map(CardContent::box),
                        patch.notes().stream().map(NoteShape::of))
                .toList();
    }
}
