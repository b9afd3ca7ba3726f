package isochron.dynamics.calibration;

import java.util.Arrays;

/**
 * Finds how few equal Runge-Kutta steps will take a system round its cycle. Equal steps may err thousands of times more
 * than steps that follow the state, because they err alike in every period: the wave is bent very slightly, but nothing
 * jitters, and nothing is heard between the harmonics. They also lag, by an amount that is measured here and made up for.
 */
final class EqualSteps {
    /**
     * The steps that a period needs.
     *
     * @param steps how many keep it in tune by themselves
     * @param fraction the fraction of those that will do, if their lag is made up for as {@link Reading#LAG} says
     */
    record Need(double steps, double fraction) {
        /** Steps must follow the state. */
        static final Need ENDLESS = new Need(Double.POSITIVE_INFINITY, 1);
    }

    /** 0.055 cent. */
    private static final double PITCH_ERROR = 3.2e-5;

    /** The most that is made up for: 1.7 cents. */
    private static final double MAX_LAG = 1e-3;

    /** The lag falls with this power of a step's length. */
    private static final int ORDER = 4;

    /** It strays most from that law, for a term of the next order, at about this fraction of the longest step. */
    private static final double CHECKED_LENGTH = 0.75;

    /** How far, in spans, two steps may be from Simpson's rule. At this the Brusselator's aliases are 97 dB down. */
    private static final double DEFECT = 0.02;

    /** How much of itself the period may change by as the steps shift along the cycle. A kink in the rules fails this. */
    private static final double JITTER = 1.2e-7;

    /** How far, in spans, the state may creep in a period. It never stops where nothing pulls it back. */
    private static final double CREEP = 1e-6;

    private static final int MIN_STEPS = 16;

    /** A cycle that needs more has a spike, and is better served by steps that follow the state. */
    private static final int MAX_STEPS = 1400;

    private static final int BISECTIONS = 4;
    private static final int SHIFTS = 3;

    private final Trajectory path;
    private final double period;
    private final double[] spans;
    private final double[] origin;
    private final double[] state;
    private final double[] rate;
    private final double[] probe;
    private final double[] slope;
    private final double[] change;
    private final double[] formerChange;
    private final double[] formerRate;

    /** {@code origin} is a state on the cycle, best a slow one. */
    EqualSteps(Trajectory path, double period, double[] spans, double[] origin) {
        this.path = path;
        this.period = period;
        this.spans = spans;
        this.origin = origin;
        int size = origin.length;
        state = new double[size];
        rate = new double[size];
        probe = new double[size];
        slope = new double[size];
        change = new double[size];
        formerChange = new double[size];
        formerRate = new double[size];
    }

    /** The fewest steps in a period. */
    Need fewest() {
        int enough = MIN_STEPS;
        int tooFew = MIN_STEPS;
        Need need = tryWith(enough);
        while (need.equals(Need.ENDLESS)) {
            tooFew = enough;
            enough += enough / 2;
            if (enough > MAX_STEPS) {
                return need;
            }
            need = tryWith(enough);
        }
        for (int i = 0; i < BISECTIONS; i++) {
            int middle = (tooFew + enough) / 2;
            Need less = middle > tooFew ? tryWith(middle) : Need.ENDLESS;
            if (!less.equals(Need.ENDLESS)) {
                enough = middle;
                need = less;
            } else {
                tooFew = middle;
            }
        }
        return need;
    }

    /** What is needed if so many steps will do, and otherwise {@link Need#ENDLESS}. */
    private Need tryWith(int steps) {
        double lag = lag(steps, SHIFTS);
        // The jitter of two edges can cancel, as van der Pol's does with any odd number of steps.
        if (!(lag > -PITCH_ERROR) || Double.isNaN(lag(steps + 1, SHIFTS))) {
            return Need.ENDLESS;
        } else if (lag < PITCH_ERROR) {
            return new Need(steps, 1);
        }
        int more = (int) Math.round(steps / CHECKED_LENGTH);
        double foreseen = lag * Math.pow((double) steps / more, ORDER);
        double fraction = Math.pow(Reading.LAG / lag, 1.0 / ORDER);
        return Math.abs(lag(more, 1) - foreseen) < Reading.LAG ? new Need(steps / fraction, fraction) : Need.ENDLESS;
    }

    /** The fraction of a period by which so many steps fall behind in each. NaN if they are too coarse, creep or jitter. */
    private double lag(int steps, int shifts) {
        System.arraycopy(origin, 0, state, 0, state.length);
        path.field.rules(state, rate);
        if (!lap(steps)) {
            return Double.NaN;
        }
        double[] lags = new double[shifts];
        for (int shift = 0; shift < shifts; shift++) {
            step(period / steps * (shift > 0 ? 1.0 / shifts : 0));
            double[] from = state.clone();
            double[] heading = rate.clone();
            if (!lap(steps)) {
                return Double.NaN;
            }
            Arrays.setAll(heading, i -> (heading[i] + rate[i]) / 2);
            double lead = leadOver(from, heading);
            if (!(Math.abs(lead) < MAX_LAG * period && creep(from, heading, lead) < CREEP)) {
                return Double.NaN;
            }
            lags[shift] = -lead / period;
        }
        double lag = Arrays.stream(lags).sum() / shifts;
        // The lag swings like a sine as the steps shift, and a sine's amplitude follows from its mean square.
        double squares =
                Arrays.stream(lags).map(each -> (each - lag) * (each - lag)).sum();
        return Math.sqrt(2 * squares / shifts) < JITTER ? lag : Double.NaN;
    }

    /** Goes round once. False if any pair of steps has too great a defect. */
    private boolean lap(int steps) {
        for (int n = 0; n < steps; n++) {
            double defect = step(period / steps);
            if (n > 0 && !(defect < DEFECT)) {
                return false;
            }
        }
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
    private double leadOver(double[] other, double[] heading) {
        double along = 0;
        double square = 0;
        for (int i = 0; i < state.length; i++) {
            along += path.gap(state, other, i) * heading[i] / (spans[i] * spans[i]);
            square += heading[i] * heading[i] / (spans[i] * spans[i]);
        }
        return along / square;
    }

    /** How far the state is from another, but for its lead. */
    private double creep(double[] other, double[] heading, double lead) {
        double distance = 0;
        for (int i = 0; i < state.length; i++) {
            distance += Math.abs(path.gap(state, other, i) - lead * heading[i]) / spans[i];
        }
        return distance;
    }
}
