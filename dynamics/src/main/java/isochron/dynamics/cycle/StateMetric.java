package isochron.dynamics.cycle;

/**
 * Measures differences between states near a cycle. A variable counts by its span. One that keeps its sign counts by its
 * own size where that is less, since a population of a millionth decides when the next outbreak comes. Immutable.
 */
public final class StateMetric {
    private static final double TURN = 2 * Math.PI;

    /** A variable that all but stands still is taken to span this fraction of its size. */
    private static final double MIN_SPAN = 1e-4;

    private final double[] spans;
    private final double[] floors;
    private final boolean[] isAngle;

    /**
     * Takes each variable's least and greatest value on the cycle.
     *
     * @param isSmooth false where a variable may stop dead just short of zero, and so must count by its span
     */
    public StateMetric(double[] min, double[] max, boolean[] isAngle, boolean isSmooth) {
        this.isAngle = isAngle.clone();
        spans = new double[min.length];
        floors = new double[min.length];
        double widest = 0;
        for (int i = 0; i < spans.length; i++) {
            spans[i] = isAngle[i] ? TURN : Math.max(max[i] - min[i], MIN_SPAN * Math.max(max[i], -min[i]));
            widest = Math.max(widest, spans[i]);
        }
        for (int i = 0; i < spans.length; i++) {
            spans[i] = spans[i] > Float.MIN_NORMAL ? spans[i] : widest;
            boolean keepsSign = isSmooth && !isAngle[i] && (min[i] > 0 || max[i] < 0);
            floors[i] = keepsSign ? Math.max(Math.min(Math.abs(min[i]), Math.abs(max[i])), 1e-20 * spans[i]) : spans[i];
        }
    }

    /** What a change of a variable is measured against, where it has this value. */
    public double scale(int variable, double value) {
        double size = Math.abs(value) > floors[variable] ? Math.abs(value) : floors[variable];
        return size < spans[variable] ? size : spans[variable];
    }

    /** How far a variable ranges. */
    public double span(int variable) {
        return spans[variable];
    }

    /** {@code a - b}, less any whole turns of an angle. */
    public double gap(int variable, double a, double b) {
        return isAngle[variable] ? a - b - TURN * Math.rint((a - b) / TURN) : a - b;
    }

    double wrapped(int variable, double value) {
        return isAngle[variable] ? value - TURN * Math.floor(value / TURN) : value;
    }
}
