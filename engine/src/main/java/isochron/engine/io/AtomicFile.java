package isochron.engine.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Replaces a file all at once or not at all. The new content goes to a draft beside it, which takes the file's name
 * when it is complete and on the disk. Every failure has a message that is ready to be shown.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class AtomicFile implements Closeable {
    private static final String DRAFT_PREFIX = ".isochron-";
    private static final String DRAFT_SUFFIX = ".tmp";
    private static final int MAX_NAMES_TRIED = 10;
    private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

    private final Path name;
    private final Path target;
    private final Path draft;
    private final FileChannel channel;

    private AtomicFile(Path name) throws IOException {
        this.name = name;
        boolean exists = Files.exists(name);
        if (OutputGuard.isStandard(name) || (exists && !Files.isRegularFile(name))) {
            // A device or a pipe has no content to protect, and must not be replaced by a file.
            target = name;
            draft = name;
            channel = OutputGuard.isStandard(name)
                    ? new FileOutputStream(FileDescriptor.out).getChannel()
                    : FileChannel.open(name, WRITE);
            return;
        }
        target = exists ? name.toRealPath() : name.toAbsolutePath();
        if (exists && !Files.isWritable(target)) {
            throw new AccessDeniedException(name.toString());
        }
        if (exists) {
            FileChannel.open(target, WRITE).close(); // Windows refuses this while another program holds the file.
        }
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        draft = target.resolveSibling(DRAFT_PREFIX + unique + DRAFT_SUFFIX);
        channel = FileChannel.open(draft, CREATE_NEW, WRITE);
        if (exists) {
            copyPermissions();
        }
    }

    /**
     * Starts a replacement. The file's folder must exist. A link is followed, and the permissions are kept. A pipe, a
     * device and {@code -}, which is standard output, are written directly.
     */
    public static AtomicFile replacing(Path file) throws IOException {
        try {
            return new AtomicFile(file);
        } catch (IOException failure) {
            throw FileFaults.writing(file, failure);
        }
    }

    /** Replaces a file with text, in UTF-8. */
    public static void write(Path file, String text) throws IOException {
        write(file, text.getBytes(UTF_8));
    }

    /** Replaces a file with bytes. */
    public static void write(Path file, byte[] content) throws IOException {
        try (AtomicFile replacement = replacing(file)) {
            replacement.append(ByteBuffer.wrap(content));
            replacement.commit();
        }
    }

    /** Fails if the disk is known to have no room for this many more bytes. */
    public void requireRoomFor(long bytes) throws IOException {
        // Zero is also the answer of file systems that do not know.
        long free = draft.equals(target) ? 0 : draft.toFile().getUsableSpace();
        if (free > 0 && bytes > free) {
            throw FileFaults.writing(
                    name,
                    new IOException(String.format(
                            Locale.ROOT,
                            "no space: it needs %,.1f MB, and the disk has %,.1f MB free",
                            (double) bytes / InputFiles.MEGABYTE,
                            (double) free / InputFiles.MEGABYTE)));
        }
    }

    /** Adds what remains in the buffer to the draft. */
    public void append(ByteBuffer bytes) throws IOException {
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
        } catch (IOException failure) {
            throw FileFaults.writing(name, failure);
        }
    }

    /** The draft, for a writer that must seek. Its failures are the JDK's own: see {@link FileFaults#writing}. */
    public FileChannel channel() {
        return channel;
    }

    /** Puts the draft in the file's place. If only that last step fails, the draft is kept under a name that the message gives. */
    public void commit() throws IOException {
        if (draft.equals(target)) {
            return;
        }
        try {
            channel.force(true);
            channel.close();
        } catch (IOException failure) {
            throw FileFaults.writing(name, failure);
        }
        try {
            Files.move(draft, target, ATOMIC_MOVE);
        } catch (IOException failure) {
            throw keptBeside(FileFaults.writing(name, failure));
        }
        tidyFolder();
    }

    /** Discards the draft, unless it was committed. */
    @Override
    public void close() throws IOException {
        if (OutputGuard.isStandard(name)) {
            return;
        }
        try (channel) {
            if (!draft.equals(target)) {
                Files.deleteIfExists(draft);
            }
        }
    }

    /** The draft is complete, and may be an hour's render, so it is given a name that is free. */
    private IOException keptBeside(IOException failure) {
        for (int number = 2; number < MAX_NAMES_TRIED; number++) {
            Path beside = target.resolveSibling(
                    String.valueOf(target.getFileName()).replaceFirst("(\\.[^.]*)?$", " (" + number + ")$1"));
            try {
                Files.move(draft, beside);
                return new IOException(
                        failure.getMessage() + "; it was saved as "
                                + SafeText.quoted(String.valueOf(beside.getFileName())),
                        failure);
            } catch (IOException refused) {
                failure.addSuppressed(refused);
            }
        }
        return failure;
    }

    private void copyPermissions() {
        try {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        } catch (IOException | UnsupportedOperationException notPosix) {
            // Windows and memory sticks have no such permissions; the draft keeps those of its folder.
        }
    }

    /** Removes the drafts of killed processes, and makes the new name last through a power cut. */
    private void tidyFolder() {
        Path folder = target.resolveSibling("");
        Instant longAgo = Instant.now().minus(ABANDONED_AFTER);
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, DRAFT_PREFIX + "*" + DRAFT_SUFFIX)) {
            for (Path old : drafts) {
                if (Files.getLastModifiedTime(old).toInstant().isBefore(longAgo)) {
                    Files.delete(old);
                }
            }
        } catch (IOException | DirectoryIteratorException notAllowed) {
            // The file is saved all the same.
        }
        try (FileChannel entries = FileChannel.open(folder, READ)) {
            entries.force(true);
        } catch (IOException notAllowed) {
            // Windows cannot open a folder as a channel.
        }
    }
}
