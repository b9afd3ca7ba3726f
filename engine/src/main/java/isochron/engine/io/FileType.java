package isochron.engine.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The types of file that Isochron reads or writes, each known by its extensions and by its first bytes.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public enum FileType {
    WAV("a WAV file", "wav wave rf64 bwf", "(RIFF|RF64|BW64)....WAVE"),
    AIFF("an AIFF file", "aiff aif aifc", "FORM....AIF[FC]"),
    FLAC("a FLAC file", "flac", "fLaC"),
    OGG("an Ogg file", "ogg oga", "OggS"),
    // A tag, or the sync word of a layer II or III frame.
    MP3("an MP3 file", "mp3", "ID3[\\x02-\\x04]|\\xFF[\\xE2-\\xE5\\xF2-\\xF5\\xFA-\\xFD]"),
    MIDI("a MIDI file", "mid midi kar rmi", "MThd|RIFF....RMID"),
    PNG("a PNG picture", "png", "\\x89PNG"),
    PLUGIN("a jar or zip file", "jar", "PK\\x03\\x04"),
    PATCH("a patch", "isochron json", "(\\xEF\\xBB\\xBF)?\\s*(//|\\{).*\"(format|modules)\""),
    SCALE("a Scala file", "scl kbm", "(\\xEF\\xBB\\xBF)?!");

    /** How much of a file {@link #ofContent} needs. */
    public static final int SIGNATURE_BYTES = 1024;

    private final String description;
    private final String extensions;
    private final Pattern signature;

    FileType(String description, String extensions, String signature) {
        this.description = description;
        this.extensions = extensions;
        this.signature = Pattern.compile(signature, Pattern.DOTALL);
    }

    /** The type that a file's name says. */
    public static Optional<FileType> ofName(Path file) {
        String extension = extensionOf(file);
        return Stream.of(values())
                .filter(type -> type.extensions().contains(extension))
                .findFirst();
    }

    /** The type of a file that starts with these bytes. */
    public static Optional<FileType> ofContent(byte[] start) {
        String text = new String(start, ISO_8859_1);
        return Stream.of(values())
                .filter(type -> type.signature.matcher(text).lookingAt())
                .findFirst();
    }

    /** Such as "a WAV file". */
    public String description() {
        return description;
    }

    /** In lower case and without the dot, the usual one first. */
    public List<String> extensions() {
        return List.of(extensions.split(" "));
    }

    static String extensionOf(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).strip().toLowerCase(Locale.ROOT);
    }
}
