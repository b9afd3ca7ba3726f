package isochron.engine.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import isochron.engine.io.BadInputException;
import isochron.engine.patch.Patch;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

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
        String text = (marked ? "\uFEFF" : "") + Examples.PLUCK.replace("\n", "\r\n");
        Path file = Files.writeString(folder.resolve("a b.isochron"), text, Charset.forName(charset));

        assertThat(PatchFile.read(file).patch()).isEqualTo(clean());
    }

    @ParameterizedTest
    @MethodSource("changes")
    void inAnyDress(UnaryOperator<String> change) throws BadInputException {
        String text = change.apply(Examples.PLUCK);
        PatchDocument document = PatchFile.parse(text, "text");

        assertThat(text).isNotEqualTo(Examples.PLUCK);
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

    private static Patch clean() throws BadInputException {
        return PatchFile.parse(Examples.PLUCK, "clean").patch();
    }
}
