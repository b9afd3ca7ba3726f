package isochron.classic.dsp;

import isochron.api.dsp.Signals;

/** A two-pole filter with trapezoidal integrators, for use inside a module. It may be retuned at every sample. */
public final class StateVariable {
    /** The damping, 1/Q, of the flattest response. */
    public static final double BUTTERWORTH = Math.sqrt(2);

    /** In cycles a sample. At 0.5 the gain of the integrators would be infinite. */
    public static final double HIGHEST_CUTOFF = 0.49;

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
        // Lambert's continued fraction for the tangent, cut off where it is within 0.02 cent.
        double w = Math.PI * (cutoff < HIGHEST_CUTOFF ? cutoff : HIGHEST_CUTOFF);
        double ww = w * w;
        return w * (945 + ww * (ww - 105)) / (945 + ww * (15 * ww - 420));
    }

    /** Takes a sample, and gives what lies above the cutoff. */
    public double highPass(double in) {
        double high = (in - (gain + damping) * band - low) * scale;
        double step = gain * high;
        low += 2 * gain * (band + step);
        band += 2 * step;
        return high;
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
