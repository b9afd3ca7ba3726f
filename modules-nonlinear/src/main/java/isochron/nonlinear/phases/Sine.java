package isochron.nonlinear.phases;

import java.util.Arrays;

/**
 * Sines and cosines of phases in cycles, within 10^-8, from a table and two terms of Taylor's series. In coupled phases each
 * sine waits for the one before it, and a table answers sooner than a polynomial.
 */
final class Sine {
    private static final int STEPS = 1_024;
    private static final double RADIANS_PER_STEP = 2 * Math.PI / STEPS;

    /** Adding this rounds a number to a whole one, and leaves that in the low bits of the sum. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double[] TABLE = new double[STEPS];

    static {
        Arrays.setAll(TABLE, step -> StrictMath.sin(step * RADIANS_PER_STEP));
    }

    private Sine() {}

    static double sin(double cycles) {
        return ahead(cycles, 0);
    }

    static double cos(double cycles) {
        return ahead(cycles, STEPS / 4);
    }

    /** The sine of a phase that is pushed on by some radians. */
    static double sinShifted(double cycles, double radians) {
        return sin(cycles + radians * Phases.CYCLES_PER_RADIAN);
    }

    private static double ahead(double cycles, int steps) {
        double place = cycles * STEPS;
        double rounded = place + ROUNDER;
        int step = (int) Double.doubleToRawLongBits(rounded) + steps;
        double rest = (place - (rounded - ROUNDER)) * RADIANS_PER_STEP;
        return TABLE[step & (STEPS - 1)] * (1 - rest * rest / 2) + TABLE[(step + STEPS / 4) & (STEPS - 1)] * rest;
    }
}
