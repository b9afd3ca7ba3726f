package isochron.dynamics.kernel;

import isochron.dynamics.code.Program;
import isochron.dynamics.code.Value;

/**
 * Band-limits what is heard before it is sampled. The filter is a Kaiser-windowed sinc in continuous time, taken as a
 * polynomial across each sample, so its output is a weighted sum of the {@link Moments} of the last few samples (a
 * transposed Farrow structure). Its cost is the same however sharp the waveform is.
 */
final class Lowpass {
    static final int MAX_TAPS = 26;
    private static final int MIN_TAPS = 8;

    /** By Kaiser's formulas, a stop band 95 dB down, and this many cycles of transition over the filter's length. */
    private static final double BETA = 9.5;

    private static final double TRANSITION_CYCLES = 6.06;

    /** The fraction of the transition over which the response has fallen by less than 0.3 dB. */
    private static final double FLAT_FRACTION = 0.215;

    /** Nothing may fold back below this, or at lower rates below the same fraction of the rate as at 44.1 kHz. */
    private static final double AUDIBLE_HZ = 20_000;

    private static final double FLAT_HZ = 16_000;

    /** A polynomial through the zeros of the sixth Legendre polynomial is nearly the best fit over -1..1. */
    private static final double[] NODES = {
        -0.932469514203152,
        -0.6612093864662645,
        -0.2386191860831969,
        0.2386191860831969,
        0.6612093864662645,
        0.932469514203152
    };

    private final int taps;
    private final double cutoff;

    Lowpass(double sampleRate) {
        double stop = 1 - AUDIBLE_HZ / Math.max(sampleRate, 44_100);
        double flat = FLAT_HZ / Math.max(sampleRate, 44_100);
        int needed = 2 * (int) Math.ceil((1 - FLAT_FRACTION) * TRANSITION_CYCLES / (stop - flat) / 2);
        taps = Math.max(MIN_TAPS, Math.min(MAX_TAPS, needed));
        cutoff = stop - TRANSITION_CYCLES / taps / 2;
    }

    /** Takes in a sample's moments, and gives the output, which is late by half the filter's length. */
    Value filter(Program program, Value[] moments) {
        double[][] weights = weights();
        Value first = program.constant(0);
        for (int tap = 0; tap < taps / 2; tap++) {
            // The filter is symmetric: a tap and its mirror image differ in the sign of the odd moments alone.
            Value[] parts = {program.constant(0), program.constant(0)};
            for (int k = 0; k < Moments.COUNT; k++) {
                parts[k % 2] = parts[k % 2].plus(moments[k].times(weights[tap][k]));
            }
            int mirror = taps - 1 - tap;
            Value early = parts[0].plus(parts[1]).plus(program.load(Slots.PENDING + tap));
            Value late = parts[0].minus(parts[1]);
            if (tap == 0) {
                first = early;
            } else {
                program.store(Slots.PENDING + tap - 1, early);
                late = late.plus(program.load(Slots.PENDING + mirror));
            }
            program.store(Slots.PENDING + mirror - 1, late);
        }
        return first;
    }

    /** The weight of each moment of the sample {@code tap} samples ago, for the first half of the taps. */
    private double[][] weights() {
        double[][] weights = new double[taps / 2][Moments.COUNT];
        double gain = 0;
        for (int tap = 0; tap < weights.length; tap++) {
            for (double node : NODES) {
                double response = response(tap + (1 - node - taps) / 2);
                double[] basis = lagrange(node);
                for (int k = 0; k < Moments.COUNT; k++) {
                    weights[tap][k] += response * basis[k];
                    gain += k % 2 == 0 ? 2 * response * basis[k] / (k + 1) : 0;
                }
            }
        }
        for (double[] row : weights) {
            for (int k = 0; k < row.length; k++) {
                row[k] /= gain;
            }
        }
        return weights;
    }

    /** The coefficients of the polynomial that is 1 at one node and 0 at the others. */
    private static double[] lagrange(double node) {
        double[] coefficients = new double[NODES.length];
        coefficients[0] = 1;
        for (double other : NODES) {
            for (int k = coefficients.length - 1; k >= 0 && other != node; k--) {
                coefficients[k] = ((k > 0 ? coefficients[k - 1] : 0) - other * coefficients[k]) / (node - other);
            }
        }
        return coefficients;
    }

    /** The impulse response, but for a constant factor, at a time in samples from its middle. */
    private double response(double time) {
        double edge = 2 * time / taps;
        double square = BETA * BETA * (1 - edge * edge) / 4;
        double bessel = 0;
        for (double k = 1, term = 1; term > 1e-12; term *= square / (k * k), k++) {
            bessel += term;
        }
        return bessel * StrictMath.sin(2 * Math.PI * cutoff * time) / time;
    }
}
