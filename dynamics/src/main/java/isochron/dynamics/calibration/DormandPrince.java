package isochron.dynamics.calibration;

/**
 * A flow's solution by Dormand and Prince's pair of orders 5 and 4 (1980), with the continuous extension that Hairer,
 * Nørsett and Wanner give for it.
 */
final class DormandPrince extends Trajectory {
    /** The error of a step, against the size of its variable. Periods come out within about a part in a million. */
    private static final double TOLERANCE = 1e-8;

    /** A uniform rotation has no error to limit its steps, yet what is heard must be resolved. */
    private static final double LONGEST_ARC = 0.2;

    private static final double FIRST_STEP = 1e-3;
    private static final double LONGEST_STEP = 1e6;

    /** A step of less than this fraction of the time so far has met a singularity. */
    private static final double SHORTEST_FRACTION = 1e-13;

    /** Each rejection shortens a step up to five times. After so many, the formulas have no value or no bound. */
    private static final int MAX_REJECTIONS = 40;

    /** Enough for the extremes to be within a part in 100,000. Even, for Simpson's rule. */
    private static final int READINGS_PER_STEP = 8;

    private static final int ROOT_BISECTIONS = 32;

    private static final double[][] STAGES = {
        {1. / 5},
        {3. / 40, 9. / 40},
        {44. / 45, -56. / 15, 32. / 9},
        {19372. / 6561, -25360. / 2187, 64448. / 6561, -212. / 729},
        {9017. / 3168, -355. / 33, 46732. / 5247, 49. / 176, -5103. / 18656},
        {35. / 384, 0, 500. / 1113, 125. / 192, -2187. / 6784, 11. / 84}
    };
    private static final double[] ERROR = {
        71. / 57600, 0, -71. / 16695, 71. / 1920, -17253. / 339200, 22. / 525, -1. / 40
    };
    private static final double[] BULGE = {
        -12715105075. / 11282082432.,
        0,
        87487479700. / 32700410799.,
        -10690763975. / 1880347072,
        701980252875. / 199316789632.,
        -1453857185. / 822651844,
        69997945. / 29380423
    };
    private static final int LAST = 6;

    private final double[][] rates;
    private double proposal = FIRST_STEP;

    DormandPrince(VectorField field, double[] parameters) {
        super(field, parameters);
        rates = new double[LAST + 1][size];
        this.field.rules(after, rates[LAST]);
    }

    @Override
    void advance() {
        double[] spare = rates[0];
        rates[0] = rates[LAST];
        rates[LAST] = spare;
        for (int i = 0; i < size; i++) {
            if (system.isAngle(i) && Math.abs(rates[0][i]) * proposal > LONGEST_ARC) {
                proposal = LONGEST_ARC / Math.abs(rates[0][i]);
            }
        }
        for (int tries = 0; tries < MAX_REJECTIONS; tries++) {
            stepLength = proposal;
            double error = attempt();
            double growth = 0.85 / Math.sqrt(Math.sqrt(error));
            proposal = Math.min(LONGEST_STEP, stepLength * (growth > 0.2 ? Math.min(4, growth) : 0.2));
            if (error <= 1) {
                escaped |= stepLength < SHORTEST_FRACTION * time;
                return;
            }
        }
        escaped = true;
    }

    /** Tries a step, and gives its error as a multiple of what is allowed. */
    private double attempt() {
        work++;
        for (int stage = 0; stage < LAST; stage++) {
            for (int i = 0; i < size; i++) {
                after[i] = before[i] + change(STAGES[stage], i);
            }
            field.rules(after, rates[stage + 1]);
        }
        double error = 0;
        for (int i = 0; i < size; i++) {
            error += Math.abs(change(ERROR, i)) / (Math.abs(after[i]) + 0.1 * peaks[i] + 1e-9);
        }
        return error / TOLERANCE;
    }

    private double change(double[] weights, int variable) {
        double sum = 0;
        for (int stage = 0; stage < weights.length; stage++) {
            sum += weights[stage] * rates[stage][variable];
        }
        return stepLength * sum;
    }

    @Override
    void stateAt(double fraction, double[] state) {
        double rest = 1 - fraction;
        for (int i = 0; i < size; i++) {
            double chord = after[i] - before[i];
            double lean = stepLength * rates[0][i] - chord;
            double twist = chord - stepLength * rates[LAST][i] - lean;
            state[i] = before[i] + fraction * (chord + rest * (lean + fraction * (twist + rest * change(BULGE, i))));
        }
    }

    @Override
    double rise(double level) {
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
    double meanOver(double fromFraction, double toFraction, Extent extent) {
        double sum = 0;
        for (int i = 0; i <= READINGS_PER_STEP; i++) {
            double value = extent.note(heardAt(fromFraction + (toFraction - fromFraction) * i / READINGS_PER_STEP));
            sum += value * (i == 0 || i == READINGS_PER_STEP ? 1 : 2 + 2 * (i % 2));
        }
        return sum / (3 * READINGS_PER_STEP);
    }
}
