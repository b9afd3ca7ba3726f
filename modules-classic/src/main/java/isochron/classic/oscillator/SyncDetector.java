package isochron.classic.oscillator;

import isochron.classic.dsp.Sinc;
import java.util.Arrays;

/**
 * Finds the moments at which a signal rises through zero, to a thousandth of a sample.
 *
 * <p>A straight line between two samples of a pulse misses by a twentieth, and that jitter sounds like aliasing. So the
 * signal is rebuilt from the samples on both sides, which takes {@value #REACH} samples of waiting. A gate, which leaves
 * a flat zero, has no time between samples and is answered at once.
 */
final class SyncDetector {
    /** What {@link #next} gives when there is no crossing. */
    static final double NONE = -1;

    private static final int REACH = 24;
    private static final int SIZE = 64;
    private static final int ROWS = 32;
    private static final double BETA = 7;
    private static final float[][] WEIGHTS = weights();

    private final float[] history = new float[SIZE];
    private int newest;

    /** Takes a sample, and gives the time since a crossing, 0..1, or {@link #NONE}. */
    double next(float sample) {
        newest = (newest + 1) & (SIZE - 1);
        history[newest] = sample;
        if (opensGate(0)) {
            return 0;
        }
        float before = past(REACH);
        float after = past(REACH - 1);
        if (before > 0 || after <= 0 || opensGate(REACH - 1)) {
            return NONE;
        }
        int low = 0;
        int high = ROWS;
        while (high - low > 1) {
            int middle = (low + high) / 2;
            float value = between(middle);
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
    }

    void copy(SyncDetector other) {
        System.arraycopy(other.history, 0, history, 0, SIZE);
        newest = other.newest;
    }

    private boolean opensGate(int age) {
        return past(age) > 0 && past(age + 1) == 0 && past(age + 2) == 0;
    }

    private float past(int age) {
        return history[(newest - age) & (SIZE - 1)];
    }

    private float between(int row) {
        float sum = 0;
        for (int age = 0; age < 2 * REACH; age++) {
            sum += WEIGHTS[row][age] * past(age);
        }
        return sum;
    }

    private static float[][] weights() {
        float[][] weights = new float[ROWS][2 * REACH];
        for (int row = 0; row < ROWS; row++) {
            for (int age = 0; age < 2 * REACH; age++) {
                weights[row][age] = (float) Sinc.windowed(age - REACH + (double) row / ROWS, 0.5, REACH, BETA);
            }
        }
        return weights;
    }
}
