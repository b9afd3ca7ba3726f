package isochron.dynamics.calibration;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A one-place queue between a live {@link Tracker} and the {@link Surveyor}. {@link #isAsked} says whose turn it is. */
final class CalibrationRequest {
    /** The same tracker's other kind of question. */
    final OrbitRequest orbit;

    private final Atlas atlas;
    private final float[] values;
    private final Reading reading;
    private int moving;
    private @Nullable TuningGrid answer;
    private volatile boolean isAsked;
    private volatile boolean hasFailed;

    CalibrationRequest(Atlas atlas, int parameters, OrbitRequest orbit) {
        this.orbit = orbit;
        this.atlas = atlas;
        values = new float[parameters];
        reading = new Reading(atlas.reference());
    }

    /** Asks for the grid through a point, filled round that point, unless a question is already waiting or it has just failed. */
    void ask(int along, float[] point) {
        if (!isAsked && !(hasFailed && along == moving && Arrays.equals(point, values))) {
            moving = along;
            System.arraycopy(point, 0, values, 0, values.length);
            isAsked = true;
        }
    }

    /** The latest answer, unless a question is waiting. */
    @Nullable
    TuningGrid collect() {
        return isAsked ? null : answer;
    }

    boolean isAsked() {
        return isAsked;
    }

    boolean hasFailed() {
        return hasFailed;
    }

    /** Gives up on the question that is waiting. For the surveyor's thread. */
    void fail() {
        hasFailed = true;
        isAsked = false;
    }

    /** Answers the question that is waiting. For the surveyor's thread. */
    TuningGrid answer() {
        TuningGrid grid = atlas.grid(moving, values);
        grid.read(values, reading, true);
        answer = grid;
        hasFailed = false;
        isAsked = false;
        return grid;
    }
}
