package isochron.engine.wav;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How a sample is stored. The integer formats round, without dither, and clip at full scale. */
public enum SampleFormat {
    S16(2),
    S24(3),
    F32(4);

    private final int bytes;

    SampleFormat(int bytes) {
        this.bytes = bytes;
    }

    int bytes() {
        return bytes;
    }

    /** The integer that stands for a sample. */
    int quantized(float sample) {
        int fullScale = 1 << (8 * bytes - 1);
        return Math.max(-fullScale, Math.min(fullScale - 1, Math.round(sample * fullScale)));
    }

    /** Appends a sample, in the buffer's byte order. */
    void put(float sample, ByteBuffer buffer) {
        if (this == F32) {
            buffer.putFloat(sample);
            return;
        }
        int value = quantized(sample);
        boolean isBigEndian = buffer.order() == ByteOrder.BIG_ENDIAN;
        for (int i = 0; i < bytes; i++) {
            buffer.put((byte) (value >> (8 * (isBigEndian ? bytes - 1 - i : i))));
        }
    }
}
