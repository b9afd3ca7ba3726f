package isochron.app.editor.layout;

import isochron.engine.patch.Position;
import java.util.List;

/**
 * The way that a cable takes, as cubic Bézier segments.
 *
 * @param points the start, and then two control points and an end for each segment
 */
public record CableCurve(List<Position> points) {
    private static final double MIN_REACH = 24;
    private static final double MAX_REACH = 160;
    private static final double LOOP_REACH = 36;
    private static final double LOOP_CLEARANCE = 12;

    /** Loops from lower ports go higher, by this fraction of the port's depth, so that they do not lie on one another. */
    private static final double LOOP_SPREAD = 0.06;

    private static final int SAMPLES_PER_SEGMENT = 24;

    /** A curve that leaves an output to the right and reaches an input from the left. */
    public static CableCurve between(Position from, Position to) {
        double span = Math.abs(to.x() - from.x()) / 2 + Math.abs(to.y() - from.y()) / 8;
        double reach = Math.max(MIN_REACH, Math.min(MAX_REACH, span));
        return new CableCurve(List.of(from, from.plus(reach, 0), to.plus(-reach, 0), to));
    }

    /** As {@link #between(Position, Position)}, but a cable that runs backward goes round its cards, not behind them. */
    public static CableCurve between(Position from, Box source, Position to, Box target) {
        if (to.x() >= from.x()) {
            return between(from, to);
        }
        double upperBottom = Math.min(source.bottom(), target.bottom());
        double lowerTop = Math.max(source.y(), target.y());
        double y = upperBottom < lowerTop
                ? (upperBottom + lowerTop) / 2 + (source.y() < target.y() ? 4 : 10)
                : Math.min(source.y(), target.y()) - LOOP_CLEARANCE - LOOP_SPREAD * (from.y() - source.y());
        Position out = new Position(from.x(), y);
        Position in = new Position(to.x(), y);
        return new CableCurve(List.of(
                from,
                from.plus(LOOP_REACH, 0),
                out.plus(LOOP_REACH, 0),
                out,
                out,
                in,
                in,
                in.plus(-LOOP_REACH, 0),
                to.plus(-LOOP_REACH, 0),
                to));
    }

    public Position start() {
        return points.get(0);
    }

    public Position end() {
        return points.get(points.size() - 1);
    }

    /** The point at a fraction, 0..1, of the way. */
    public Position at(double fraction) {
        int segment = Math.min(segments() - 1, (int) (fraction * segments()));
        double t = fraction * segments() - segment;
        double u = 1 - t;
        double[] weights = {u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t};
        Position sum = new Position(0, 0);
        for (int i = 0; i < weights.length; i++) {
            Position point = points.get(3 * segment + i);
            sum = sum.plus(weights[i] * point.x(), weights[i] * point.y());
        }
        return sum;
    }

    /** A rectangle that the curve stays within. */
    public Box bounds() {
        return Box.around(
                        points.stream().map(point -> Box.between(point, point)).toList())
                .orElseThrow();
    }

    public double distanceTo(Position point) {
        int samples = SAMPLES_PER_SEGMENT * segments();
        double least = Double.POSITIVE_INFINITY;
        Position a = start();
        for (int i = 1; i <= samples; i++) {
            Position b = at((double) i / samples);
            least = Math.min(least, distanceToChord(point, a, b));
            a = b;
        }
        return least;
    }

    public static double distance(Position a, Position b) {
        return Math.hypot(a.x() - b.x(), a.y() - b.y());
    }

    private static double distanceToChord(Position point, Position a, Position b) {
        double dx = b.x() - a.x();
        double dy = b.y() - a.y();
        double along = ((point.x() - a.x()) * dx + (point.y() - a.y()) * dy) / Math.max(1e-9, dx * dx + dy * dy);
        double fraction = Math.max(0, Math.min(1, along));
        return distance(point, a.plus(fraction * dx, fraction * dy));
    }

    private int segments() {
        return points.size() / 3;
    }
}
