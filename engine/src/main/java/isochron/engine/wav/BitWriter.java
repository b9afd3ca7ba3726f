package isochron.engine.wav;

import java.nio.ByteBuffer;

/** Packs fields of any width into bytes, the highest bit first. */
final class BitWriter {
    private final ByteBuffer bytes;
    private long pending;
    private int pendingBits;

    BitWriter(int capacityBytes) {
        bytes = ByteBuffer.allocate(capacityBytes);
    }

    /** Appends the low bits of a value, 48 at most. */
    BitWriter put(int bits, long value) {
        pending = pending << bits | (value & ((1L << bits) - 1));
        for (pendingBits += bits; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
            bytes.put((byte) (pending >> (pendingBits - Byte.SIZE)));
        }
        return this;
    }

    /** Appends that many zeros and a one. */
    BitWriter putUnary(int zeros) {
        for (int i = 0; i < zeros / Integer.SIZE; i++) {
            put(Integer.SIZE, 0);
        }
        return put(zeros % Integer.SIZE + 1, 1);
    }

    /** Fills the last byte with zeros, and appends the cyclic redundancy check of all bytes so far. */
    BitWriter putCrc(int bits, int polynomial) {
        put(-pendingBits & (Byte.SIZE - 1), 0);
        int crc = 0;
        for (int i = 0; i < bytes.position(); i++) {
            crc ^= (bytes.get(i) & 0xFF) << (bits - Byte.SIZE);
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = (crc << 1) ^ (polynomial & -(crc >> (bits - 1) & 1));
            }
        }
        return put(bits, crc);
    }

    ByteBuffer finish() {
        return bytes.flip();
    }
}
