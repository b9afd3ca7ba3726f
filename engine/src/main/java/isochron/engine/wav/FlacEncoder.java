package isochron.engine.wav;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;

/** FLAC (RFC 9639) in blocks of one size. Java Sound's provider of FLAC only reads. */
final class FlacEncoder implements Encoder {
    private static final int BLOCK_FRAMES = 4096;
    private static final int MAX_CHANNELS = 8;
    private static final int MAX_RATE = (1 << 20) - 1;
    private static final int STREAM_INFO_BYTES = 34;

    /** Enough for a frame's header and checks, and for the headers of its subframes. */
    private static final int OVERHEAD_BYTES = 64;

    private static final int SYNC_OF_FIXED_BLOCKS = 0xFFF8;
    private static final int SIZE_FOLLOWS_IN_16_BITS = 7;
    private static final int LEFT_AND_SIDE = 8;

    /** The rates that have a code of their own, from 1. Code 0 refers to the stream's header. */
    private static final List<Integer> CODED_RATES =
            List.of(88_200, 176_400, 192_000, 8_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000);

    private final int rate;
    private final int channels;
    private final SampleFormat format;
    private final int bits;
    private final MessageDigest md5 = md5();
    private long blocks;

    FlacEncoder(int rate, int channels, SampleFormat format) {
        if (format == SampleFormat.F32) {
            throw new IllegalArgumentException("A FLAC file cannot hold floats; write 16 or 24 bits, or WAV");
        } else if (channels < 1 || channels > MAX_CHANNELS || rate < 1 || rate > MAX_RATE) {
            throw new IllegalArgumentException("A FLAC file cannot hold " + channels + " channels at " + rate
                    + " Hz: its limits are 8 channels and 1,048,575 Hz; write WAV");
        }
        this.rate = rate;
        this.channels = channels;
        this.format = format;
        bits = Byte.SIZE * format.bytes();
    }

    @Override
    public int channels() {
        return channels;
    }

    @Override
    public int blockFrames() {
        return BLOCK_FRAMES;
    }

    @Override
    public int frameBytes() {
        return 0;
    }

    /** Zero stands for what is not known: the sizes of frames, and at first the length and the signature. */
    @Override
    public ByteBuffer header(long frames) {
        BitWriter out = new BitWriter(8 + STREAM_INFO_BYTES);
        putBytes("fLaC".getBytes(US_ASCII), out);
        int lastBlockAndStreamInfo = 0x80;
        out.put(8, lastBlockAndStreamInfo).put(24, STREAM_INFO_BYTES);
        out.put(16, BLOCK_FRAMES).put(16, BLOCK_FRAMES).put(48, 0);
        out.put(20, rate).put(3, channels - 1).put(5, bits - 1);
        out.put(36, frames > 0 && frames < 1L << 36 ? frames : 0);
        putBytes(blocks == 0 ? new byte[md5.getDigestLength()] : signature(), out);
        return out.finish();
    }

    @Override
    public ByteBuffer encodeBlock(float[][] block, int frames) {
        int[][] samples = new int[channels][frames];
        ByteBuffer signed =
                ByteBuffer.allocate(frames * channels * format.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        for (int frame = 0; frame < frames; frame++) {
            for (int channel = 0; channel < channels; channel++) {
                samples[channel][frame] = format.quantized(block[channel][frame]);
                format.put(block[channel][frame], signed);
            }
        }
        md5.update(signed.flip());

        FlacSubframe[] subframes = new FlacSubframe[channels];
        for (int channel = 0; channel < channels; channel++) {
            subframes[channel] = new FlacSubframe(samples[channel], bits);
        }
        int assignment = channels - 1;
        if (channels == 2) {
            int[] difference = new int[frames];
            Arrays.setAll(difference, i -> samples[0][i] - samples[1][i]);
            FlacSubframe side = new FlacSubframe(difference, bits + 1);
            if (side.sizeBits() < subframes[1].sizeBits()) {
                subframes[1] = side;
                assignment = LEFT_AND_SIDE;
            }
        }

        BitWriter out = new BitWriter(OVERHEAD_BYTES + frames * channels * Integer.BYTES);
        out.put(16, SYNC_OF_FIXED_BLOCKS).put(4, SIZE_FOLLOWS_IN_16_BITS).put(4, CODED_RATES.indexOf(rate) + 1);
        out.put(4, assignment)
                .put(3, format == SampleFormat.S16 ? 0b100 : 0b110)
                .put(1, 0);
        putNumber(blocks++, out);
        out.put(16, frames - 1).putCrc(8, 0x07);
        for (FlacSubframe subframe : subframes) {
            subframe.write(out);
        }
        return out.putCrc(16, 0x8005).finish();
    }

    /** As UTF-8 would store it. */
    private static void putNumber(long number, BitWriter out) {
        int length = Long.SIZE - Long.numberOfLeadingZeros(number);
        int more = length < Byte.SIZE ? 0 : (length - 2) / 5;
        out.put(8, (more == 0 ? 0 : 0xFF80 >> more) | number >> (6 * more));
        for (int i = more - 1; i >= 0; i--) {
            out.put(2, 0b10).put(6, number >> (6 * i));
        }
    }

    private static void putBytes(byte[] bytes, BitWriter out) {
        for (byte value : bytes) {
            out.put(Byte.SIZE, value);
        }
    }

    private byte[] signature() {
        try {
            return ((MessageDigest) md5.clone()).digest();
        } catch (CloneNotSupportedException otherProvider) {
            return new byte[md5.getDigestLength()];
        }
    }

    private static MessageDigest md5() {
        try {
            return MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException missing) {
            throw new IllegalArgumentException("This Java lacks MD5, which FLAC needs; write WAV", missing);
        }
    }
}
