package isochron.engine.wav;

import isochron.api.Input;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;

/** Gives a file's frames one after another, at the file's own rate, and silence after the last. */
final class FrameDecoder {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final float INT_FULL_SCALE = 0x1p31f;

    private final SeekableByteChannel file;
    private final PcmLayout.Encoding encoding;
    private final ByteBuffer bytes;
    private long framesLeft;

    FrameDecoder(SeekableByteChannel file, PcmLayout layout) throws IOException {
        this.file = file.position(layout.dataStart());
        this.encoding = layout.encoding();
        this.bytes = ByteBuffer.allocate(Math.max(1, BUFFER_BYTES / encoding.frameBytes()) * encoding.frameBytes())
                .order(encoding.order())
                .limit(0);
        this.framesLeft = layout.frames();
    }

    /** Stores the next frame at one index of each array. Arrays beyond the file's channels get its last channel. */
    void next(float[][] channels, int index) throws IOException {
        if (framesLeft > 0 && !bytes.hasRemaining()) {
            WavChunks.fill(bytes.clear(), file);
        }
        boolean ended = framesLeft <= 0 || bytes.remaining() < encoding.frameBytes();
        for (int channel = 0; channel < channels.length; channel++) {
            int offset = Math.min(channel, encoding.channels() - 1) * encoding.sampleBytes();
            channels[channel][index] = ended ? 0 : sampleAt(bytes.position() + offset);
        }
        if (!ended) {
            bytes.position(bytes.position() + encoding.frameBytes());
            framesLeft--;
        }
    }

    private float sampleAt(int offset) {
        int size = encoding.sampleBytes();
        if (encoding.kind() == PcmLayout.Kind.FLOAT) {
            double sample = size == Float.BYTES ? bytes.getFloat(offset) : bytes.getDouble(offset);
            return Math.abs(sample) <= Input.UNLIMITED ? (float) sample : 0;
        }
        int value = 0;
        for (int i = 0; i < size; i++) {
            value = (value >>> 8)
                    | (bytes.get(offset + (encoding.order() == ByteOrder.BIG_ENDIAN ? size - 1 - i : i)) << 24);
        }
        return (encoding.kind() == PcmLayout.Kind.UNSIGNED ? value ^ Integer.MIN_VALUE : value) / INT_FULL_SCALE;
    }
}
