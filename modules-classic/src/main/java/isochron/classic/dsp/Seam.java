package isochron.classic.dsp;

import isochron.api.dsp.Signals;

/** Hides the step in a control signal that a changed setting would cause, by letting it die away. */
public final class Seam {
    private static final double SECONDS = 0.005;

    private final float kept;
    private float last;
    private float gap;
    private boolean joining;

    public Seam(double sampleRate) {
        kept = (float) Math.exp(-1 / (SECONDS * sampleRate));
    }

    /** Passes a sample. */
    public float next(float value) {
        gap = joining ? last - value : Signals.flush(gap * kept);
        joining = false;
        last = value + gap;
        return last;
    }

    /** Makes the next sample start from the last one that passed another seam. */
    public void join(Seam previous) {
        last = previous.last;
        joining = true;
    }

    public void reset() {
        gap = 0;
        joining = false;
    }
}
