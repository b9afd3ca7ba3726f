package isochron.engine.wav;

import isochron.engine.wav.PcmLayout.Encoding;
import isochron.engine.wav.PcmLayout.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import javazoom.jl.decoder.Bitstream;
import javazoom.jl.decoder.Decoder;
import javazoom.jl.decoder.Header;
import javazoom.jl.decoder.JavaLayerException;
import javazoom.jl.decoder.SampleBuffer;

/**
 * Decodes MP3 with JLayer. Its Java Sound provider, MP3SPI, is left out: once on the class path it takes WAV files of
 * floats for MP3, in all of a program that embeds Isochron.
 */
final class Mp3Decoder {
    private Mp3Decoder() {}

    /** Writes the samples, and says how they are stored; nothing if there are none, or the file is damaged. */
    static Optional<Encoding> decode(InputStream in, OutputStream out) throws IOException {
        Bitstream frames = new Bitstream(in);
        Decoder decoder = new Decoder();
        Encoding encoding = null;
        try {
            for (Header header = frames.readFrame(); header != null; header = frames.readFrame()) {
                SampleBuffer samples = (SampleBuffer) decoder.decodeFrame(header, frames);
                frames.closeFrame();
                encoding = new Encoding(
                        samples.getSampleFrequency(),
                        samples.getChannelCount(),
                        Short.BYTES,
                        Kind.SIGNED,
                        ByteOrder.BIG_ENDIAN);
                ByteBuffer bytes = ByteBuffer.allocate(samples.getBufferLength() * Short.BYTES);
                bytes.asShortBuffer().put(samples.getBuffer(), 0, samples.getBufferLength());
                out.write(bytes.array());
            }
        } catch (JavaLayerException damage) {
            return Optional.empty();
        }
        return Optional.ofNullable(encoding);
    }
}
