package isochron.engine.wav;

import java.nio.ByteBuffer;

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

    /** Appends a sample to a little-endian buffer. */
    void put(float sample, ByteBuffer buffer) {
        if (this == F32) {
            buffer.putFloat(sample);
            return;
        }
        int fullScale = 1 << (8 * bytes - 1);
        int value = Math.max(-fullScale, Math.min(fullScale - 1, Math.round(sample * fullScale)));
        for (int i = 0; i < bytes; i++) {
            buffer.put((byte) (value >> (8 * i)));
        }
    }
}
