package isochron.dynamics.kernel;

/**
 * Works out the {@link Moments} of a {@link HeardPath} as it is read along a {@link PhaseCurve}. It integrates segment by
 * segment, so an edge is band-limited however fast it is passed, and in either direction.
 */
final class PathReader {
    // Gauss's rules of four and six points, which are symmetric: the places within 0..1, and half their weights.
    private static final double INNER = 0.3399810435848563;
    private static final double OUTER = 0.8611363115940526;
    private static final double[] SMOOTH_PLACES = {INNER, OUTER};
    private static final double[] SMOOTH_WEIGHTS = {0.3260725774312731, 0.1739274225687269};
    private static final double[] ROUGH_PLACES = {0.2386191860831969, 0.6612093864662645, 0.932469514203152};
    private static final double[] ROUGH_WEIGHTS = {0.2339569672863455, 0.1803807865240693, 0.0856622461895852};

    /** A sample is cut into parts until each is within this many cycles of a straight line. */
    private static final double MAX_SAG = 1e-3;

    private static final int MAX_PARTS = 6;

    /** A fraction of the sample that is too small to matter. */
    private static final double SLIVER = 1e-7;

    private final HeardPath path;
    private final PhaseCurve curve;
    /** Where the last reading ended. */
    private long segment;

    PathReader(HeardPath path, PhaseCurve curve) {
        this.path = path;
        this.curve = curve;
    }

    /** Adds {@code gain} times the moments of one sample, read {@code behind} cycles behind the curve. */
    void add(double behind, double gain, MomentSums moments) {
        path.prepare(curve.lowest - behind, curve.highest - behind);
        int parts = curve.sag < MAX_SAG ? 1 : (int) Math.min(MAX_PARTS, 1 + Math.sqrt(curve.sag / MAX_SAG));
        double from = -1;
        double fromPhase = curve.begin - behind;
        for (int part = 1; part < parts; part++) {
            double to = 2. * part / parts - 1;
            double toPhase = curve.at(to) - behind;
            addPart(from, to, fromPhase, toPhase, behind, gain, moments);
            from = to;
            fromPhase = toPhase;
        }
        addPart(from, 1, fromPhase, curve.end - behind, behind, gain, moments);
    }

    /** Cuts a nearly straight part of the sample where it passes from one segment to the next. */
    private void addPart(
            double from, double to, double fromPhase, double toPhase, double behind, double gain, MomentSums moments) {
        long at = path.find(fromPhase, segment);
        segment = path.find(toPhase, at);
        boolean isForward = segment > at;
        double done = from;
        for (; at != segment; at += isForward ? 1 : -1) {
            double border = isForward ? path.endOf(at) : path.startOf(at);
            double slope = (to - from) / (toPhase - fromPhase);
            double guess = from + (border - fromPhase) * slope;
            double crossing = guess + (border + behind - curve.at(guess)) * slope;
            crossing = crossing < to ? crossing : to;
            if (crossing > done + SLIVER) {
                integrate(at, done, crossing, behind, gain, moments);
                done = crossing;
            }
        }
        if (to > done + SLIVER) {
            integrate(at, done, to, behind, gain, moments);
        }
    }

    private void integrate(long at, double from, double to, double behind, double gain, MomentSums moments) {
        boolean isRough = path.isRough(at);
        double[] places = isRough ? ROUGH_PLACES : SMOOTH_PLACES;
        double[] weights = isRough ? ROUGH_WEIGHTS : SMOOTH_WEIGHTS;
        double low = path.startOf(at);
        double high = path.endOf(at);
        if (from == -1 && to == 1 && !isRough && curve.lowest - behind >= low && curve.highest - behind <= high) {
            integrateWhole(at, behind, gain, moments);
            return;
        }
        double half = 0.5 * (to - from);
        for (int pair = 0; pair < places.length; pair++) {
            double early = from + half - half * places[pair];
            double late = from + half + half * places[pair];
            double earlyPhase = curve.at(early) - behind;
            double latePhase = curve.at(late) - behind;
            double earlyValue;
            double lateValue;
            if (earlyPhase >= low && earlyPhase <= high && latePhase >= low && latePhase <= high) {
                earlyValue = path.valueWithin(at, earlyPhase);
                lateValue = path.valueWithin(at, latePhase);
            } else {
                earlyValue = path.valueAt(earlyPhase, at);
                lateValue = path.valueAt(latePhase, at);
            }
            double weight = half * gain * weights[pair];
            moments.addPoint(early, earlyValue * weight);
            moments.addPoint(late, lateValue * weight);
        }
    }

    /** The usual case, in half the time: a whole sample within a smooth segment, whose points are symmetric. */
    private void integrateWhole(long at, double behind, double gain, MomentSums moments) {
        double innerEarly = path.valueWithin(at, curve.at(-INNER) - behind);
        double innerLate = path.valueWithin(at, curve.at(INNER) - behind);
        double outerEarly = path.valueWithin(at, curve.at(-OUTER) - behind);
        double outerLate = path.valueWithin(at, curve.at(OUTER) - behind);
        moments.addPair(INNER, innerEarly, innerLate, gain * SMOOTH_WEIGHTS[0]);
        moments.addPair(OUTER, outerEarly, outerLate, gain * SMOOTH_WEIGHTS[1]);
    }
}
