package isochron.classic.dsp;

import isochron.api.dsp.Signals;

/** A two-pole filter with trapezoidal integrators, for use inside a module. It may be retuned at every sample. */
public final class StateVariable {
    /** The damping, 1/Q, of the flattest response. */
    public static final double BUTTERWORTH = Math.sqrt(2);

    private double gain;
    private double damping;
    private double scale;
    private double band;
    private double low;

    /** Sets the cutoff, in cycles a sample, and 1/Q. */
    public void tune(double cutoff, double newDamping) {
        gain = warp(cutoff);
        damping = newDamping;
        scale = 1 / (1 + gain * (gain + damping));
    }

    /** Takes the tuning of another filter. */
    public void tuneAs(StateVariable other) {
        gain = other.gain;
        damping = other.damping;
        scale = other.scale;
    }

    /** The gain of a trapezoidal integrator that puts a cutoff, in cycles a sample, exactly where it is asked for. */
    public static double warp(double cutoff) {
        double half = 0.5 * Signals.clamp(cutoff, 0, 0.49);
        return Signals.sinCycles(half) / Signals.sinCycles(half + 0.25);
    }

    /** Takes a sample, and gives what lies above the cutoff. */
    public double highPass(double in) {
        double high = (in - (gain + damping) * band - low) * scale;
        double step = gain * high;
        low += 2 * gain * (band + step);
        band += 2 * step;
        return high;
    }

    /** Takes a sample, and gives what lies below the cutoff. */
    public double lowPass(double in) {
        double before = low;
        highPass(in);
        return 0.5 * (before + low);
    }

    /** Drops a state that has decayed to nothing. Call it once a block. */
    public void flush() {
        band = Signals.flush(band);
        low = Signals.flush(low);
    }

    /** Falls silent. */
    public void reset() {
        band = 0;
        low = 0;
    }
}
