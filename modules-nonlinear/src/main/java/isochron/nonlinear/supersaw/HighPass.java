package isochron.nonlinear.supersaw;

import isochron.api.dsp.Signals;
import java.util.Arrays;

/** A second-order Butterworth high-pass, with trapezoidal integrators, for the middle and the side of a stereo pair. */
final class HighPass {
    private static final double DAMPING = Math.sqrt(2);

    /** In cycles a sample. A filter with no cutoff would hold its state for ever, and one at 0.5 has infinite gain. */
    private static final double LOWEST = 1e-6;

    private static final double HIGHEST = 0.45;

    /** The middle's two integrators, then the side's. */
    private final double[] memory = new double[4];

    private double gain;
    private double scale;

    /** Sets the cutoff, in cycles a sample. */
    void tune(double cutoff) {
        double halfTurn = Signals.clamp(cutoff, LOWEST, HIGHEST) / 2;
        gain = Signals.sinCycles(halfTurn) / Signals.sinCycles(halfTurn + 0.25);
        scale = 1 / (1 + gain * (gain + DAMPING));
    }

    float middle(double in) {
        return filter(in, 0);
    }

    float side(double in) {
        return filter(in, 2);
    }

    void reset() {
        Arrays.fill(memory, 0);
    }

    private float filter(double in, int first) {
        double high = Signals.flush((in - (gain + DAMPING) * memory[first] - memory[first + 1]) * scale);
        double band = Signals.flush(memory[first] + gain * high);
        memory[first] = band + gain * high;
        memory[first + 1] += 2 * gain * band;
        return (float) high;
    }
}
