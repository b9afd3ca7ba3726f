package isochron.app.editor.browser;

import isochron.app.library.Library;
import isochron.engine.file.PatchDocument;
import isochron.engine.file.PatchFile;
import isochron.engine.io.BadInputException;
import isochron.engine.patch.About;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Finds the patches that the browser lists. It reads files as data only, so no patch can do harm by being listed. */
public final class Shelves {
    private static final int FOLDER_DEPTH = 4;

    private Shelves() {}

    /** The user's patches, from a folder and from elsewhere, and then the library's. It reads the disk. */
    public static List<Entry> patches(Path userFolder, List<Path> recentFiles) {
        List<Entry> entries = new ArrayList<>();
        Stream.concat(patchFiles(userFolder).stream(), recentFiles.stream().filter(Files::isRegularFile))
                .distinct()
                .map(file -> onDisk(file))
                .sorted(Comparator.comparing(Entry::name, String.CASE_INSENSITIVE_ORDER))
                .forEach(entries::add);
        for (String name : Library.names()) {
            entries.add(entry(new Entry.LibraryPatch(name), "Library", name, () -> Library.read(name)));
        }
        return entries;
    }

    private interface Reading {
        PatchDocument read() throws BadInputException;
    }

    private static Entry onDisk(Path file) {
        String name = String.valueOf(file.getFileName()).replace(PatchFile.EXTENSION, "");
        return entry(new Entry.PatchOnDisk(file), "My patches", name, () -> PatchFile.read(file));
    }

    private static Entry entry(Entry.Target target, String group, String fileName, Reading reading) {
        try {
            About about = reading.read().patch().about();
            // The user tells two versions of one patch apart by the names of their files.
            String name = about.name().isBlank() || target instanceof Entry.PatchOnDisk ? fileName : about.name();
            String keywords = String.join(" ", fileName, about.name(), about.author());
            return new Entry(target, group, name, about.description(), about.tags(), keywords);
        } catch (BadInputException unreadable) {
            return new Entry(target, group, fileName, "Cannot be read: " + unreadable.reason(), List.of(), "");
        }
    }

    private static List<Path> patchFiles(Path folder) {
        try (Stream<Path> files = Files.walk(folder, FOLDER_DEPTH, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(PatchFile.EXTENSION))
                    .filter(Files::isRegularFile)
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException absent) {
            return List.of();
        }
    }
}
