package isochron.engine.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;

import isochron.engine.io.BadInputException;
import isochron.engine.io.Place;
import isochron.engine.patch.Patch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MalformedPatchTest {
    /** In each row, ^ marks where the fault must be reported. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"id": "a" ^"type": "t.t"}                                | expected a comma
            {"id": "a", "type" ^"t.t"}                                | expected a colon
            {"id": "a", "type": ^, "at": 1}                           | is missing before this comma
            {"id": "a", "type"^, "t.t"}                               | expected a colon
            {"id": "a", "type": ^}                                    | expected a value
            {"id": "a", ^5: "t.t"}                                    | expected a name in quotes
            {"id": "a", "at": [1, 2^}                                 | expected a comma or a ]
            {"id": "a^\\u00g9"}                                       | not an escape
            {"id": "a", "type": "t.t"} ^{"id": "b"}                   | expected a comma or a ]
            {^id: "a"}                                                | "id" is not a number, and a name or a text needs double quotes
            {"id": ^"a}                                               | no closing quote
            {"id": "C:^\\x"}                                          | write a backslash
            ^/* {"id": "a"}                                           | no closing */
            ^{"id": "a"}                                              | a module needs the field "type"
            ^"osc"                                                    | a module must be an object
            {"id": ^"a/b", "type": "t.t"}                             | a name without /
            {"id": "a", "type": "t.t", "at": ^[1]}                    | a position [x, y], not a list of 1
            {"id": "a", "type": "t.t", "inputs": {"x": ^"0,5"}}       | with a decimal point and no comma
            {"id": "a", "type": "t.t", "inputs": {"x": ^"NaN"}}       | the input "x" must be a number
            {"id": "a", "type": "t.t", "inputs": {"x": ^1e999}}       | below 1e308
            {"id": "a", "type": "t.t", "inputs": {"x": 1, ^"x": 2}}   | "x" is given twice, first at line 2, column 39
            {"id": "a", ^"ID": "b", "type": "t.t"}                    | "id" is given twice
            {"id": "a", "type": "t.t"}, ^{"id": "a", "type": "t.t"}   | the id "a" is given twice, first at line 2, column 1
            {"id": "a", "type": "t.t", "midi": {"x": {"controller": ^120}}} | from 0 to 119
            ], "cables": [{"from": ^"osc", "to": "a.in"}              | like "osc.out"
            ], "cables": [{"from": "a.b", "to": "c.d"}, ^{"from": "a.b", "to": "c.d"} | this cable is given twice
            ]} ^{"notes": [                                           | has ended before this
            """)
    void namesThePlaceAndTheCause(String modules, String cause) {
        String text = "{\"format\": 1, \"modules\": [\n" + modules.replace("^", "") + "\n]}";

        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> PatchFile.parse(text, "p"))
                .withMessageContaining(cause)
                .extracting(BadInputException::place)
                .isEqualTo(new Place("p", 2, modules.indexOf('^') + 1));
    }

    @Test
    void aFileCutShortAnywhereIsRefused() {
        String text = ExamplePatches.EVERY_FIELD.strip();
        for (int length = 0; length < text.length(); length++) {
            String start = text.substring(0, length);
            assertThatExceptionOfType(BadInputException.class).isThrownBy(() -> PatchFile.parse(start, "p"));
        }
    }

    @Test
    void aMisspeltFieldIsKeptWithAWarning() throws BadInputException {
        PatchDocument document = PatchFile.parse(ExamplePatches.PLUCK.replace("\"gain\": 6", "\"gian\": 6"), "p");

        assertThat(document.warnings())
                .containsExactly(
                        "p, line 12, column 41: a cable has no field \"gian\", so it has no effect. Did you mean \"gain\"?");
        assertThat(PatchFile.toText(document.patch())).contains("\"gian\": 6");
    }

    @Test
    void aNullIsLeftOutWithAWarning() throws BadInputException {
        PatchDocument document = PatchFile.parse(ExamplePatches.PLUCK.replace("200", "null"), "p");

        assertThat(document.patch().modules().get(2).inputs()).containsOnlyKeys("mu");
        assertThat(document.warnings()).singleElement().asString().contains("line 7", "\"freq\" is null");
    }

    @Test
    void aNewerFormatIsNeverOpenedAndSoNeverRewritten() {
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> PatchFile.parse("{\"format\": 2, \"modules\": {\"new\": \"form\"}}", "p"))
                .withMessageContainingAll("format 2", "newer Isochron");
    }

    @Test
    void aPatchThatCouldNotBeOpenedAgainDoesNotReplaceOneThatCan(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.isochron"), ExamplePatches.PLUCK);

        assertThatIOException()
                .isThrownBy(() -> PatchFile.write(Patch.EMPTY.add("a", "t.t").set("a.x", Double.NaN), file))
                .withMessageContainingAll("cannot be written", "NaN");
        assertThat(Files.readString(file)).isEqualTo(ExamplePatches.PLUCK);
    }
}
