package isochron.classic.oscillator;

import isochron.api.dsp.Kaiser;
import java.util.function.DoubleSupplier;

/** Brings noise to a higher rate by a windowed sinc. Its errors, near -50 dB, are themselves noise. */
final class Upsampler {
    private static final int TAPS = 16;
    private static final int PHASES = 256;
    private static final double KAISER_BETA = 5;
    private static final float[][] WEIGHTS = weights();

    private final DoubleSupplier source;
    private final double step;

    /** A ring, written twice over so that it can be read straight through from the newest sample. */
    private final float[] history = new float[2 * TAPS];

    private int newest;
    private double age;

    /** {@code step} is the source's rate over ours. */
    Upsampler(DoubleSupplier source, double step) {
        this.source = source;
        this.step = step;
        // Starting half the taps ahead, it gives the source's samples at their own times.
        age = TAPS / 2.0 + 1;
    }

    double next() {
        for (; age >= 1; age--) {
            newest = (newest + TAPS - 1) % TAPS;
            history[newest] = (float) source.getAsDouble();
            history[newest + TAPS] = history[newest];
        }
        float[] weights = WEIGHTS[(int) (age * PHASES)];
        float sum = 0;
        for (int i = 0; i < TAPS; i++) {
            sum += weights[i] * history[newest + i];
        }
        age += step;
        return sum;
    }

    private static float[][] weights() {
        float[][] weights = new float[PHASES][TAPS];
        for (int phase = 0; phase < PHASES; phase++) {
            for (int i = 0; i < TAPS; i++) {
                double time = i - TAPS / 2.0 + (double) phase / PHASES;
                double sinc = time == 0 ? 1 : Math.sin(Math.PI * time) / (Math.PI * time);
                weights[phase][i] = (float) (sinc * Kaiser.window(2 * time / TAPS, KAISER_BETA));
            }
        }
        return weights;
    }
}
