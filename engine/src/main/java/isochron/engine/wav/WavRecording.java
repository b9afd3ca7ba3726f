package isochron.engine.wav;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import isochron.engine.io.FileFaults;
import isochron.engine.io.SafeText;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/**
 * Writes a performance, which cannot be played again: whenever the process dies or the disk fills, the file is a
 * playable WAV of all that came before. Past 4 GB it is RF64.
 *
 * <p>An earlier file of the same name is replaced only by a recording that ends well. Until then the new one lies
 * beside it, with "unfinished" in its name. Every failure has a message that is ready to be shown.
 *
 * <p>Threads: one at a time, and never the audio thread.
 */
public final class WavRecording implements Closeable {
    private final Path target;
    private final Path current;
    private final FileChannel file;
    private final WavStream stream;
    private boolean failed;

    private WavRecording(Path path, WavHeader header) throws IOException {
        boolean exists = Files.exists(path);
        if (exists && !(Files.isRegularFile(path) && Files.isWritable(path))) {
            throw new AccessDeniedException(path.toString());
        }
        target = exists ? path.toRealPath() : path;
        current = firstUnused(target);
        file = FileChannel.open(current, CREATE_NEW, WRITE);
        stream = new WavStream(file, header);
        try {
            stream.flush();
        } catch (IOException noRoom) {
            file.close();
            Files.deleteIfExists(current);
            throw noRoom;
        }
    }

    /** Starts a recording. */
    public static WavRecording create(Path path, int rate, int channels, SampleFormat format) throws IOException {
        try {
            return new WavRecording(path, new WavHeader(rate, channels, format, true));
        } catch (IOException failure) {
            throw FileFaults.writing(path, failure);
        }
    }

    /** Appends the first {@code frames} samples of each channel. Each call goes to the disk, so gather some. */
    public void write(float[][] channels, int frames) throws IOException {
        try {
            stream.write(channels, frames);
            stream.flush();
        } catch (IOException failure) {
            throw fail(failure);
        }
    }

    /** How many frames the file holds. */
    public long frames() {
        return stream.framesFlushed();
    }

    /** Ends the recording. */
    @Override
    public void close() throws IOException {
        if (failed || !file.isOpen()) {
            file.close();
            return;
        }
        try {
            try (file) {
                file.force(true);
            }
            if (!current.equals(target)) {
                Files.move(current, target, ATOMIC_MOVE);
            }
        } catch (IOException failure) {
            throw fail(failure);
        }
    }

    private IOException fail(IOException cause) {
        failed = true;
        String rescue = ". What was recorded until then is in " + SafeText.line(current.toString());
        return new IOException(FileFaults.writing(target, cause).getMessage() + rescue, cause);
    }

    private static Path firstUnused(Path wanted) {
        String stem = String.valueOf(wanted.getFileName()).replaceFirst("(?i)\\.wav$", "");
        Path path = wanted;
        for (int n = 1; Files.exists(path, LinkOption.NOFOLLOW_LINKS); n++) {
            path = wanted.resolveSibling(stem + " unfinished " + n + ".wav");
        }
        return path;
    }
}
