package isochron.engine.wav;

import isochron.engine.io.AtomicFile;
import isochron.engine.io.FileFaults;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;

/**
 * Writes a WAV file that appears only when it is complete: until {@link #commit}, an earlier file of that name stays as
 * it was. Past 4 GB it is RF64. Every failure has a message that is ready to be shown.
 */
public final class WavWriter implements Closeable {
    private final Path path;
    private final AtomicFile file;
    private final WavStream stream;
    private final int frameBytes;

    private WavWriter(Path path, WavHeader header) throws IOException {
        this.path = path;
        this.frameBytes = header.frameBytes();
        this.file = AtomicFile.replacing(path);
        this.stream = new WavStream(file.channel(), header);
    }

    /**
     * Starts a file.
     *
     * @param mostFrames no more than this many frames may be written
     * @throws IllegalArgumentException if WAV cannot hold so many channels at this rate
     */
    public static WavWriter create(Path path, int rate, int channels, SampleFormat format, long mostFrames)
            throws IOException {
        return new WavWriter(path, WavHeader.forAtMost(mostFrames, rate, channels, format));
    }

    /** Fails now, and not hours from now, if the disk has no room for this many frames. */
    public void requireRoomFor(long frames) throws IOException {
        file.requireRoomFor(frames * frameBytes);
    }

    /** Appends the first {@code frames} samples of each channel. */
    public void write(float[][] channels, int frames) throws IOException {
        try {
            if (!file.channel().isOpen()) {
                throw new ClosedChannelException();
            }
            stream.write(channels, frames);
        } catch (IOException failure) {
            throw FileFaults.writing(path, failure);
        }
    }

    /** Completes the file with the first {@code frames} frames of those written, and gives it its name. */
    public void commit(long frames) throws IOException {
        try {
            stream.endAt(frames);
        } catch (IOException failure) {
            throw FileFaults.writing(path, failure);
        }
        file.commit();
    }

    /** Discards what was written, unless it was committed. */
    @Override
    public void close() throws IOException {
        file.close();
    }
}
