package isochron.engine.wav;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;

/**
 * WAV, and RF64 past 4 GB.
 *
 * @param mayOutgrowRiff whether to keep room for the chunk that turns the file into RF64
 */
record WavHeader(int rate, int channels, SampleFormat format, boolean mayOutgrowRiff) implements PcmEncoder {
    private static final int DS64_BYTES = 28;
    private static final int LARGEST_BYTES = 128;
    private static final int LARGEST_FRAME_BYTES = 0xFFFF;

    /** What follows the format's tag in the GUID of an extensible file. */
    private static final String GUID_TAIL = "000000001000800000aa00389b71";

    WavHeader {
        long frameBytes = (long) channels * format.bytes();
        if (rate < 1 || channels < 1 || frameBytes > LARGEST_FRAME_BYTES || frameBytes * rate > Riff.LONGEST) {
            throw new IllegalArgumentException("A WAV file cannot hold " + channels + " channels at " + rate + " Hz");
        }
    }

    static WavHeader forAtMost(long frames, int rate, int channels, SampleFormat format) {
        double bytes = (double) frames * channels * format.bytes();
        return new WavHeader(rate, channels, format, bytes + LARGEST_BYTES > Riff.LONGEST);
    }

    @Override
    public ByteOrder order() {
        return ByteOrder.LITTLE_ENDIAN;
    }

    /** By convention, the lengths of a stream whose end is not known are the greatest that there are. */
    @Override
    public ByteBuffer header(long frames) {
        if (frames != UNKNOWN_LENGTH) {
            return encode(frames);
        }
        ByteBuffer header = encode(0);
        int longest = (int) Riff.LONGEST;
        return header.putInt(4, longest).putInt(header.limit() - Integer.BYTES, longest);
    }

    ByteBuffer encode(long frames) {
        ByteBuffer formatChunk = formatChunk();
        boolean hasFact = format == SampleFormat.F32;
        long dataBytes = frames * frameBytes();
        long riffBytes = "WAVE".length()
                + (mayOutgrowRiff ? Riff.CHUNK_HEADER_BYTES + DS64_BYTES : 0)
                + (Riff.CHUNK_HEADER_BYTES + formatChunk.remaining())
                + (hasFact ? Riff.CHUNK_HEADER_BYTES + Integer.BYTES : 0)
                + (Riff.CHUNK_HEADER_BYTES + dataBytes + dataBytes % 2);
        boolean rf64 = riffBytes > Riff.LONGEST;

        ByteBuffer header = buffer();
        chunk(header, rf64 ? "RF64" : "RIFF", rf64 ? Riff.LONGEST : riffBytes).put("WAVE".getBytes(US_ASCII));
        if (rf64) {
            chunk(header, "ds64", DS64_BYTES)
                    .putLong(riffBytes)
                    .putLong(dataBytes)
                    .putLong(frames)
                    .putInt(0);
        } else if (mayOutgrowRiff) {
            chunk(header, "JUNK", DS64_BYTES).put(new byte[DS64_BYTES]);
        }
        chunk(header, "fmt ", formatChunk.remaining()).put(formatChunk);
        if (hasFact) {
            chunk(header, "fact", Integer.BYTES).putInt((int) (rf64 ? Riff.LONGEST : frames));
        }
        return chunk(header, "data", rf64 ? Riff.LONGEST : dataBytes).flip();
    }

    /** Mono and stereo take the plain form, which every program reads. */
    private ByteBuffer formatChunk() {
        int tag = format == SampleFormat.F32 ? Riff.FLOAT : Riff.PCM;
        boolean extensible = channels > 2;
        short bits = (short) (8 * format.bytes());
        ByteBuffer chunk = buffer().putShort((short) (extensible ? Riff.EXTENSIBLE : tag))
                .putShort((short) channels)
                .putInt(rate)
                .putInt(rate * frameBytes())
                .putShort((short) frameBytes())
                .putShort(bits);
        if (extensible) {
            short extensionBytes = 22;
            int noSpeakerPositions = 0;
            chunk.putShort(extensionBytes).putShort(bits).putInt(noSpeakerPositions);
            chunk.putShort((short) tag).put(HexFormat.of().parseHex(GUID_TAIL));
        } else if (tag == Riff.FLOAT) {
            chunk.putShort((short) 0);
        }
        return chunk.flip();
    }

    private static ByteBuffer buffer() {
        return ByteBuffer.allocate(LARGEST_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static ByteBuffer chunk(ByteBuffer header, String id, long bytes) {
        return header.put(id.getBytes(US_ASCII)).putInt((int) bytes);
    }
}
