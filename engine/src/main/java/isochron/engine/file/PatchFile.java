package isochron.engine.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import isochron.engine.io.AtomicFile;
import isochron.engine.io.BadInputException;
import isochron.engine.io.DecodedText;
import isochron.engine.io.InputFiles;
import isochron.engine.io.Place;
import isochron.engine.patch.Patch;
import java.io.IOException;
import java.nio.file.Path;

/** Reads and writes patches. What is written reads back as an equal patch. */
public final class PatchFile {
    /** The extension of patch files, with its dot. */
    public static final String EXTENSION = ".isochron";

    /** The format that is written, and the newest that is read. */
    public static final int FORMAT = 1;

    private PatchFile() {}

    /** Reads a file, in any of the forms that editors, mail and chat give it. */
    public static PatchDocument read(Path file) throws BadInputException {
        DecodedText text = DecodedText.of(InputFiles.bytes(file, Limits.MEGABYTES));
        PatchDocument document;
        try {
            document = parse(text.text(), file.toString());
        } catch (BadInputException fault) {
            if (text.isUnicode() || isAscii(text.text(), fault.place().line())) {
                throw fault;
            }
            // In Shift-JIS, Big5 and GBK the second byte of a letter may be that of a backslash or a bracket.
            throw new BadInputException(
                    fault.place(),
                    "this line is not Unicode. If the file is in an encoding such as Shift-JIS, save it as UTF-8. "
                            + "Taken for Windows-1252, its fault is: " + fault.reason());
        }
        WarningList warnings = new WarningList(document.warnings());
        text.firstLineInDoubt()
                .ifPresent(line -> warnings.add(
                        new Place(file.toString(), line, 0),
                        "letters may be wrong from here on, as the text is neither all Unicode nor, it seems, "
                                + "Windows-1252. Save it as UTF-8"));
        return new PatchDocument(document.patch(), document.places(), warnings.all());
    }

    /**
     * Reads text.
     *
     * @param source what messages call the text, such as "the clipboard"
     */
    public static PatchDocument parse(String text, String source) throws BadInputException {
        requireWithinLimit(text.length(), source);
        return PatchReader.read(JsonTree.parse(InputFiles.withPlainLines(text), source));
    }

    /** The text of a patch. Equal patches give the same text. */
    public static String toText(Patch patch) {
        return JsonLayout.of(PatchWriter.write(patch));
    }

    /**
     * Replaces a file, all at once or not at all. A patch that could not be opened again is refused.
     *
     * @throws IOException with a message that is ready to be shown
     */
    public static void write(Patch patch, Path file) throws IOException {
        String text = toText(patch);
        byte[] bytes = text.getBytes(UTF_8);
        try {
            requireWithinLimit(bytes.length, file.toString());
            parse(text, file.toString());
        } catch (BadInputException unreadable) {
            throw new IOException(
                    Place.of(file.toString()).say("cannot be written: " + unreadable.reason()), unreadable);
        }
        AtomicFile.write(file, bytes);
    }

    private static boolean isAscii(String text, int line) {
        return line == 0
                || text.lines()
                        .skip(line - 1L)
                        .limit(1)
                        .flatMapToInt(String::chars)
                        .allMatch(unit -> unit <= 0x7F);
    }

    private static void requireWithinLimit(int size, String source) throws BadInputException {
        if (size > Limits.MEGABYTES * InputFiles.MEGABYTE) {
            throw new BadInputException(Place.of(source), Limits.exceeded(Limits.MEGABYTES, "MB"));
        }
    }
}
