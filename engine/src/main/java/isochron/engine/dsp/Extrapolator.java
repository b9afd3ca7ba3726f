package isochron.engine.dsp;

import java.util.Arrays;

/** Continues a signal by linear prediction. Burg's method fits the predictor, which makes it stable. Does not allocate. */
public final class Extrapolator {
    /** Enough for eight partials. */
    private static final int ORDER = 16;

    /** Below this fraction of the signal's power the error is that of floats, and a higher order would only fit that. */
    private static final double MIN_ERROR = 1e-13;

    private final double[] signal;
    private final double[] forward;
    private final double[] backward;
    private final double[] coefficients = new double[ORDER + 1];

    /** Both the past and the future have this length. */
    public Extrapolator(int frames) {
        signal = new double[2 * frames];
        forward = new double[frames];
        backward = new double[frames];
    }

    /** Reads the past from a ring whose oldest sample is at {@code oldest}, and writes the future. */
    public void extrapolate(float[] ring, int oldest, float[] future) {
        int frames = forward.length;
        for (int i = 0; i < frames; i++) {
            signal[i] = ring[(oldest + i) % frames];
        }
        int order = fit();
        for (int i = frames; i < signal.length; i++) {
            double next = 0;
            for (int k = 1; k <= order; k++) {
                next -= coefficients[k] * signal[i - k];
            }
            signal[i] = next;
            future[i - frames] = (float) next;
        }
    }

    /** Returns the order that it found a use for. */
    private int fit() {
        int frames = forward.length;
        System.arraycopy(signal, 0, forward, 0, frames);
        System.arraycopy(signal, 0, backward, 0, frames);
        Arrays.fill(coefficients, 0);
        coefficients[0] = 1;
        int order = 0;
        for (double error = 1; order < Math.min(ORDER, frames / 2) && error > MIN_ERROR; ) {
            order++;
            double product = 0;
            double power = Double.MIN_NORMAL;
            for (int i = order; i < frames; i++) {
                product += forward[i] * backward[i - 1];
                power += forward[i] * forward[i] + backward[i - 1] * backward[i - 1];
            }
            double reflection = -2 * product / power;
            error *= 1 - reflection * reflection;
            for (int low = 0, high = order; low <= high; low++, high--) {
                double first = coefficients[low];
                double last = coefficients[high];
                coefficients[low] = first + reflection * last;
                coefficients[high] = last + reflection * first;
            }
            for (int i = frames - 1; i >= order; i--) {
                double ahead = forward[i];
                forward[i] = ahead + reflection * backward[i - 1];
                backward[i] = backward[i - 1] + reflection * ahead;
            }
        }
        return order;
    }
}
