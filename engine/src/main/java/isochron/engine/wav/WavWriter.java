package isochron.engine.wav;

import isochron.engine.io.FileType;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** A {@link SoundWriter} of WAV files, whatever their names, that can drop the end of what it has written. */
public final class WavWriter implements Closeable {
    private final SoundWriter writer;

    private WavWriter(SoundWriter writer) {
        this.writer = writer;
    }

    /**
     * Starts a file.
     *
     * @param mostFrames no more than this many frames may be written
     * @throws IllegalArgumentException if WAV cannot hold so many channels at this rate
     */
    public static WavWriter create(Path path, int rate, int channels, SampleFormat format, long mostFrames)
            throws IOException {
        return new WavWriter(SoundWriter.create(path, FileType.WAV, rate, channels, format, 0, mostFrames));
    }

    /** Fails now, and not hours from now, if the disk has no room for this many frames. */
    public void requireRoomFor(long frames) throws IOException {
        writer.requireRoomFor(frames);
    }

    /** Appends the first {@code frames} samples of each channel. */
    public void write(float[][] channels, int frames) throws IOException {
        writer.write(channels, frames);
    }

    /** Completes the file with the first {@code frames} frames of those written, and gives it its name. */
    public void commit(long frames) throws IOException {
        writer.truncate(frames);
        writer.commit();
    }

    /** Discards what was written, unless it was committed. */
    @Override
    public void close() throws IOException {
        writer.close();
    }
}
