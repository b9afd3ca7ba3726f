package isochron.classic.dsp;

import isochron.api.dsp.Signals;

/** Follows a signal with one time constant on the way up and another on the way down. */
public final class Lag {
    private static final double LOG2_E = 1 / Math.log(2);

    private final double sampleRate;
    private float seconds;
    private double kept;
    private double value;

    public Lag(double sampleRate) {
        this.sampleRate = sampleRate;
    }

    /** Moves toward a target for one sample. */
    public double next(double target, float riseSeconds, float fallSeconds) {
        float wanted = target > value ? riseSeconds : fallSeconds;
        if (wanted != seconds) {
            seconds = wanted;
            kept = wanted * sampleRate < 0.01 ? 0 : Signals.exp2(-LOG2_E / (wanted * sampleRate));
        }
        value = target + Signals.flush((value - target) * kept);
        return value;
    }

    public double value() {
        return value;
    }

    public void jumpTo(double newValue) {
        value = newValue;
    }
}
