package isochron.dynamics.calibration;

/**
 * Finds how few equal Runge-Kutta steps will take a system round its cycle. Equal steps may err thousands of times more
 * than steps that follow the state, because they err alike in every period: the wave is bent very slightly, but nothing
 * jitters, and nothing is heard between the harmonics.
 */
final class EvenSteps {
    /** 0.055 cent. */
    private static final double PITCH_ERROR = 3.2e-5;

    /** How far, in spans, two steps may be from Simpson's rule. At this the Brusselator's aliases are 97 dB down. */
    private static final double DEFECT = 0.02;

    /** How much of itself the period may change by as the steps shift along the cycle. A kink in the rules fails this. */
    private static final double JITTER = 3e-7;

    /** How far, in spans, the state may creep in a period. It never stops where nothing pulls it back. */
    private static final double CREEP = 1e-6;

    private static final int FEWEST = 16;

    /** A cycle that needs more has a spike, and is better served by steps that follow the state. */
    private static final int MOST = 1400;

    private static final int BISECTIONS = 3;
    private static final int SHIFTS = 3;

    private final Trajectory path;
    private final double period;
    private final double[] spans;
    private final double[] origin;
    private final double[] originRate;
    private final double[] state;
    private final double[] rate;
    private final double[] probe;
    private final double[] slope;
    private final double[] change;
    private final double[] formerChange;
    private final double[] formerRate;

    /** {@code origin} is a state on the cycle, best a slow one. */
    EvenSteps(Trajectory path, double period, double[] spans, double[] origin) {
        this.path = path;
        this.period = period;
        this.spans = spans;
        this.origin = origin;
        int size = origin.length;
        originRate = new double[size];
        state = new double[size];
        rate = new double[size];
        probe = new double[size];
        slope = new double[size];
        change = new double[size];
        formerChange = new double[size];
        formerRate = new double[size];
        path.field.rules(origin, originRate);
    }

    /** The fewest steps in a period, or infinity. */
    double fewest() {
        int enough = FEWEST;
        int tooFew = FEWEST;
        while (!suffice(enough)) {
            tooFew = enough;
            enough += enough / 2;
            if (enough > MOST) {
                return Double.POSITIVE_INFINITY;
            }
        }
        for (int i = 0; i < BISECTIONS; i++) {
            int middle = (tooFew + enough) / 2;
            if (middle > tooFew && suffice(middle)) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        return enough;
    }

    private boolean suffice(int steps) {
        System.arraycopy(origin, 0, state, 0, state.length);
        path.field.rules(state, rate);
        if (!lap(steps, 0)) {
            return false;
        }
        double usualLead = 0;
        for (int shift = 0; shift < SHIFTS; shift++) {
            double[] from = state.clone();
            if (!lap(steps, (double) shift / SHIFTS)) {
                return false;
            }
            double lead = leadOver(from);
            if (shift == 0) {
                usualLead = lead;
                if (!(Math.abs(lead) < PITCH_ERROR * period && creep(from, lead) < CREEP)) {
                    return false;
                }
            } else if (!(Math.abs(lead - usualLead) < (JITTER + PITCH_ERROR / steps) * period)) {
                return false; // The second term allows for the step that the shift cuts in two.
            }
        }
        return true;
    }

    /** Goes round once, with the steps shifted by a share of one. False if any pair has too great a defect. */
    private boolean lap(int steps, double shift) {
        double h = period / steps;
        step(h * shift);
        for (int n = 1; n < steps; n++) {
            double defect = step(h);
            if (n > 1 && !(defect < DEFECT)) {
                return false;
            }
        }
        step(h * (1 - shift));
        return true;
    }

    /** Takes a step, and gives the defect of it and the one before. */
    private double step(double h) {
        int size = state.length;
        for (int i = 0; i < size; i++) {
            change[i] = rate[i];
            slope[i] = rate[i];
        }
        for (int stage = 1; stage <= 3; stage++) {
            for (int i = 0; i < size; i++) {
                probe[i] = state[i] + (stage == 3 ? h : h / 2) * slope[i];
            }
            path.field.rules(probe, slope);
            for (int i = 0; i < size; i++) {
                change[i] += stage == 3 ? slope[i] : 2 * slope[i];
            }
        }
        for (int i = 0; i < size; i++) {
            state[i] += h / 6 * change[i];
        }
        path.field.rules(state, slope);
        double defect = 0;
        for (int i = 0; i < size; i++) {
            defect += Math.abs(formerChange[i] + change[i] - 2 * (formerRate[i] + 4 * rate[i] + slope[i])) / spans[i];
            formerChange[i] = change[i];
            formerRate[i] = rate[i];
            rate[i] = slope[i];
        }
        return h / 6 * defect;
    }

    /** The time by which the state is ahead of another. */
    private double leadOver(double[] other) {
        double along = 0;
        double square = 0;
        for (int i = 0; i < state.length; i++) {
            along += path.gap(state, other, i) * originRate[i] / (spans[i] * spans[i]);
            square += originRate[i] * originRate[i] / (spans[i] * spans[i]);
        }
        return along / square;
    }

    /** How far the state is from another, but for its lead. */
    private double creep(double[] other, double lead) {
        double distance = 0;
        for (int i = 0; i < state.length; i++) {
            distance += Math.abs(path.gap(state, other, i) - lead * originRate[i]) / spans[i];
        }
        return distance;
    }
}
