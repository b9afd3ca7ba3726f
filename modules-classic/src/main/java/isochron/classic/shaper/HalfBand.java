package isochron.classic.shaper;

import isochron.api.dsp.Signals;
import java.util.Arrays;

/**
 * An elliptic low-pass at a quarter of the higher of two sample rates, as two chains of all-passes that run at the lower
 * (Valenzuela and Constantinides' form). It delays by only a few samples. One instance serves one direction.
 */
final class HalfBand {
    private final double[] coefficients;
    private final double[] states;

    HalfBand(double[] coefficients) {
        this.coefficients = coefficients;
        states = new double[coefficients.length];
    }

    /**
     * Designs a filter.
     *
     * @param sections how many all-passes; even
     * @param passEdge where the pass band ends, in cycles a sample of the higher rate; below 0.25
     */
    static double[] design(int sections, double passEdge) {
        double selectivity = Math.pow(Math.tan(Math.PI * passEdge), 2);
        double root = Math.pow(1 - selectivity * selectivity, 0.25);
        double e = 0.5 * (1 - root) / (1 + root);
        double nome = e + 2 * Math.pow(e, 5) + 15 * Math.pow(e, 9) + 150 * Math.pow(e, 13);
        double[] coefficients = new double[sections];
        for (int i = 0; i < sections; i++) {
            double angle = Math.PI * (i + 1) / (2 * sections + 1);
            double odd = 0;
            double even = -0.5;
            for (int m = 0; m < 8; m++) {
                odd += Math.pow(-1, m) * Math.pow(nome, m * (m + 1) + 0.25) * Math.sin((2 * m + 1) * angle);
                even += Math.pow(-1, m) * Math.pow(nome, m * m) * Math.cos(2 * m * angle);
            }
            double squared = Math.pow(odd / even, 2);
            double cosine = Math.sqrt((1 - squared * selectivity) * (1 - squared / selectivity)) / (1 + squared);
            coefficients[i] = (1 - cosine) / (1 + cosine);
        }
        return coefficients;
    }

    /** Makes two samples of each of the first {@code count}. */
    void up(double[] from, double[] to, int count) {
        for (int i = 0; i < count; i++) {
            to[2 * i] = chain(0, from[i]);
            to[2 * i + 1] = chain(1, from[i]);
        }
    }

    /** Makes {@code count} samples, each of two. */
    void down(double[] from, double[] to, int count) {
        for (int i = 0; i < count; i++) {
            to[i] = 0.5 * (chain(0, from[2 * i + 1]) + chain(1, from[2 * i]));
        }
    }

    /** Drops what has decayed to nothing, and says whether that was all. */
    boolean flush() {
        boolean silent = true;
        for (int k = 0; k < states.length; k++) {
            states[k] = Signals.flush(states[k]);
            silent &= states[k] == 0;
        }
        return silent;
    }

    void reset() {
        Arrays.fill(states, 0);
    }

    private double chain(int first, double in) {
        double signal = in;
        for (int k = first; k < states.length; k += 2) {
            double out = coefficients[k] * signal + states[k];
            states[k] = signal - coefficients[k] * out;
            signal = out;
        }
        return signal;
    }
}
