package isochron.dynamics.calibration;

import java.util.OptionalDouble;

/** Times the peaks of what is heard as it dies away. The last that are clear are those of the mode that lasts longest. */
final class Ringing {
    /** A swing below this fraction of the largest may be the solver's own error. */
    private static final double CLEAR = 1e-3;

    /** The slope is taken over this fraction of a step. */
    private static final double PROBE = 1e-3;

    private static final int BISECTIONS = 20;

    private final Trajectory path;
    private boolean wasRising;
    private double lowest = Double.POSITIVE_INFINITY;
    private double largestSwing;
    private double latestPeak = Double.NaN;
    private double period;

    Ringing(Trajectory path) {
        this.path = path;
    }

    /** Takes in the latest step. */
    void follow() {
        boolean isRising = rises(1 - PROBE);
        if (wasRising && !isRising) {
            double low = 0;
            double high = 1 - PROBE;
            for (int i = 0; i < BISECTIONS; i++) {
                double middle = (low + high) / 2;
                if (rises(middle)) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            notePeak(low + PROBE / 2);
        }
        wasRising = isRising;
        lowest = Math.min(lowest, path.field.heard(path.after));
    }

    OptionalDouble period() {
        return period > 0 ? OptionalDouble.of(period) : OptionalDouble.empty();
    }

    private boolean rises(double fraction) {
        return path.heardAt(fraction + PROBE) > path.heardAt(fraction);
    }

    private void notePeak(double fraction) {
        double swing = path.heardAt(fraction) - lowest;
        largestSwing = Math.max(largestSwing, swing);
        if (swing > CLEAR * largestSwing) {
            period = path.timeAt(fraction) - latestPeak;
            latestPeak = path.timeAt(fraction);
            lowest = Double.POSITIVE_INFINITY;
        }
    }
}
