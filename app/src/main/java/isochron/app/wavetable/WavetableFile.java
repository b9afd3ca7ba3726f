package isochron.app.wavetable;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The WAV file that wavetable synthesizers share: mono floats, with Serum's {@code clm } chunk before the data. */
final class WavetableFile {
    /**
     * Surge reads the frame's length from the four digits after {@code <!>}. Vital reads the first digit of the next word,
     * where 1 asks for a crossfade between frames. The length is even, since Vital skips no pad byte.
     */
    private static final String MARK = "<!>" + Cycle.SAMPLES + " 10000000 wavetable (Isochron) ";

    /** It has no effect on a wavetable's pitch. */
    private static final int RATE = 44_100;

    private static final short IEEE_FLOAT = 3;
    private static final int FORMAT_BYTES = 18;
    private static final int CHUNK_HEADER_BYTES = 8;

    private WavetableFile() {}

    static byte[] encode(double[] samples) {
        int dataBytes = samples.length * Float.BYTES;
        int riffBytes =
                "WAVE".length() + 4 * CHUNK_HEADER_BYTES + FORMAT_BYTES + Integer.BYTES + MARK.length() + dataBytes;
        ByteBuffer file = ByteBuffer.allocate(CHUNK_HEADER_BYTES + riffBytes).order(ByteOrder.LITTLE_ENDIAN);
        chunk(file, "RIFF", riffBytes).put("WAVE".getBytes(US_ASCII));
        short channels = 1;
        short extensionBytes = 0;
        chunk(file, "fmt ", FORMAT_BYTES)
                .putShort(IEEE_FLOAT)
                .putShort(channels)
                .putInt(RATE)
                .putInt(RATE * Float.BYTES)
                .putShort((short) Float.BYTES)
                .putShort((short) Float.SIZE)
                .putShort(extensionBytes);
        chunk(file, "fact", Integer.BYTES).putInt(samples.length);
        chunk(file, "clm ", MARK.length()).put(MARK.getBytes(US_ASCII));
        chunk(file, "data", dataBytes);
        for (double sample : samples) {
            file.putFloat((float) sample);
        }
        return file.array();
    }

    private static ByteBuffer chunk(ByteBuffer file, String id, int bytes) {
        return file.put(id.getBytes(US_ASCII)).putInt(bytes);
    }
}
