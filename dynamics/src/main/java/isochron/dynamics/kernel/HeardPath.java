package isochron.dynamics.kernel;

/**
 * What an oscillator has recently played, against its phase in cycles: a ring of segments, each the polynomial of the fifth
 * degree that has the same {@link Moments} as the sound. Neighbours are merged while one polynomial fits them, so a cycle
 * takes about the same room at any pitch: 20 segments if it is smooth, and 60 with a spike.
 */
final class HeardPath {
    /** With the budget below, at least ten cycles. */
    private static final int CAPACITY = 1024;

    private static final int MASK = CAPACITY - 1;

    /** A sound that would need more segments than this, such as noise at a low pitch, loses its highest partials. */
    private static final double SEGMENTS_PER_CYCLE = 96;

    /** The segments that can be saved up for a spike. */
    private static final double MAX_SPARE_SEGMENTS = 60;

    private static final double MAX_SEGMENT_CYCLES = 0.125;

    /** A polynomial fits if its {@link MomentSums#roughness} is below this. */
    private static final double FIT = 1e-4;

    /** The error of the fourth Legendre coefficient, when the moments are floats. */
    private static final double ROUNDING = 1e-5;

    /** Two cycles are compared up to this far beyond their starts. */
    static final double SEAM_CYCLES = 0.03;

    // A segment's floats: six coefficients in s, which is (phase - end) * SCALE + LAST_S.
    private static final int SCALE = 6;
    private static final int LAST_S = 7;
    private static final int STRIDE = 8;

    private final double[] ends = new double[CAPACITY];
    private final float[] segments = new float[CAPACITY * STRIDE];

    /** The moments of the segment before the last, which may still grow. */
    private final MomentSums growing = new MomentSums();
    /** The moments of the last segment, which is kept apart so that what was just played is read back exactly. */
    private final MomentSums newest = new MomentSums();

    private final MomentSums merged = new MomentSums();

    // The oldest and the newest segment. The numbers are never wrapped, only masked.
    private long first;
    private long last;
    /** How many of {@link #newest} and {@link #growing} are in use. */
    private int open;

    // Their polynomials are worked out only if they are read.
    private boolean isGrowingStale;
    private boolean isNewestStale;

    private double start;
    private double end;
    private double spareSegments;

    /** Forgets everything. The next segment begins at phase 0. */
    void clear() {
        first = 0;
        last = -1;
        open = 0;
        isGrowingStale = false;
        isNewestStale = false;
        start = 0;
        end = 0;
        spareSegments = MAX_SPARE_SEGMENTS;
    }

    boolean isEmpty() {
        return last < first;
    }

    double start() {
        return start;
    }

    double end() {
        return end;
    }

    /** Adds the sound from the end of the path to a later phase. */
    void append(MomentSums moments, double phase) {
        if (open < 2 || !mergeNewest()) {
            storeGrowing();
            growing.set(newest);
            open = Math.min(2, open + 1);
            last++;
            if (last - first == CAPACITY) {
                start = ends[index(first++)];
            }
        }
        newest.set(moments);
        // A single step's moments come from four points. Then the fourth coefficient is zero, and the fifth is
        // spurious.
        if (Math.abs(moments.fourthLegendre()) < ROUNDING) {
            newest.m5 = 70. / 63 * moments.m3 - 15. / 63 * moments.m1;
        }
        isGrowingStale = open == 2;
        isNewestStale = true;
        spareSegments += (phase - end) * SEGMENTS_PER_CYCLE;
        end = phase;
        ends[index(last)] = phase;
    }

    /** Must be called after {@link #append}, before the phases from {@code low} to {@code high} are read. */
    void prepare(double low, double high) {
        if (isGrowingStale && high >= startOf(last - 1) && low < endOf(last - 1)) {
            storeGrowing();
        }
        if (isNewestStale && high >= startOf(last)) {
            isNewestStale = false;
            store(last, newest);
        }
    }

