package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Attractor;

/** Finds the phase of a state on a cycle that has no table, from the chords between the few states of its attractor. */
final class CoarsePhase {
    private CoarsePhase() {}

    /** In periods, from 0 to 1. */
    static double of(double[] state, Attractor attractor, Kernel kernel) {
        int states = attractor.stateCount();
        double nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int node = 0; node < states; node++) {
            double along = 0;
            double chords = Double.MIN_NORMAL;
            double gaps = 0;
            for (int i = 0; i < state.length; i++) {
                double from = attractor.state(i, (node + 0.5) / states);
                double gap = inSpans(state[i] - from, i, kernel);
                double chord = inSpans(attractor.state(i, (node + 1.5) / states) - from, i, kernel);
                along += gap * chord;
                chords += chord * chord;
                gaps += gap * gap;
            }
            double fraction = Math.max(0, Math.min(1, along / chords));
            double square = gaps + fraction * (fraction * chords - 2 * along);
            if (square < least) {
                least = square;
                nearest = (node + fraction) / states;
            }
        }
        return nearest;
    }

    private static double inSpans(double difference, int variable, Kernel kernel) {
        if (variable == kernel.system.timeState()) {
            return 0;
        }
        double spans = difference / kernel.scales.span(variable);
        return kernel.system.isAngle(variable) ? spans - Math.rint(spans) : spans;
    }
}
