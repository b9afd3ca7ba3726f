package isochron.engine.file;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.circuit.Problem;
import isochron.engine.io.BadInputException;
import isochron.engine.io.Place;
import isochron.engine.patch.Note;
import isochron.engine.patch.Patch;
import isochron.engine.patch.Position;
import java.nio.charset.StandardCharsets;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RoundTripTest {
    @Test
    void writesWhatItReadCharacterForCharacter() throws BadInputException {
        for (String text : List.of(ExamplePatches.PLUCK, ExamplePatches.EVERY_FIELD)) {
            assertThat(PatchFile.toText(PatchFile.parse(text, "text").patch())).isEqualTo(text);
        }
    }

    @Test
    void knowsWhereEachPartStood() throws BadInputException {
        PatchDocument document = PatchFile.parse(ExamplePatches.PLUCK, "p");
        Places places = document.places();

        assertThat(places.of(new Problem.AtModule("keys"))).isEqualTo(new Place("p", 5, 28));
        assertThat(places.of(new Problem.AtSetting("keys", "voices"))).isEqualTo(new Place("p", 5, 71));
        assertThat(places.of(new Problem.AtInput("env", "attack"))).isEqualTo(new Place("p", 6, 54));
        assertThat(places.of(new Problem.AtCable("", document.patch().cables().get(1), false)))
                .isEqualTo(new Place("p", 12, 31));
    }

    @Property(tries = 300, seed = "1")
    void anyTextAndNumberSurvive(@ForAll List<Character> characters, @ForAll long bits) throws BadInputException {
        double number = Double.longBitsToDouble(bits);
        Assume.that(Double.isFinite(number));
        StringBuilder text = new StringBuilder();
        characters.forEach(text::append);
        Patch patch = Patch.EMPTY
                .add("a", "acme.thing")
                .set("a.level", number)
                .configure("a.text", text.toString())
                .connect("a.out", "a.in", number)
                .withNotes(List.of(Note.of(text.toString(), new Position(number, -0.0))));

        byte[] saved = PatchFile.toText(patch).getBytes(StandardCharsets.UTF_8);

        assertThat(PatchFile.parse(new String(saved, StandardCharsets.UTF_8), "text")
                        .patch())
                .isEqualTo(patch);
    }
}
