package isochron.dynamics.calibration;

import java.util.OptionalDouble;

/** The period at which the equilibrium of a flow with two states rings, from the eigenvalues of its Jacobian. */
final class EquilibriumPeriod {
    /** Near critical damping the ringing slows without bound. It is followed down to this fraction of the undamped rate. */
    private static final double SLOWEST_FRACTION = 0.25;

    private EquilibriumPeriod() {}

    static OptionalDouble period(Trajectory resting) {
        if (resting.system.isMap() || resting.system.ownStates() != 2) {
            return OptionalDouble.empty();
        }
        double[] byFirst = slopes(resting, 0);
        double[] bySecond = slopes(resting, 1);
        double damping = (byFirst[0] + bySecond[1]) / 2;
        double determinant = byFirst[0] * bySecond[1] - bySecond[0] * byFirst[1];
        double rate =
                Math.sqrt(Math.max(determinant - damping * damping, SLOWEST_FRACTION * SLOWEST_FRACTION * determinant));
        return rate > 0 && Double.isFinite(rate) ? OptionalDouble.of(Trajectory.TURN / rate) : OptionalDouble.empty();
    }

    private static double[] slopes(Trajectory resting, int variable) {
        double[] state = resting.after.clone();
        double delta = 1e-6 * (resting.peaks[variable] + 1e-3);
        double[] above = new double[state.length];
        double[] below = new double[state.length];
        state[variable] += delta;
        resting.field.rules(state, above);
        state[variable] -= 2 * delta;
        resting.field.rules(state, below);
        return new double[] {(above[0] - below[0]) / (2 * delta), (above[1] - below[1]) / (2 * delta)};
    }
}
