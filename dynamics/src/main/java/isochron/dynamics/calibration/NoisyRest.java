package isochron.dynamics.calibration;

import java.util.Random;

/** How far noise drives a system that would be at rest without it. That sets its gain, as a cycle's size would. */
final class NoisyRest {
    private static final int DRAWS_PER_PERIOD = 32;
    private static final int DRAWS = 200 * DRAWS_PER_PERIOD;

    /** Noise counts if, late in the run, it moves what is heard by this fraction of what the start did. */
    private static final double MIN_SWING = 1e-3;

    private NoisyRest() {}

    /** The same attractor with the levels of a noisy trajectory, which has not yet stepped, if those are wider. */
    static Attractor measure(Attractor rest, Trajectory path, int budgetSteps) {
        double period = rest.period() > 0 ? rest.period() : Trajectory.TURN;
        double held = path.system.isMap() ? 1 : period / DRAWS_PER_PERIOD;
        // Its normal numbers are the same on every JDK.
        Random random = new Random(0);
        TrajectoryStats seen = new TrajectoryStats(path);
        Extent late = new Extent();
        for (int draw = 1; draw <= DRAWS && path.work < budgetSteps && !path.escaped; draw++) {
            for (int source = 0; source < path.system.noises(); source++) {
                path.field.setNoise(source, random.nextGaussian() / Math.sqrt(held));
            }
            path.forgetRates();
            while (path.time < (draw - 0.01) * held && path.work < budgetSteps && !path.escaped) {
                if (path instanceof AdaptiveTrajectory flow) {
                    flow.proposal = Math.min(flow.proposal, draw * held - path.time);
                }
                if (path.step()) {
                    seen.addRoughly();
                    if (2 * draw > DRAWS || 2 * path.work > budgetSteps) {
                        late.note(path.field.heard(path.after));
                    }
                }
            }
        }
        boolean isDriven = !path.escaped && late.span() > MIN_SWING * seen.heard.span();
        return isDriven ? rest.drivenByNoise(seen.levels(), seen.spans()) : rest;
    }
}
