package isochron.engine.wav;

import isochron.engine.io.AtomicFile;
import isochron.engine.io.FileFaults;
import isochron.engine.io.FileType;
import isochron.engine.io.OutputGuard;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes a WAV, AIFF or FLAC file that appears only when it is complete: until {@link #commit}, an earlier file of that
 * name stays as it was. A pipe, or {@code -}, is written as the samples come. Past 4 GB a WAV file is RF64. Every failure
 * has a message that is ready to be shown.
 */
public final class SoundWriter implements Closeable {
    /** The types that can be written, for {@link OutputGuard#check}. */
    public static final List<FileType> TYPES = List.of(FileType.WAV, FileType.AIFF, FileType.FLAC);

    private final Path path;
    private final boolean isPipe;
    private final Encoder encoder;
    private final AtomicFile file;
    private final SoundStream stream;

    private SoundWriter(Path path, Encoder encoder, long frames) throws IOException {
        this.path = path;
        this.encoder = encoder;
        isPipe = OutputGuard.isStream(path);
        file = AtomicFile.replacing(path);
        try {
            stream = new SoundStream(file.channel(), encoder, isPipe ? frames : 0);
        } catch (IOException failure) {
            file.close();
            throw FileFaults.writing(path, failure);
        }
    }

    /**
     * Starts a file of one of the {@link #TYPES}, which will have from {@code minFrames} to {@code maxFrames} frames.
     *
     * @throws IllegalArgumentException if the type cannot hold such samples
     */
    public static SoundWriter create(
            Path path, FileType type, int rate, int channels, SampleFormat format, long minFrames, long maxFrames)
            throws IOException {
        Encoder encoder = Encoder.of(type, rate, channels, format, maxFrames);
        return new SoundWriter(path, encoder, minFrames == maxFrames ? maxFrames : Encoder.UNKNOWN_LENGTH);
    }

    /** Fails now, and not hours from now, if the format or the disk is known to have no room for this many frames. */
    public void requireRoomFor(long frames) throws IOException {
        explained(() -> encoder.requireRoomFor(frames));
        file.requireRoomFor(frames * encoder.frameBytes());
    }

    /** Appends the first {@code frames} samples of each channel. */
    public void write(float[][] channels, int frames) throws IOException {
        explained(() -> {
            if (!file.channel().isOpen()) {
                throw new ClosedChannelException();
            }
            stream.write(channels, frames);
        });
    }

    /** Completes the file, and gives it its name. */
    public void commit() throws IOException {
        explained(() -> {
            stream.end();
            if (!isPipe) {
                stream.flush();
            }
        });
        file.commit();
    }

    /** Discards what was written, unless it was committed. */
    @Override
    public void close() throws IOException {
        file.close();
    }

    void truncate(long frames) throws IOException {
        explained(() -> stream.truncate(frames));
    }

    private void explained(Step step) throws IOException {
        try {
            step.run();
        } catch (IOException failure) {
            throw FileFaults.writing(path, failure);
        }
    }

    private interface Step {
        void run() throws IOException;
    }
}
