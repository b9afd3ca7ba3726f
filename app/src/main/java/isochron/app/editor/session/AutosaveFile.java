package isochron.app.editor.session;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import isochron.engine.file.PatchFile;
import isochron.engine.io.AtomicFile;
import isochron.engine.io.FileFaults;
import isochron.engine.io.InputFiles;
import isochron.engine.patch.Patch;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The autosave of one editor, and the lock that says that the editor lives. The system frees the lock however the process
 * ends, so an autosave whose lock can be taken is work that was left behind.
 *
 * <p>The autosave is an ordinary patch, after a comment that names the user's file. One atomic write holds both, so they
 * cannot disagree.
 */
final class AutosaveFile implements AutoCloseable {
    static final String LOCK_EXTENSION = ".lock";

    private static final String FILE_COMMENT = "// Unsaved changes to ";

    /** Above any patch that can be read, which is then the reader's to refuse. */
    private static final int LIMIT_MEGABYTES = 32;

    /** On POSIX, closing a second channel to a file would free the lock that this process holds through the first. */
    private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

    /** Unsaved work, and the file that it belongs to if it has one. */
    record Work(Patch patch, @Nullable Path file) {}

    private final Path autosave;
    private final Path lock;
    private final FileChannel channel;

    private AutosaveFile(Path autosave, Path lock, FileChannel channel) {
        this.autosave = autosave;
        this.lock = lock;
        this.channel = channel;
    }

    /** Locks an autosave file, unless a running editor has it. */
    static Optional<AutosaveFile> claim(Path folder, String name) throws IOException {
        Path lock = folder.resolve(name + LOCK_EXTENSION);
        if (!HELD_HERE.add(lock)) {
            return Optional.empty();
        }
        FileChannel channel = null;
        boolean isOurs = false;
        try {
            Files.createDirectories(folder);
            channel = FileChannel.open(lock, CREATE, WRITE);
            isOurs = channel.tryLock() != null;
            return isOurs
                    ? Optional.of(new AutosaveFile(folder.resolve(name + PatchFile.EXTENSION), lock, channel))
                    : Optional.empty();
        } catch (IOException failure) {
            throw FileFaults.writing(lock, failure);
        } finally {
            if (!isOurs) {
                HELD_HERE.remove(lock);
                if (channel != null) {
                    channel.close();
                }
            }
        }
    }

    boolean hasWork() {
        return Files.exists(autosave);
    }

    Instant writtenAt() throws IOException {
        return Files.getLastModifiedTime(autosave).toInstant();
    }

    void write(Work work) throws IOException {
        Path file = work.file();
        String comment = file == null ? "" : FILE_COMMENT + file.toUri().toASCIIString() + "\n";
        AtomicFile.write(autosave, comment + PatchFile.toText(work.patch()));
    }

    /** Reads data only: no module's code runs. */
    Work read() throws IOException {
        String text = InputFiles.text(autosave, LIMIT_MEGABYTES);
        Patch patch = PatchFile.parse(text, autosave.toString()).patch();
        return new Work(patch, fileNamedBy(text.lines().findFirst().orElse("")));
    }

    void clear() throws IOException {
        Files.deleteIfExists(autosave);
    }

    Path setAside() throws IOException {
        return Files.move(autosave, autosave.resolveSibling(autosave.getFileName() + ".damaged"));
    }

    /** Releases the lock. Work that is in it stays, for the next start to offer. */
    @Override
    public void close() {
        try {
            channel.close();
            if (!hasWork()) {
                Files.deleteIfExists(lock);
            }
        } catch (IOException leftBehind) {
            // An empty file does no harm, and the next start removes it.
        }
        HELD_HERE.remove(lock);
    }

    private static @Nullable Path fileNamedBy(String line) {
        try {
            return line.startsWith(FILE_COMMENT) ? Path.of(URI.create(line.substring(FILE_COMMENT.length()))) : null;
        } catch (IllegalArgumentException | FileSystemNotFoundException damaged) {
            return null; // The work is still worth having, as a patch without a file.
        }
    }
}
