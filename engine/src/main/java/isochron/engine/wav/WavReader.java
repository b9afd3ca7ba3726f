package isochron.engine.wav;

import isochron.engine.io.BadInputException;
import isochron.engine.io.FileFaults;
import isochron.engine.io.Place;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a WAV or RF64 file at the rate and with the channels that its user needs. It takes integers of 8 to 32 bits and
 * floats of 32 and 64, plain or extensible.
 */
public final class WavReader implements Closeable {
    private final Path path;
    private final SeekableByteChannel file;
    private final WavLayout layout;
    private final FrameDecoder decoder;
    private final @Nullable Resampler resampler;
    private final int rate;
    private final int channels;

    private WavReader(Path path, SeekableByteChannel file, int rate, int channels) throws IOException {
        this.path = path;
        this.file = file;
        this.rate = rate;
        this.channels = channels;
        layout = WavLayout.read(file, Place.of(path.toString()));
        decoder = new FrameDecoder(file, layout);
        int fileRate = layout.encoding().rate();
        resampler = fileRate == rate ? null : new Resampler(decoder, channels, fileRate, rate);
    }

    /** Opens a file. If it has too few channels its last is repeated, and if too many, the first are taken. */
    public static WavReader open(Path path, int rate, int channels) throws BadInputException {
        try {
            SeekableByteChannel file = Files.newByteChannel(path);
            try {
                return new WavReader(path, file, rate, channels);
            } catch (IOException unusable) {
                file.close();
                throw unusable;
            }
        } catch (IOException failure) {
            throw FileFaults.reading(path, failure);
        }
    }

    /** The length, at the rate that was asked for. */
    public long frames() {
        return (long)
                Math.ceil((double) layout.frames() * rate / layout.encoding().rate());
    }

    /** What was odd about the file without making it unusable, each ready to be shown. */
    public List<String> warnings() {
        Place place = Place.of(path.toString());
        String cutShort = place.say("the file is cut short; what is there is played");
        String tooWide = place.say(
                "only the first " + channels + " of its " + layout.encoding().channels() + " channels are played");
        if (layout.encoding().channels() > channels) {
            return layout.cutShort() ? List.of(cutShort, tooWide) : List.of(tooWide);
        }
        return layout.cutShort() ? List.of(cutShort) : List.of();
    }

    /** Fills the start of one array for each channel with the next frames. After the end of the file comes silence. */
    public void read(float[][] into, int frames) throws BadInputException {
        try {
            for (int frame = 0; frame < frames; frame++) {
                if (resampler == null) {
                    decoder.next(into, frame);
                } else {
                    resampler.next(into, frame);
                }
            }
        } catch (IOException failure) {
            throw FileFaults.reading(path, failure);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
