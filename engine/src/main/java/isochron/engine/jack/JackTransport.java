package isochron.engine.jack;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;

/** JACK's transport at the start of a cycle. Process thread only. */
public final class JackTransport {
    private static final int ROLLING = 1;
    private static final int HAS_BARS = 0x10;

    /** Where no program is the timebase master, the transport has only frames. */
    private static final double DEFAULT_BEATS_PER_MINUTE = 120;

    // The offsets in jack_position_t, which is packed.
    private static final int FRAME = 20;
    private static final int VALID = 24;
    private static final int BAR = 28;
    private static final int BEAT = 32;
    private static final int TICK = 36;
    private static final int BEATS_PER_BAR = 48;
    private static final int BEAT_TYPE = 52;
    private static final int TICKS_PER_BEAT = 56;
    private static final int BEATS_PER_MINUTE = 64;
    private static final int SIZE = 136;

    private final Memory position = new Memory(SIZE);
    private boolean isRolling;
    private double quarters;
    private double quartersPerMinute;

    JackTransport() {}

    public boolean isRolling() {
        return isRolling;
    }

    /** The quarter notes since the song's start. */
    public double quarters() {
        return quarters;
    }

    public double quartersPerMinute() {
        return quartersPerMinute;
    }

    void query(long client, int sampleRate) {
        isRolling = LibJack.jack_transport_query(client, Pointer.nativeValue(position)) == ROLLING;
        if ((position.getInt(VALID) & HAS_BARS) == 0) {
            quartersPerMinute = DEFAULT_BEATS_PER_MINUTE;
            quarters = Integer.toUnsignedLong(position.getInt(FRAME)) * quartersPerMinute / 60 / sampleRate;
            return;
        }
        double quartersPerBeat = 4.0 / position.getFloat(BEAT_TYPE);
        double beats = (position.getInt(BAR) - 1.0) * position.getFloat(BEATS_PER_BAR)
                + (position.getInt(BEAT) - 1)
                + position.getInt(TICK) / position.getDouble(TICKS_PER_BEAT);
        quarters = beats * quartersPerBeat;
        quartersPerMinute = position.getDouble(BEATS_PER_MINUTE) * quartersPerBeat;
    }
}
