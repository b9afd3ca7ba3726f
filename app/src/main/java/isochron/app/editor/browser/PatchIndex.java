package isochron.app.editor.browser;

import isochron.app.library.Library;
import isochron.engine.file.PatchDocument;
import isochron.engine.file.PatchFile;
import isochron.engine.io.BadInputException;
import isochron.engine.patch.About;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.FileVisitor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the patches that the browser lists. It reads files as data only, so no patch can do harm by being listed. */
public final class PatchIndex {
    private static final int FOLDER_DEPTH = 4;
    private static final String EXTENSION_AT_END = "(?i)" + Pattern.quote(PatchFile.EXTENSION) + "$";

    private PatchIndex() {}

    /** The user's patches, from a folder and from elsewhere, and then the library's. It reads the disk. */
    public static List<BrowserEntry> patches(Path userFolder, List<Path> recentFiles) {
        List<BrowserEntry> entries = new ArrayList<>();
        Stream.concat(patchFiles(userFolder).stream(), recentFiles.stream().filter(Files::isRegularFile))
                .distinct()
                .map(PatchIndex::onDisk)
                .sorted(Comparator.comparing(BrowserEntry::name, String.CASE_INSENSITIVE_ORDER))
                .forEach(entries::add);
        for (String name : Library.names()) {
            entries.add(entry(new BrowserEntry.LibraryPatch(name), "Library", name, () -> Library.read(name)));
        }
        return entries;
    }

    private interface Reading {
        PatchDocument read() throws BadInputException;
    }

    private static BrowserEntry onDisk(Path file) {
        String name = String.valueOf(file.getFileName()).replaceFirst(EXTENSION_AT_END, "");
        return entry(new BrowserEntry.PatchOnDisk(file), "My patches", name, () -> PatchFile.read(file));
    }

    private static BrowserEntry entry(BrowserEntry.Target target, String group, String fileName, Reading reading) {
        try {
            About about = reading.read().patch().about();
            // The user tells two versions of one patch apart by the names of their files.
            String name =
                    about.name().isBlank() || target instanceof BrowserEntry.PatchOnDisk ? fileName : about.name();
            String keywords = String.join(" ", fileName, about.name(), about.author());
            return new BrowserEntry(target, group, name, about.description(), about.tags(), keywords);
        } catch (BadInputException unreadable) {
            return new BrowserEntry(target, group, fileName, "Cannot be read: " + unreadable.reason(), List.of(), "");
        }
    }

    /** A folder that cannot be entered, or a link that leads round in a circle, hides nothing but itself. */
    private static List<Path> patchFiles(Path folder) {
        List<Path> found = new ArrayList<>();
        FileVisitor<Path> collector = new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile()
                        && file.toString().toLowerCase(Locale.ROOT).endsWith(PatchFile.EXTENSION)) {
                    found.add(file);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                return FileVisitResult.CONTINUE;
            }
        };
        try {
            Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), FOLDER_DEPTH, collector);
        } catch (IOException listingBrokeOff) {
            // What was found until then is listed.
        }
        return found.stream().sorted().toList();
    }
}
