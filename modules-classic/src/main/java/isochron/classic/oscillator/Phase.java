package isochron.classic.oscillator;

import isochron.api.dsp.Signals;

/**
 * Phases as longs, with 2^64 to the cycle. They wrap by overflowing and never round, so a block taken in one step ends
 * exactly where its samples would.
 */
final class Phase {
    static final long QUARTER = 1L << 62;
    static final long HALF = Long.MIN_VALUE;

    /** A phase's top bits, added to these, give a number from 2 to 4. On Java 17 a cast would take twice as long. */
    private static final int FLOAT_THREE = Float.floatToIntBits(3);

    private static final long DOUBLE_THREE = Double.doubleToLongBits(3);

    private Phase() {}

    /** The phase at any number of cycles. */
    static long of(double cycles) {
        return cycles == 0 ? 0 : step(cycles - Math.rint(cycles));
    }

    /** The step for a frequency in cycles a sample. The cast holds it at half the sample rate. */
    static long step(double cyclesPerSample) {
        return (long) (cyclesPerSample * 0x1p64);
    }

    /** From -0.5 to 0.5. */
    static double cycles(long phase) {
        return 0.5 * (Double.longBitsToDouble(DOUBLE_THREE + (phase >> 12)) - 3);
    }

    static double sine(long phase) {
        return Signals.sinCycles(cycles(phase));
    }

    /** Rises through 0 at phase 0, and falls from 1 to -1 at half a cycle. */
    static float saw(long phase) {
        return Float.intBitsToFloat(FLOAT_THREE + (int) (phase >> 41)) - 3;
    }

    /** Rises through 0 at phase 0, and turns at 1 and -1. */
    static float triangle(long phase) {
        return 2 * Math.abs(saw(phase + QUARTER)) - 1;
    }

    /** 1 from phase 0 up to the width, and then -1. */
    static float pulse(long phase, long width) {
        return Long.compareUnsigned(phase, width) < 0 ? 1 : -1;
    }

    /** Whether a step from a phase passes half a cycle, in either direction. */
    static boolean passesHalf(long from, long step) {
        long to = from + step;
        return ((from ^ to) & (step ^ to)) < 0;
    }

    /** How many of {@code count} steps from a phase come before one that passes half a cycle. */
    static int stepsBeforeHalf(long from, long step, int count) {
        long room = step < 0 ? from - HALF : Long.MAX_VALUE - from;
        long pace = Math.abs(step);
        boolean isUnderACycle = Math.multiplyHigh(pace, count) == 0;
        return isUnderACycle && Long.compareUnsigned(pace * count, room) <= 0
                ? count
                : (int) Long.divideUnsigned(room, pace);
    }

    /** The part of a step, 0..1, that lay beyond half a cycle, given the phase at which it ended. */
    static double sinceHalf(long to, long step) {
        // This division need not wait for the phase.
        return (double) (to - HALF) * (1.0 / step);
    }
}
