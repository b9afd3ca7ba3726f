package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Attractor;
import isochron.dynamics.code.Autonomous;
import java.util.stream.IntStream;

/** The sizes of a system's variables on its reference attractor, against which errors, rest and escape are judged. */
final class StateScales {
    /** A variable that barely moves is weighed as though it had this fraction of the widest one's span. */
    private static final double MIN_FRACTION = 0.01;

    /** A variable has escaped when it is this many times as large as on the reference attractor. */
    private static final double ESCAPE_FACTOR = 1000;

    private final double[] spans;
    private final float[] bounds;
    private double coarseness = 1;

    StateScales(Autonomous system, Attractor reference) {
        double widest = IntStream.range(0, system.ownStates())
                .mapToDouble(i -> system.isTimer(i) ? Math.min(1, reference.span(i)) * MIN_FRACTION : reference.span(i))
                .max()
                .orElse(0);
        spans = new double[system.size()];
        bounds = new float[system.size()];
        for (int i = 0; i < spans.length; i++) {
            if (i == system.timeState()) {
                spans[i] = 1;
                bounds[i] = Float.MAX_VALUE;
                continue;
            }
            double span = widest > Float.MIN_NORMAL ? Math.max(reference.span(i), MIN_FRACTION * widest) : 1;
            double offset = Float.isFinite(reference.state(i, 0)) ? Math.abs(reference.state(i, 0)) : 0;
            spans[i] = system.isAngle(i) ? 2 * Math.PI : span;
            if (system.isTimer(i)) {
                bounds[i] = Float.MAX_VALUE;
                continue;
            }
            bounds[i] = (float) (ESCAPE_FACTOR * Math.max(1, spans[i] + offset));
            coarseness = Math.max(coarseness, offset / spans[i]);
        }
    }

    int size() {
        return spans.length;
    }

    /** How far a variable ranges. */
    double span(int variable) {
        return spans[variable];
    }

    /** The size at which a variable has escaped. */
    float bound(int variable) {
        return bounds[variable];
    }

    /** Whether a variable has a value, and has not escaped. */
    boolean admits(int variable, float value) {
        return Math.abs(value) < bounds[variable];
    }

    /** How many spans from zero the states lie, and at least 1: the further, the coarser their floats. */
    double coarseness() {
        return coarseness;
    }
}
