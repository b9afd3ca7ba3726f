package isochron.engine.wav;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** AIFF 1.3 (Apple, 1989) for integers, and AIFF-C for floats. */
record AiffHeader(int rate, int channels, SampleFormat format) implements PcmEncoder {
    /** Of the exponent of an 80-bit float, in which the rate is stored. */
    static final int EXPONENT_BIAS = 16_383;

    /** The date of the only version of AIFF-C, in seconds since 1904. */
    private static final int AIFC_VERSION = 0xA2805140;

    private static final int MAX_HEADER_BYTES = 72;

    AiffHeader {
        if (rate < 1 || channels < 1 || channels > Short.MAX_VALUE) {
            throw new IllegalArgumentException("An AIFF file cannot hold " + channels + " channels at " + rate + " Hz");
        }
    }

    @Override
    public ByteOrder order() {
        return ByteOrder.BIG_ENDIAN;
    }

    @Override
    public void requireRoomFor(long frames) throws IOException {
        if (frames * frameBytes() > Integer.MAX_VALUE - MAX_HEADER_BYTES) {
            throw new IOException("an AIFF file holds no more than 2 GB; write WAV or FLAC");
        }
    }

    @Override
    public ByteBuffer header(long frames) throws IOException {
        long dataBytes = frames * frameBytes();
        if (frames == UNKNOWN_LENGTH) {
            throw new IOException("an AIFF file starts with its length, which is not known yet, and a pipe cannot go "
                    + "back to it; set the length, or write WAV or FLAC");
        }
        boolean isFloat = format == SampleFormat.F32;
        ByteBuffer header = ByteBuffer.allocate(MAX_HEADER_BYTES);
        header.put(id("FORM")).putInt(0).put(id(isFloat ? "AIFC" : "AIFF"));
        if (isFloat) {
            header.put(id("FVER")).putInt(Integer.BYTES).putInt(AIFC_VERSION);
        }
        header.put(id("COMM")).putInt(isFloat ? 24 : 18);
        header.putShort((short) channels).putInt((int) frames).putShort((short) (8 * format.bytes()));
        int shift = Long.numberOfLeadingZeros(rate);
        header.putShort((short) (EXPONENT_BIAS + Long.SIZE - 1 - shift)).putLong((long) rate << shift);
        if (isFloat) {
            short emptyName = 0;
            header.put(id("fl32")).putShort(emptyName);
        }
        long noOffsetAndNoBlocks = 0;
        header.put(id("SSND")).putInt((int) (Long.BYTES + dataBytes)).putLong(noOffsetAndNoBlocks);
        header.putInt(4, (int) (header.position() - Riff.CHUNK_HEADER_BYTES + dataBytes + dataBytes % 2));
        return header.flip();
    }

    private static byte[] id(String letters) {
        return letters.getBytes(US_ASCII);
    }
}