    /**
     * Puts a copy of the first period before the start, tilted so that the two meet. The path must be longer than the
     * period by {@link #SEAM_CYCLES}.
     *
     * @return false if there is no room
     */
    boolean extendBackward(double period) {
        prepare(start, end);
        long top = find(start + period, first);
        long count = top - first + 1;
        if (last - first + count >= CAPACITY) {
            return false;
        }
        double tilt = mismatch(period, top) / period;
        for (long segment = first; segment <= top; segment++) {
            int from = index(segment);
            int to = index(segment - count);
            double cut = Math.min(ends[from], start + period);
            System.arraycopy(segments, from * STRIDE, segments, to * STRIDE, STRIDE);
            double scale = segments[to * STRIDE + SCALE];
            double lastS = segments[to * STRIDE + LAST_S] + (cut - ends[from]) * scale;
            segments[to * STRIDE + LAST_S] = (float) lastS;
            segments[to * STRIDE] += (float) (tilt * (cut - lastS / scale - start));
            segments[to * STRIDE + 1] += (float) (tilt / scale);
            ends[to] = cut - period;
        }
        first -= count;
        start -= period;
        return true;
    }

    /** The segment that holds a phase, or the nearest. The search begins at {@code near}. */
    long find(double phase, long near) {
        long segment = Math.max(first, Math.min(last, near));
        while (segment < last && phase >= ends[index(segment)]) {
            segment++;
        }
        while (segment > first && phase < ends[index(segment - 1)]) {
            segment--;
        }
        return segment;
    }

    double startOf(long segment) {
        return segment == first ? start : ends[index(segment - 1)];
    }

    double endOf(long segment) {
        return ends[index(segment)];
    }

    /** Whether a segment holds detail that a polynomial barely follows, such as an edge. */
    boolean isRough(long segment) {
        int at = index(segment) * STRIDE;
        return Math.abs(segments[at + 5]) * (8. / 63) + Math.abs(segments[at + 4]) * (0.8 / 35) > 2 * FIT;
    }

    /** The value at any phase. Beyond either end of the path it holds still. */
    double valueAt(double phase, long near) {
        double held = Math.max(start, Math.min(end, phase));
        prepare(held, held);
        return valueWithin(find(held, near), held);
    }

    /** The value at a phase that lies within the segment. */
    double valueWithin(long segment, double phase) {
        float[] c = segments;
        int at = index(segment) * STRIDE;
        double s = (phase - ends[index(segment)]) * c[at + SCALE] + c[at + LAST_S];
        double square = s * s;
        return c[at] + c[at + 1] * s + square * (c[at + 2] + c[at + 3] * s + square * (c[at + 4] + c[at + 5] * s));
    }

    /** How far the first period starts above the second: the median of three places, since one may be on an edge. */
    private double mismatch(double period, long second) {
        double a = valueAt(start, first) - valueAt(start + period, second);
        double b = valueAt(start + SEAM_CYCLES / 2, first) - valueAt(start + period + SEAM_CYCLES / 2, second);
        double c = valueAt(start + SEAM_CYCLES, first) - valueAt(start + period + SEAM_CYCLES, second);
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    /** Merges the last segment into the one before, if they fit one polynomial or the budget has run out. */
    private boolean mergeNewest() {
        double from = startOf(last - 1);
        double fraction = (endOf(last - 1) - from) / (end - from);
        merged.clear();
        merged.addPart(growing, fraction, fraction - 1);
        merged.addPart(newest, 1 - fraction, fraction);
        if (end - from > MAX_SEGMENT_CYCLES || (merged.roughness() > FIT && spareSegments >= 1)) {
            spareSegments = Math.min(MAX_SPARE_SEGMENTS, spareSegments - 1);
            return false;
        }
        growing.set(merged);
        ends[index(last - 1)] = end;
        return true;
    }

    private void storeGrowing() {
        if (isGrowingStale) {
            isGrowingStale = false;
            store(last - 1, growing);
        }
    }

    /** Writes the series of Legendre polynomials that has these moments, in powers of s. */
    private void store(long segment, MomentSums m) {
        double c2 = 2.5 * (3 * m.m2 - m.m0);
        double c3 = 3.5 * (5 * m.m3 - 3 * m.m1);
        double c4 = m.fourthLegendre() * 0.125;
        double c5 = m.fifthLegendre() * 0.125;
        int at = index(segment) * STRIDE;
        segments[at] = (float) (m.m0 - 0.5 * c2 + 3 * c4);
        segments[at + 1] = (float) (3 * m.m1 - 1.5 * c3 + 15 * c5);
        segments[at + 2] = (float) (1.5 * c2 - 30 * c4);
        segments[at + 3] = (float) (2.5 * c3 - 70 * c5);
        segments[at + 4] = (float) (35 * c4);
        segments[at + 5] = (float) (63 * c5);
        segments[at + SCALE] = 2 / (float) (endOf(segment) - startOf(segment));
        segments[at + LAST_S] = 1;
    }

    private static int index(long segment) {
        return (int) segment & MASK;
    }
}
