package isochron.app.library;

import isochron.engine.circuit.Spelling;
import isochron.engine.file.PatchDocument;
import isochron.engine.file.PatchFile;
import isochron.engine.io.BadInputException;
import isochron.engine.io.FileFaults;
import isochron.engine.io.InputFiles;
import isochron.engine.io.OutputGuard;
import isochron.engine.io.Place;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** The library's patches by name, and the meaning of a PATCH argument: a file if there is one, or else such a name. */
public final class Library {
    private static final String FOLDER = "isochron/app/library/patches/";

    private Library() {}

    /** The names of the library's patches, such as {@code fm-bell}, in alphabetical order. */
    public static List<String> names() {
        return names(Library.class.getClassLoader());
    }

    /** Reads a patch of the library. */
    public static PatchDocument read(String name) throws BadInputException {
        String plain = withoutExtension(name.toLowerCase(Locale.ROOT));
        String resource = "/" + FOLDER + plain + PatchFile.EXTENSION;
        try (InputStream in = plain.matches("[\\w-]+") ? Library.class.getResourceAsStream(resource) : null) {
            if (in == null) {
                throw missing(name);
            }
            return PatchFile.parse(InputFiles.decode(in.readAllBytes()), plain);
        } catch (IOException failure) {
            throw FileFaults.reading(Path.of(plain), failure);
        }
    }

    /** The file that an argument names, with or without its extension; empty if there is none. */
    public static Optional<Path> file(String argument) {
        try {
            return Stream.of(Path.of(argument), Path.of(argument + PatchFile.EXTENSION))
                    .filter(path -> OutputGuard.isStandard(path) || (Files.exists(path) && !Files.isDirectory(path)))
                    .findFirst();
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }

    /** Reads the {@linkplain #file file} that an argument names, or else the library's patch of that name. */
    public static PatchDocument find(String argument) throws BadInputException {
        Optional<Path> file = file(argument);
        return file.isPresent() ? PatchFile.read(file.get()) : read(argument);
    }

    /** Offers the nearest name: of a patch beside the missing file, or else of the library. */
    private static BadInputException missing(String argument) {
        File wanted = new File(argument);
        if (wanted.isDirectory()) {
            return new BadInputException(Place.of(argument), "it is a folder, not a patch");
        }
        String[] beside =
                wanted.getAbsoluteFile().getParentFile().list((folder, name) -> name.endsWith(PatchFile.EXTENSION));
        SortedSet<String> known = new TreeSet<>(wanted.getParent() == null ? names() : List.of());
        for (String name : beside == null ? new String[0] : beside) {
            known.add(withoutExtension(name));
        }
        String denial =
                wanted.getParent() == null ? "there is no such file or library patch." : "there is no such file.";
        return new BadInputException(
                Place.of(argument), denial + Spelling.suggestion(withoutExtension(wanted.getName()), known));
    }

    static List<String> names(ClassLoader loader) {
        SortedSet<String> names = new TreeSet<>();
        try {
            for (URL folder : Collections.list(loader.getResources(FOLDER))) {
                entries(folder).stream()
                        .filter(entry -> entry.endsWith(PatchFile.EXTENSION) && !entry.contains("/"))
                        .forEach(entry -> names.add(withoutExtension(entry)));
            }
        } catch (IOException | URISyntaxException failure) {
            throw new UncheckedIOException(new IOException("The library cannot be listed: " + failure, failure));
        }
        return List.copyOf(names);
    }

    private static List<String> entries(URL folder) throws IOException, URISyntaxException {
        if (folder.openConnection() instanceof JarURLConnection connection) {
            // A cached jar is shared with other readers, and could not be closed here.
            connection.setUseCaches(false);
            try (JarFile jar = connection.getJarFile()) {
                return jar.stream()
                        .map(JarEntry::getName)
                        .filter(entry -> entry.startsWith(FOLDER))
                        .map(entry -> entry.substring(FOLDER.length()))
                        .toList();
            }
        }
        try (Stream<Path> files = Files.list(Path.of(folder.toURI()))) {
            return files.map(file -> String.valueOf(file.getFileName())).toList();
        }
    }

    private static String withoutExtension(String name) {
        return name.endsWith(PatchFile.EXTENSION)
                ? name.substring(0, name.length() - PatchFile.EXTENSION.length())
                : name;
    }
}
