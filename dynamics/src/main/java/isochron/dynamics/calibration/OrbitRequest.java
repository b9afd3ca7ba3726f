package isochron.dynamics.calibration;

import isochron.dynamics.cycle.SettledCycle;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the closed orbit through a state, where a force has moved a conservative system to another. In a render the answer
 * is there at once; live, the {@link Surveyor} finds it.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class OrbitRequest {
    private final Atlas atlas;
    private final boolean isLive;
    /** The tracker's own, which go on changing. */
    private final float[] trackedValues;

    private final double[] values;
    private final double[] state;
    private @Nullable SettledCycle orbit;
    private volatile boolean isAsked;

    OrbitRequest(Atlas atlas, float[] trackedValues, boolean isLive) {
        this.atlas = atlas;
        this.trackedValues = trackedValues;
        this.isLive = isLive;
        values = new double[trackedValues.length];
        state = new double[atlas.size()];
    }

    /** Asks at the present parameters, and says whether it could: not while an earlier question is waiting. */
    public boolean ask(double[] through) {
        if (isAsked) {
            return false;
        }
        System.arraycopy(through, 0, state, 0, state.length);
        for (int i = 0; i < values.length; i++) {
            values[i] = trackedValues[i];
        }
        isAsked = true;
        if (!isLive) {
            answer();
        }
        return true;
    }

    /** The answer to the latest question. Null while that is waiting, and if the orbit does not close or is not neutral. */
    public @Nullable SettledCycle orbit() {
        return isAsked ? null : orbit;
    }

    /** Answers the question that is waiting, if there is one. */
    void answer() {
        if (isAsked) {
            try {
                orbit = null;
                orbit = atlas.neutralOrbit(state, values).orElse(null);
            } finally {
                isAsked = false;
            }
        }
    }

    boolean isAsked() {
        return isAsked;
    }
}
