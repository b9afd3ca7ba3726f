package isochron.app.plot;

/**
 * The path that a point has lately taken through the plane. It is kept as marks at equal distances, not at equal times, so
 * it holds the last dozen turns whether they took a millisecond or an hour.
 */
final class Trail {
    /** The distance between marks, as a fraction of the picture's width. */
    static final double STEP = 1.0 / 80;

    static final int CAPACITY = 4096;

    /** Samples that bend by this fraction of the picture say little about the path between them. */
    private static final double DOUBTFUL_BEND = 0.08;

    /** Below this trust no path is drawn between samples, so an iterated map shows as dots. */
    private static final double MIN_TRUST = 0.02;

    private static final int MAX_MARKS_PER_SAMPLE = 64;
    private static final int MAX_SURPLUS = 20;

    private final SteadyRange across;
    private final SteadyRange up;
    private final float[] markX = new float[CAPACITY];
    private final float[] markY = new float[CAPACITY];
    private final float[] markTrust = new float[CAPACITY];
    private final float[] markSurplus = new float[CAPACITY];
    private final double[] markSeconds = new double[CAPACITY];

    /** The last four samples, oldest first. The curve is drawn between the middle two. */
    private final float[] recentX = new float[4];

    private final float[] recentY = new float[4];
    private int recent;
    private int newest;
    private int size;
    private double seconds;

    Trail(SteadyRange across, SteadyRange up) {
        this.across = across;
        this.up = up;
    }

    void clear() {
        size = 0;
        recent = 0;
    }

    /** Adds the first {@code count} samples, which follow on from those before. */
    void extend(float[] x, float[] y, int count, double sampleSeconds) {
        int first = firstThatLasts(x, y, count);
        if (first > 0) {
            clear();
        }
        for (int i = first; i < count; i++) {
            System.arraycopy(recentX, 1, recentX, 0, 3);
            System.arraycopy(recentY, 1, recentY, 0, 3);
            recentX[3] = x[i];
            recentY[3] = y[i];
            seconds += sampleSeconds;
            recent = Math.min(4, recent + 1);
            if (recent == 4) {
                advance(sampleSeconds);
            }
        }
    }

    int size() {
        return size;
    }

    /** The place of a mark, 0..1 from left to right. Age 0 is the newest. */
    double x(int age) {
        return across.positionOf(markX[index(age)]);
    }

    /** The place of a mark, 0..1 from bottom to top. */
    double y(int age) {
        return up.positionOf(markY[index(age)]);
    }

    /** How sure the path that leads to a mark is, 0..1. */
    double trust(int age) {
        return markTrust[index(age)];
    }

    /**
     * The light, in marks, that a sample takes over from the doubtful path before it. Samples lie on the true path, and
     * fall elsewhere on it in each turn, so together they fill in a leap that is too quick for any one turn to show.
     */
    double surplus(int age) {
        return markSurplus[index(age)];
    }

    /** Whether a mark is neither a sample nor on a sure path between two. */
    boolean isGuess(int age) {
        return trust(age) < 0.5 && surplus(age) == 0;
    }

    double secondsAgo(int age) {
        return seconds - markSeconds[index(age)];
    }

    /** Whether the path runs to this mark from the one before, and does not jump. */
    boolean isJoined(int age) {
        int here = index(age);
        int before = index(age + 1);
        return age + 1 < size && distance(markX[here] - markX[before], markY[here] - markY[before]) < 4 * STEP;
    }

    /** At a high pitch the trail cannot hold a whole frame's samples, and the earlier ones need no work. */
    private int firstThatLasts(float[] x, float[] y, int count) {
        double marks = 0;
        int first = count - 1;
        for (; first > 1 && marks < CAPACITY; first--) {
            double bend =
                    distance(x[first] - 2 * x[first - 1] + x[first - 2], y[first] - 2 * y[first - 1] + y[first - 2]);
            double length = distance(x[first] - x[first - 1], y[first] - y[first - 1]);
            marks += trustOf(bend) < MIN_TRUST ? 1 : Math.min(MAX_MARKS_PER_SAMPLE, length / STEP);
        }
        return first > 1 ? first : 0;
    }

    private void advance(double sampleSeconds) {
        if (size > 0 && distance(recentX[2] - markX[newest], recentY[2] - markY[newest]) < STEP) {
            return;
        }
        double trust = trustOf(Math.max(bendAt(1), bendAt(2)));
        double length = distance(recentX[2] - recentX[1], recentY[2] - recentY[1]);
        int marks = trust < MIN_TRUST ? 1 : (int) Math.min(MAX_MARKS_PER_SAMPLE, Math.round(length / STEP));
        for (int mark = 1; mark < marks; mark++) {
            double fraction = (double) mark / marks;
            mark(
                    curve(recentX, 1, fraction),
                    curve(recentY, 1, fraction),
                    trust,
                    seconds - (1 - fraction) * sampleSeconds);
        }
        mark(recentX[2], recentY[2], trust, seconds);
        markSurplus[newest] = (float) ((1 - trust) * Math.min(MAX_SURPLUS, length / STEP));
    }

    private void mark(double x, double y, double trust, double atSeconds) {
        newest = index(-1);
        markX[newest] = (float) x;
        markY[newest] = (float) y;
        markTrust[newest] = (float) trust;
        markSurplus[newest] = 0;
        markSeconds[newest] = atSeconds;
        size = Math.min(CAPACITY, size + 1);
    }

    private int index(int age) {
        return (newest - age) & (CAPACITY - 1);
    }

    private double bendAt(int i) {
        return distance(
                recentX[i - 1] - 2 * recentX[i] + recentX[i + 1], recentY[i - 1] - 2 * recentY[i] + recentY[i + 1]);
    }

    private double distance(double dx, double dy) {
        double x = dx / across.extent().span();
        double y = dy / up.extent().span();
        return Math.sqrt(x * x + y * y);
    }

    private static double trustOf(double bend) {
        double doubt = bend / DOUBTFUL_BEND;
        return 1 / (1 + doubt * doubt * doubt * doubt);
    }

    /** The Catmull-Rom curve, a fraction {@code t} of the way from one value to the next. */
    static double curve(float[] p, int at, double t) {
        double cubic = 3 * (p[at] - p[at + 1]) + p[at + 2] - p[at - 1];
        double square = 2 * p[at - 1] - 5 * p[at] + 4 * p[at + 1] - p[at + 2];
        return p[at] + 0.5 * t * (p[at + 1] - p[at - 1] + t * (square + t * cubic));
    }
}
