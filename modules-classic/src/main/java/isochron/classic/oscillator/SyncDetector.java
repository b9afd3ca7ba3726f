package isochron.classic.oscillator;

import java.util.Arrays;

/**
 * Finds the moments at which a signal rises through zero, to a thousandth of a sample.
 *
 * <p>A straight line between two samples of a pulse misses by a twentieth, and the ripple on a high saw's ramp leaves its
 * crossing vague. Such jitter sounds like aliasing. So the crossing is sought in the signal under a Gaussian blur, which
 * is known between samples and has no ripple. That takes {@value #REACH} samples of waiting, except for a gate: its blur
 * leaves zero as soon as it opens.
 */
final class SyncDetector {
    /** What {@link #next} gives when there is no crossing. */
    static final double NONE = -1;

    /** The blur's deviation in samples. It is 80 dB down at half the sample rate. */
    private static final double BLUR = 1.4;

    private static final int REACH = 8;
    private static final int SIZE = 2 * REACH + 1;
    private static final int ROWS = 32;

    /** By the time between two samples, and by age. */
    private static final float[][] WEIGHTS = weights();

    /** Newest first. */
    private final float[] history = new float[SIZE];

    private float last;

    /** Takes a sample, and gives the time since a crossing, 0..1, or {@link #NONE}. */
    double next(float sample) {
        System.arraycopy(history, 0, history, 1, SIZE - 1);
        history[0] = sample;
        float before = last;
        float after = blurred(ROWS);
        last = after;
        if (before > 0 || after <= 0) {
            // The blur would hide the single closed sample by which a held gate is struck again.
            return sample > 0 && history[1] == 0 && history[2] == sample ? 1 : NONE;
        }
        int low = 0;
        int high = ROWS;
        while (high - low > 1) {
            int middle = (low + high) / 2;
            float value = blurred(middle);
            if (value > 0) {
                high = middle;
                after = value;
            } else {
                low = middle;
                before = value;
            }
        }
        return 1 - (low + (double) before / (before - after)) / ROWS;
    }

    void reset() {
        Arrays.fill(history, 0);
        last = 0;
    }

    void copy(SyncDetector other) {
        System.arraycopy(other.history, 0, history, 0, SIZE);
        last = other.last;
    }

    private float blurred(int row) {
        float[] weights = WEIGHTS[row];
        float sum = 0;
        for (int age = 0; age < SIZE; age++) {
            sum += weights[age] * history[age];
        }
        return sum;
    }

    private static float[][] weights() {
        float[][] weights = new float[ROWS + 1][SIZE];
        for (int row = 0; row <= ROWS; row++) {
            for (int age = 0; age < SIZE; age++) {
                double deviations = (age - REACH + (double) row / ROWS) / BLUR;
                weights[row][age] = (float) Math.exp(-deviations * deviations / 2);
            }
        }
        return weights;
    }
}
