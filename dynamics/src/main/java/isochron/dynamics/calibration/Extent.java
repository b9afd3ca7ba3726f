package isochron.dynamics.calibration;

/** The least and the greatest of the values seen. */
final class Extent {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;

    /** Notes a value and gives it back. */
    double note(double value) {
        if (value < min) {
            min = value;
        }
        if (value > max) {
            max = value;
        }
        return value;
    }

    double span() {
        return max > min ? max - min : 0;
    }
}
