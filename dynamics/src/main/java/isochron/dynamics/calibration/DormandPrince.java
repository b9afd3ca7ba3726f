package isochron.dynamics.calibration;

/**
 * A flow's solution by Dormand and Prince's pair of orders 5 and 4 (1980), with the continuous extension that Hairer,
 * Nørsett and Wanner give for it.
 */
class DormandPrince extends AdaptiveTrajectory {
    /** The error of a step, against the size of its variable. Periods come out within about a part in a million. */
    private static final double TOLERANCE = 1e-8;

    private static final double PRECISE_TOLERANCE = 1e-10;

    private static final double[][] STAGES = {
        {1. / 5},
        {3. / 40, 9. / 40},
        {44. / 45, -56. / 15, 32. / 9},
        {19372. / 6561, -25360. / 2187, 64448. / 6561, -212. / 729},
        {9017. / 3168, -355. / 33, 46732. / 5247, 49. / 176, -5103. / 18656},
        {35. / 384, 0, 500. / 1113, 125. / 192, -2187. / 6784, 11. / 84}
    };
    private static final double[] STAGE_FRACTIONS = {1. / 5, 3. / 10, 4. / 5, 8. / 9, 1, 1};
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
    private final boolean isPrecise;
    /** Whether the last stage's rates are those at the start of the next step. */
    private boolean knowsRates;

    /** See {@link Solver#PRECISE}. */
    DormandPrince(VectorField field, double[] parameters, boolean isPrecise) {
        super(field, parameters, field.hasSwitches);
        this.isPrecise = isPrecise;
        rates = new double[LAST + 1][size];
    }

    @Override
    double[] prepare() {
        if (!knowsRates) {
            ratesAt(0, before, rates[LAST]);
            knowsRates = true;
        }
        double[] spare = rates[0];
        rates[0] = rates[LAST];
        rates[LAST] = spare;
        return rates[0];
    }

    @Override
    double shortestFraction() {
        return 1e-13;
    }

    @Override
    double attempt() {
        for (int stage = 0; stage < LAST; stage++) {
            for (int i = 0; i < size; i++) {
                after[i] = before[i] + change(STAGES[stage], i);
            }
            ratesAt(STAGE_FRACTIONS[stage], after, rates[stage + 1]);
        }
        double error = 0;
        for (int i = 0; i < size; i++) {
            double scale = isPrecise ? closeScale(i, Solver.PRECISE) : Math.abs(after[i]) + 0.1 * peaks[i] + negligible;
            error += Math.abs(change(ERROR, i)) / scale;
        }
        return error / (isPrecise ? PRECISE_TOLERANCE : TOLERANCE);
    }

    @Override
    final void forgetRates() {
        knowsRates = false;
    }

    /** The rates at a state, which lies at a fraction of the step that is being tried. */
    void ratesAt(double fraction, double[] state, double[] results) {
        field.rules(state, results);
    }

    /** The rates at the start of the latest step. */
    final double[] firstRates() {
        return rates[0];
    }

    /** The rates at its end. */
    final double[] lastRates() {
        return rates[LAST];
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
}
