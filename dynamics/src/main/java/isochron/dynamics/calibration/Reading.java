package isochron.dynamics.calibration;

import isochron.dynamics.cycle.StepLimits;
import isochron.dynamics.language.Equations;
import org.jspecify.annotations.Nullable;

/**
 * A {@link CycleTuning} between nodes, and the room to work it out.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class Reading {
    // The places of a reading's numbers.
    /** The system time that one cycle of the pitch takes. */
    public static final int PERIOD = 0;
    /** The heard value half way between the extrema. */
    public static final int CENTRE = 1;
    /** The mean heard value. */
    public static final int MEAN = 2;
    /** What makes the heard value span -1..1, times {@link #SOUNDING}. */
    public static final int GAIN = 3;
    /** The fraction of the neighbouring attractors that sound. */
    public static final int SOUNDING = 4;
    /** The equal Runge-Kutta steps that a unit of system time needs; infinite where steps must follow the state. */
    public static final int STEP_RATE = 5;
    /** How many numbers there are. */
    public static final int SIZE = 6;

    /**
     * Where a {@link Tracker#stepShare} is below 1, fewer steps than the {@link #STEP_RATE} will do. They fall behind by
     * this fraction of the time, times the fourth power of how many times too long they are.
     */
    public static final double LAG = 2.4e-5;

    final float[] numbers = new float[SIZE];
    final float[] fractions = new float[Equations.MAX_PARAMETERS + 1];
    final float[] weights = new float[2 * TuningGrid.STENCIL];
    final int[] strides = new int[Equations.MAX_PARAMETERS + 1];
    final CycleTuning[] corners = new CycleTuning[Equations.MAX_PARAMETERS + 1];
    float stepShare = 1;
    /** The attractor of the node with the most weight. */
    Attractor nearest;
    /** That node's limits. */
    @Nullable
    StepLimits limits;

    Reading(Attractor nearest) {
        this.nearest = nearest;
    }

    /** Interpolates between the first {@code dimensions + 1} corners, by the falling fractions. */
    void interpolate(int dimensions) {
        fractions[dimensions] = 0;
        set(corners[0]);
        int heaviest = 0;
        float greatestWeight = 1 - fractions[0];
        for (int i = 1; i <= dimensions; i++) {
            move(corners[i - 1], corners[i], fractions[i - 1]);
            if (fractions[i - 1] - fractions[i] > greatestWeight) {
                greatestWeight = fractions[i - 1] - fractions[i];
                heaviest = i;
            }
        }
        nearest = corners[heaviest].attractor();
        limits = corners[heaviest].limits();
    }

    private void set(CycleTuning node) {
        numbers[PERIOD] = node.period();
        numbers[CENTRE] = node.centre();
        numbers[MEAN] = node.mean();
        numbers[GAIN] = node.gain();
        numbers[SOUNDING] = node.sounding();
        numbers[STEP_RATE] = node.stepRate();
        stepShare = node.stepShare();
    }

    private void move(CycleTuning from, CycleTuning to, float fraction) {
        numbers[PERIOD] += fraction * (to.period() - from.period());
        numbers[CENTRE] += fraction * (to.centre() - from.centre());
        numbers[MEAN] += fraction * (to.mean() - from.mean());
        numbers[GAIN] += fraction * (to.gain() - from.gain());
        numbers[SOUNDING] += fraction * (to.sounding() - from.sounding());

        numbers[STEP_RATE] = Math.max(numbers[STEP_RATE], to.stepRate());
        stepShare = Math.max(stepShare, to.stepShare());
    }
}
