package isochron.app.editor.session;

import isochron.engine.file.PatchFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of file that the editor opens or writes. */
public enum FileKind {
    PATCH("Isochron patch", PatchFile.EXTENSION),
    MIDI("MIDI file", ".mid", ".midi", ".kar", ".rmi"),
    WAV("Sound file", ".wav", ".aiff", ".aif", ".flac"),
    WAVETABLE("Wavetable", ".wav"),
    SCALE("Scala scale", ".scl"),
    PLUGIN("Plugin", ".jar");

    private final String label;
    private final String extensions;

    FileKind(String label, String... extensions) {
        this.label = label;
        this.extensions = String.join(" ", extensions);
    }

    /** The kind that a file's name suggests. */
    public static Optional<FileKind> of(Path file) {
        return Stream.of(values()).filter(kind -> kind.matches(file)).findFirst();
    }

    public String label() {
        return label;
    }

    /** Each with its dot, the usual one first. */
    public List<String> extensions() {
        return List.of(extensions.split(" "));
    }

    /** The file, with the usual extension added unless it has one of this kind. */
    Path completed(Path file) {
        return matches(file)
                ? file
                : file.resolveSibling(file.getFileName() + extensions().get(0));
    }

    static String nameWithoutExtension(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    private boolean matches(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return extensions().stream().anyMatch(name::endsWith);
    }
}
