package isochron.dynamics.calibration;

import java.util.Arrays;

/** A flow's solution in steps whose length follows an estimate of their error. */
abstract class AdaptiveTrajectory extends Trajectory {
    /** A uniform rotation has no error to limit its steps, yet what is heard must be resolved. */
    private static final double LONGEST_ARC = 0.2;

    private static final double FIRST_STEP = 1e-3;

    /** Beyond any time scale. Only a state that stands still, or runs off in a straight line, takes such steps. */
    private static final double LONGEST_STEP = 1e28;

    /** Each rejection shortens a step up to five times. After so many, the formulas have no value or no bound. */
    private static final int MAX_REJECTIONS = 80;

    /** Enough for the extremes to be within a part in 100,000. Even, for Simpson's rule. */
    private static final int READINGS_PER_STEP = 8;

    private static final int ROOT_BISECTIONS = 32;

    /** The {@link Solver#depth} where there are switches, at which a variable may stop dead just short of zero. */
    private static final double DEPTH_WITH_SWITCHES = 1e-3;

    /** A swing is followed to its own size down to this fraction of the offset that it rides on. */
    private static final double MIN_SWING = 1e-4;

    /** What counts as nothing in a variable: a billionth, or less where the whole start is tiny. */
    final double negligible;

    final boolean hasSwitches;
    private final Extent[] ranges = new Extent[size];

    /** The length of the next step that will be tried. */
    double proposal = FIRST_STEP;

    AdaptiveTrajectory(VectorField field, double[] parameters, boolean hasSwitches) {
        super(field, parameters);
        this.hasSwitches = hasSwitches;
        Arrays.setAll(ranges, i -> new Extent());
        double largest = Arrays.stream(peaks).max().orElse(0);
        negligible = largest > 0 ? Math.min(1e-9, 1e-6 * largest) : 1e-9;
    }

    /** Prepares the steps that may be tried from {@link #before}, and gives the rates there. */
    abstract double[] prepare();

    /** Tries a step of {@link #stepLength}, and gives its error as a multiple of what is allowed. */
    abstract double attempt();

    /** A step of less than this fraction of the time so far has met a singularity. */
    abstract double shortestFraction();

    /** Goes on from a state that another trajectory has reached, knowing how large its variables get. */
    void startAt(double[] state, double[] knownPeaks) {
        System.arraycopy(state, 0, after, 0, size);
        System.arraycopy(knownPeaks, 0, peaks, 0, size);
    }

    @Override
    void advance() {
        double[] rates = prepare();
        for (int i = 0; i < size; i++) {
            ranges[i].note(before[i]);
            if (system.isAngle(i) && Math.abs(rates[i]) * proposal > LONGEST_ARC) {
                proposal = LONGEST_ARC / Math.abs(rates[i]);
            }
        }
        for (int tries = 0; tries < MAX_REJECTIONS; tries++) {
            stepLength = proposal;
            work++;
            double error = attempt();
            double growth = 0.85 / Math.sqrt(Math.sqrt(error));
            proposal = Math.min(LONGEST_STEP, stepLength * (growth > 0.2 ? Math.min(4, growth) : 0.2));
            if (error <= 1) {
                escaped |= stepLength < shortestFraction() * time;
                return;
            }
        }
        escaped = true;
    }

    /** What an error is measured against where a variable may become tiny, or ride on a large offset. */
    final double closeScale(int variable, Solver solver) {
        double magnitude = Math.max(Math.abs(before[variable]), Math.abs(after[variable]));
        Extent range = ranges[variable];
        if (Math.min(range.min, after[variable]) <= 0 && Math.max(range.max, after[variable]) >= 0) {
            return magnitude + 0.1 * peaks[variable] + negligible;
        }
        double depth = hasSwitches ? DEPTH_WITH_SWITCHES : solver.depth;
        return Math.min(magnitude, 10 * range.span() + MIN_SWING * magnitude) + depth * (peaks[variable] + negligible);
    }

    @Override
    final double rise(double level) {
        double low = 0;
        double high = 1;
        for (int i = 0; i < ROOT_BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (heardAt(middle) < level) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    @Override
    final double meanOver(double fromFraction, double toFraction, Extent extent) {
        double sum = 0;
        for (int i = 0; i <= READINGS_PER_STEP; i++) {
            double value = extent.note(heardAt(fromFraction + (toFraction - fromFraction) * i / READINGS_PER_STEP));
            sum += value * (i == 0 || i == READINGS_PER_STEP ? 1 : 2 + 2 * (i % 2));
        }
        return sum / (3 * READINGS_PER_STEP);
    }
}
