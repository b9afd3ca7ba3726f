package isochron.engine.wav;

import isochron.engine.io.BadInputException;
import isochron.engine.io.FileFaults;
import isochron.engine.io.Place;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a WAV, RF64, AIFF, FLAC, Ogg Vorbis or MP3 file at the rate and with the channels that its user needs. It may be
 * a pipe, or {@code -} for standard input.
 */
public final class SoundReader implements Closeable {
    private final Path path;
    private final SeekableByteChannel file;
    private final PcmLayout layout;
    private final FrameDecoder decoder;
    private final @Nullable Resampler resampler;
    private final int rate;
    private final int channels;

    private SoundReader(Path path, PcmFile source, int rate, int channels) throws IOException {
        this.path = path;
        file = source.channel();
        this.rate = rate;
        this.channels = channels;
        layout = source.layout();
        decoder = new FrameDecoder(file, layout);
        int fileRate = layout.encoding().rate();
        resampler = fileRate == rate ? null : new Resampler(decoder, channels, fileRate, rate);
    }

    /** Opens a file. If it has too few channels its last is repeated, and if too many, the first are taken. */
    public static SoundReader open(Path path, int rate, int channels) throws BadInputException {
        try {
            return new SoundReader(path, PcmFile.open(path), rate, channels);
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
