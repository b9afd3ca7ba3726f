package isochron.dynamics.calibration;

/** Where a turn is counted: the heard value rises through its mean, having been well below it. */
final class PoincareSection {
    private final Trajectory path;
    private final double level;
    private final double armingLevel;
    private boolean isArmed;

    PoincareSection(Trajectory path, double mean, double min) {
        this.path = path;
        level = mean;
        armingLevel = mean - Attractor.TURN_DEPTH * (mean - min);
    }

    /** Whether the latest step has crossed. To be asked once for each step. */
    boolean isCrossed() {
        isArmed |= path.field.heard(path.before) < armingLevel;
        boolean isCrossed = isArmed && path.field.heard(path.after) >= level;
        isArmed &= !isCrossed;
        return isCrossed;
    }

    /** The fraction of the latest step at which it crossed. */
    double fraction() {
        return path.rise(level);
    }
}
