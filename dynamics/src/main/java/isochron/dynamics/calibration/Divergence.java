package isochron.dynamics.calibration;

/** Tells a conservative flow that has no period, such as a double pendulum, by its keeping volumes in state space. */
final class Divergence {
    private static final int STEPS = 4000;

    /** The mean logarithm of what a turn does to a volume. It is -10 in Lorenz's system, and -0.5 in a lightly damped one. */
    private static final double MAX_PER_TURN = 0.05;

    private static final double DIFFERENCE = 1e-6;

    private Divergence() {}

    /** Whether the trace of the Jacobian has a mean of about zero along a trajectory. */
    static boolean vanishes(Trajectory path, double turnTime) {
        double integral = 0;
        double[] middle = new double[path.size];
        while (path.work < STEPS && path.step()) {
            path.stateAt(0.5, middle);
            integral += path.stepLength * trace(path, middle);
        }
        return Math.abs(integral / path.time * turnTime) < MAX_PER_TURN;
    }

    private static double trace(Trajectory path, double[] state) {
        double trace = 0;
        for (int i = 0; i < state.length; i++) {
            double value = state[i];
            double delta = DIFFERENCE * path.peaks[i] + Float.MIN_NORMAL;
            state[i] = value + delta;
            path.field.rules(state, path.scratch);
            double above = path.scratch[i];
            state[i] = value - delta;
            path.field.rules(state, path.scratch);
            state[i] = value;
            trace += (above - path.scratch[i]) / (2 * delta);
        }
        return trace;
    }
}
