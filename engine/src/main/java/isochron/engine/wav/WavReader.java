package isochron.engine.wav;

import isochron.engine.io.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A {@link SoundReader}, under the name that programs written for WAV alone know. */
public final class WavReader implements Closeable {
    private final SoundReader reader;

    private WavReader(SoundReader reader) {
        this.reader = reader;
    }

    /** Opens a file. If it has too few channels its last is repeated, and if too many, the first are taken. */
    public static WavReader open(Path path, int rate, int channels) throws BadInputException {
        return new WavReader(SoundReader.open(path, rate, channels));
    }

    /** The length, at the rate that was asked for. */
    public long frames() {
        return reader.frames();
    }

    /** What was odd about the file without making it unusable, each ready to be shown. */
    public List<String> warnings() {
        return reader.warnings();
    }

    /** Fills the start of one array for each channel with the next frames. After the end of the file comes silence. */
    public void read(float[][] into, int frames) throws BadInputException {
        reader.read(into, frames);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
