package isochron.engine.wav;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import isochron.engine.io.BadInputException;
import isochron.engine.io.FileFaults;
import isochron.engine.io.FileType;
import isochron.engine.io.OutputGuard;
import isochron.engine.io.SafeText;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/**
 * Writes a performance, which cannot be played again: whenever the process dies or the disk fills, the file is
 * playable, with all that came before. It is WAV, which becomes RF64 past 4 GB, or AIFF or FLAC if its name says so.
 *
 * <p>An earlier file of the same name is replaced only by a recording that ends well. Until then the new one lies
 * beside it, with "unfinished" in its name. Every failure has a message that is ready to be shown.
 *
 * <p>Threads: one at a time, and never the audio thread.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class WavRecording implements Closeable {
    private final Path target;
    private final Path current;
    private final FileChannel file;
    private final SoundStream stream;
    private boolean failed;

    private WavRecording(Path path, Encoder encoder) throws IOException {
        boolean exists = Files.exists(path);
        if (exists && !(Files.isRegularFile(path) && Files.isWritable(path))) {
            throw new AccessDeniedException(path.toString());
        }
        target = exists ? path.toRealPath() : path;
        current = firstUnused(target);
        file = FileChannel.open(current, CREATE_NEW, WRITE);
        try {
            stream = new SoundStream(file, encoder, 0);
        } catch (IOException noRoom) {
            file.close();
            Files.deleteIfExists(current);
            throw noRoom;
        }
    }

    /** Starts a recording, under a name that {@link OutputGuard} allows. */
    public static WavRecording create(Path path, int rate, int channels, SampleFormat format) throws IOException {
        FileType type = OutputGuard.check(path, SoundWriter.TYPES);
        if (OutputGuard.isStream(path)) {
            throw new BadInputException(
                    path, "a recording keeps its header up to date, so it cannot go to a pipe or a device");
        }
        try {
            return new WavRecording(path, Encoder.of(type, rate, channels, format, Long.MAX_VALUE));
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
                stream.end();
                stream.flush();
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
        String name = String.valueOf(wanted.getFileName());
        Path path = wanted;
        for (int n = 1; Files.exists(path, LinkOption.NOFOLLOW_LINKS); n++) {
            path = wanted.resolveSibling(name.replaceFirst("(\\.[^.]*)?$", " unfinished " + n + "$0"));
        }
        return path;
    }
}
