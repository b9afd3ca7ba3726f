package isochron.app.analysis;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** Signals whose figures are known exactly. */
public final class Waves {
    private Waves() {}

    /** A function of the sample's number. */
    public static float[] of(int length, DoubleUnaryOperator wave) {
        float[] samples = new float[length];
        for (int i = 0; i < length; i++) {
            samples[i] = (float) wave.applyAsDouble(i);
        }
        return samples;
    }

    public static double sine(double cycles) {
        return Math.sin(2 * Math.PI * cycles);
    }

    /** Every harmonic below 0.42 of the sample rate, the nth with the amplitude 1/n^slope. */
    public static float[] harmonics(int length, double period, double slope) {
        return of(length, i -> {
            double sum = 0;
            for (int n = 1; n < Math.min(60, 0.42 * period); n++) {
                sum += sine(n * i / period) / Math.pow(n, slope);
            }
            return sum;
        });
    }

    public static float[] noise(int length) {
        Random random = new Random(1);
        return of(length, i -> random.nextGaussian());
    }
}
