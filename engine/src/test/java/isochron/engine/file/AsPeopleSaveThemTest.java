package isochron.engine.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import isochron.engine.io.BadInputException;
import isochron.engine.patch.Patch;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each form that Notepad, mail or chat gives a patch is the same patch. */
class AsPeopleSaveThemTest {
    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "UTF-32BE, true",
        "windows-1252, false"
    })
    void inAnyEncoding(String charset, boolean marked, @TempDir Path folder) throws IOException {
        String text = (marked ? "\uFEFF" : "") + ExamplePatches.PLUCK.replace("\n", "\r\n");
        Path file = Files.writeString(folder.resolve("a b.isochron"), text, Charset.forName(charset));

        assertThat(PatchFile.read(file).patch()).isEqualTo(clean());
    }

    @Test
    void aStrayByteInUtf8IsPlacedAndGarblesNothingElse(@TempDir Path folder) throws IOException {
        byte[] bytes = (ExamplePatches.PLUCK + "// ?").replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8);
        bytes[bytes.length - 1] = (byte) 0xFF;

        PatchDocument document = PatchFile.read(Files.write(folder.resolve("a.isochron"), bytes));

        assertThat(document.patch()).isEqualTo(clean());
        assertThat(document.warnings()).singleElement().asString().contains("line 16", "UTF-8");
    }

    /** The last two characters of each are, by chance, well-formed UTF-8. */
    @ParameterizedTest
    @ValueSource(strings = {"„Fuß“", "«\u00a0CAFÉ\u00a0", "Größe É»"})
    void windows1252IsNotTakenForUtf8(String title, @TempDir Path folder) throws IOException {
        PatchDocument document = PatchFile.read(titled(title, "windows-1252", folder));

        assertThat(document.patch().module("osc").orElseThrow().title()).isEqualTo(title);
        assertThat(document.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"Shift_JIS, やわらかい音", "windows-1251, Колокол", "GBK, 柔和的声音"})
    void anEncodingThatIsNotKnownPlaysWithAWarning(String charset, String title, @TempDir Path folder)
            throws IOException {
        PatchDocument document = PatchFile.read(titled(title, charset, folder));

        assertThat(document.patch().cables()).isEqualTo(clean().cables());
        assertThat(document.warnings()).singleElement().asString().contains("line 7", "UTF-8");
    }

    /** The second byte of these letters is that of a backslash. */
    @ParameterizedTest
    @ValueSource(strings = {"ソロ", "図表"})
    void shiftJisThatBreaksTheJsonIsNamedAsTheCause(String title, @TempDir Path folder) {
        assertThatThrownBy(() -> PatchFile.read(titled(title, "Shift_JIS", folder)))
                .hasMessageContainingAll("line 7", "Shift-JIS", "save it as UTF-8");
    }

    @ParameterizedTest
    @MethodSource("changes")
    void inAnyDress(UnaryOperator<String> change) throws BadInputException {
        String text = change.apply(ExamplePatches.PLUCK);
        PatchDocument document = PatchFile.parse(text, "text");

        assertThat(text).isNotEqualTo(ExamplePatches.PLUCK);
        assertThat(document.patch()).isEqualTo(clean());
        assertThat(document.warnings()).isEmpty();
    }

    static Stream<Named<UnaryOperator<String>>> changes() {
        return Stream.of(
                named("old Mac line ends", text -> text.replace("\n", "\r")),
                named("blank lines", text -> "\n\n" + text.replace("\n", " \n\n")),
                named("one line", text -> text.replace("\n", "")),
                named("no-break spaces", text -> text.replace("  ", "\u00a0\u200b")),
                named("comments", text -> "// {\n" + text.replace(",\n", ", /* \"a\n */ // b, \"\n # c\n")),
                named(
                        "trailing commas",
                        text -> text.replace("}\n  ]", "},\n  ]").replace("0.5}", "0.5, /**/}")),
                named("a code fence", text -> "```json\n" + text + "```\n"),
                named("a code fence on one line", text -> "```" + text.replace("\n", "") + "```"),
                named("a chat message", text -> "Try {this}:\r\n\r\n~~~\r\n" + text + "~~~\r\nIt's \"good\"!"),
                named("a quoted mail", text -> text.replaceAll("(?m)^", "> ")),
                named("typographic quotes", text -> text.replaceAll("\"([^\"]*)\"", "“$1”")),
                named("German quotes", text -> text.replaceAll("\"([^\"]*)\"", "„$1“")),
                named("numbers in quotes", text -> text.replaceAll("(?<!voices\"): (-?[0-9.]+)", ": \" $1\"")),
                named(
                        "loose numbers",
                        text -> text.replace(" 0.", " +.").replace("200", "2E2").replace("-0", "−0")),
                named(
                        "capital field names",
                        text -> text.replace("\"inputs", "\"INPUTS").replace("\"id", "\"Id")));
    }

    private static Path titled(String title, String charset, Path folder) throws IOException {
        return Files.writeString(
                folder.resolve("a.isochron"), ExamplePatches.PLUCK.replace("Größe €", title), Charset.forName(charset));
    }

    private static Patch clean() throws BadInputException {
        return PatchFile.parse(ExamplePatches.PLUCK, "clean").patch();
    }
}
