package isochron.dynamics.calibration;

/**
 * A stiff flow's solution by RODAS, the L-stable Rosenbrock pair of orders 4 and 3 in Hairer and Wanner's "Solving Ordinary
 * Differential Equations II", with a Jacobian from central differences. It follows the system with its {@link
 * SmoothedSwitches}, in which sliding along a switch is one more kind of stiffness.
 */
final class Rosenbrock extends AdaptiveTrajectory {
    private static final double TOLERANCE = 3e-8;

    /** The step of a difference, against its variable's size: well within the width of a smoothed switch. */
    private static final double DIFFERENCE = 1e-9;

    /** The error that a step's end may show by its own Jacobian, which is a rougher estimate than the pair's. */
    private static final double END_TOLERANCE = 1e-6;

    private static final double GAMMA = 0.25;

    /** The point of each stage after the first, from the stages before it; and then the step's end. */
    private static final double[][] POINTS = {
        {1.544},
        {0.9466785280815826, 0.2557011698983284},
        {3.314825187068521, 2.896124015972201, 0.9986419139977817},
        {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895},
        {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1},
        {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1, 1}
    };

    private static final double[][] COUPLINGS = {
        {-5.6688},
        {-2.430093356833875, -0.2063599157091915},
        {-0.1073529058151375, -9.594562251023355, -20.47028614809616},
        {7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616},
        {8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054}
    };

    /** The quadratic and cubic terms of the continuous extension. */
    private static final double[][] DENSE = {
        {10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568823, 1.025137723295662},
        {-0.6762803392801253, 6.087714651680015, 16.43084320892478, 24.76722511418386, -6.594389125716872}
    };

    private static final int LAST = 5;

    private final SmoothedSwitches.Widths widths;
    private Linearization start = new Linearization();
    private Linearization end = new Linearization();
    private final double[][] stages = new double[LAST + 1][size];
    private final LuDecomposition matrix = new LuDecomposition(size);

    Rosenbrock(SmoothedSwitches smoothed, double[] parameters) {
        super(smoothed.field, smoothed.withWidths(parameters), !smoothed.isEmpty());
        widths = smoothed.new Widths(this, parameters);
    }

    @Override
    double[] prepare() {
        if (widths.update(negligible) || work == 0) {
            end.takeAt(before);
        }
        Linearization spare = start;
        start = end;
        end = spare;
        return start.rates;
    }

    /** A jump may be over before a double can tell the time apart. */
    @Override
    double shortestFraction() {
        return 1e-20;
    }

    @Override
    double attempt() {
        matrix.factor(1 / (GAMMA * stepLength), start.jacobian);
        System.arraycopy(start.rates, 0, stages[0], 0, size);
        for (int stage = 0; stage <= LAST; stage++) {
            if (stage > 0) {
                field.rules(after, stages[stage]);
                for (int i = 0; i < size; i++) {
                    stages[stage][i] += sum(COUPLINGS[stage - 1], i) / stepLength;
                }
            }
            matrix.solve(stages[stage]);
            for (int i = 0; i < size; i++) {
                after[i] = before[i] + sum(POINTS[stage], i);
            }
        }
        double error = norm(stages[LAST]) / TOLERANCE;
        return error <= 1 ? Math.max(error, errorAtEnd() / END_TOLERANCE) : error;
    }

    /**
     * How far the rates at the end of the step are from its slope there, as an error in the state. The pair's estimate is
     * damped by the stiffness at the start, and so overlooks that a step has left it: as when sliding ends.
     */
    private double errorAtEnd() {
        end.takeAt(after);
        for (int i = 0; i < size; i++) {
            scratch[i] = end.rates[i] - (after[i] - before[i] - sum(DENSE[0], i) - sum(DENSE[1], i)) / stepLength;
        }
        matrix.factor(1 / (GAMMA * stepLength), end.jacobian);
        matrix.solve(scratch);
        return norm(scratch);
    }

    private double norm(double[] errors) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += Math.abs(errors[i]) / closeScale(i, Solver.IMPLICIT);
        }
        return sum;
    }

    @Override
    void stateAt(double fraction, double[] state) {
        for (int i = 0; i < size; i++) {
            double bend = (1 - fraction) * (sum(DENSE[0], i) + fraction * sum(DENSE[1], i));
            state[i] = before[i] + fraction * (after[i] - before[i] + bend);
        }
    }

    private double sum(double[] weights, int variable) {
        double sum = 0;
        for (int stage = 0; stage < weights.length; stage++) {
            sum += weights[stage] * stages[stage][variable];
        }
        return sum;
    }

    /** The rates at a state, and their Jacobian. */
    private final class Linearization {
        final double[] rates = new double[size];
        final double[][] jacobian = new double[size][size];

        void takeAt(double[] state) {
            for (int column = 0; column < size; column++) {
                double value = state[column];
                double delta = DIFFERENCE * (Math.abs(value) + 0.01 * peaks[column] + negligible);
                state[column] = value + delta;
                field.rules(state, rates);
                state[column] = value - delta;
                field.rules(state, scratch);
                state[column] = value;
                for (int row = 0; row < size; row++) {
                    double slope = (rates[row] - scratch[row]) / (2 * delta);
                    jacobian[row][column] = Double.isFinite(slope) ? slope : 0; // At the edge of a formula's domain.
                }
            }
            field.rules(state, rates);
        }
    }
}
