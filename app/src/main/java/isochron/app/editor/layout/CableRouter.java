package isochron.app.editor.layout;

import isochron.engine.patch.Position;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes cables round the cards that their plain curves would pass behind: by the shortest way among the cards' corners. A
 * cable that would lie on an earlier one is moved aside, so that they run side by side.
 */
public final class CableRouter {
    private static final double CLEARANCE = 4;
    private static final double FIRST_LANE = 10;
    private static final double LANE = 5;
    private static final int LANES = 12;

    /** Cables that cross at a flat angle are close for about this long. */
    private static final double MAX_SHARED_LENGTH = 24;

    /** A cable leaves its output past the count of voices, and comes straight into its input. */
    private static final double OUT_STUB = 24;

    private static final double IN_STUB = 16;
    private static final double RADIUS = 18;
    private static final int SAMPLES = 96;
    private static final int CHORDS = 16;

    /** A point that a cable may turn at, and the way there. Its corner is -1 at a stub. */
    private record Turn(
            Position at,
            int corner,
            double length,
            @Nullable Turn before) {}

    private final List<Box> cards;
    private final List<List<Position>> ways = new ArrayList<>();

    public CableRouter(List<Box> cards) {
        this.cards = cards;
    }

    /** The plain curve if that is clear, or if there is no way round. */
    public CableCurve route(CableCurve plain) {
        boolean isDirect = plain.end().x() >= plain.start().x() && !isHidden(plain);
        CableCurve best = plain;
        List<Position> bestWay = List.of();
        double least = Double.POSITIVE_INFINITY;
        for (int lane = 0; lane < LANES && least > MAX_SHARED_LENGTH; lane++) {
            CableCurve skewed = isDirect ? skewed(plain, lane) : plain;
            List<Position> way =
                    !isDirect ? way(plain, lane) : lane > 0 && isHidden(skewed) ? List.of() : chords(skewed);
            double shared = way.isEmpty() ? Double.POSITIVE_INFINITY : sharedLength(way);
            if (shared < least) {
                least = shared;
                bestWay = way;
                best = isDirect ? skewed : rounded(way);
            }
        }
        if (!bestWay.isEmpty()) {
            ways.add(bestWay);
        }
        return best;
    }

    /** A plain curve with its middle moved sideways, to the right and the left in turn. */
    private static CableCurve skewed(CableCurve plain, int lane) {
        int steps = lane % 2 == 0 ? -lane / 2 : (lane + 1) / 2;
        double dx = 2 * LANE * steps;
        List<Position> points = plain.points();
        return new CableCurve(
                List.of(plain.start(), points.get(1).plus(dx, 0), points.get(2).plus(dx, 0), plain.end()));
    }

    private static List<Position> chords(CableCurve curve) {
        return IntStream.rangeClosed(0, CHORDS)
                .mapToObj(i -> curve.at((double) i / CHORDS))
                .toList();
    }

    /** How far a way runs on earlier ones. Cables that meet at a port may do so. */
    private double sharedLength(List<Position> way) {
        List<Line2D> others = new ArrayList<>();
        for (List<Position> other : ways) {
            if (!other.get(0).equals(way.get(0)) && !other.get(other.size() - 1).equals(way.get(way.size() - 1))) {
                for (int i = 1; i < other.size(); i++) {
                    others.add(new Line2D.Double(
                            other.get(i - 1).x(),
                            other.get(i - 1).y(),
                            other.get(i).x(),
                            other.get(i).y()));
                }
            }
        }
        double shared = 0;
        for (int i = 1; i < way.size(); i++) {
            double length = CableCurve.distance(way.get(i - 1), way.get(i));
            int steps = (int) Math.min(SAMPLES, Math.ceil(length / Grid.STEP));
            Box leg = Box.between(way.get(i - 1), way.get(i)).grown(LANE);
            List<Line2D> near = others.stream()
                    .filter(line -> line.intersects(leg.x(), leg.y(), leg.width(), leg.height()))
                    .toList();
            for (int step = 0; step < steps && !near.isEmpty(); step++) {
                Position point = between(way.get(i - 1), way.get(i), (step + 0.5) / steps);
                shared += near.stream().anyMatch(line -> line.ptSegDist(point.x(), point.y()) < LANE / 2)
                        ? length / steps
                        : 0;
            }
        }
        return shared;
    }

    /** The corners of the shortest way in a lane; none if there is no way. */
    private List<Position> way(CableCurve plain, int lane) {
        double shift = LANE * (lane % 4);
        Turn last = search(
                plain.start().plus(OUT_STUB + shift, 0),
                plain.end().plus(-IN_STUB - shift, 0),
                FIRST_LANE + LANE * lane);
        if (last == null) {
            return List.of();
        }
        List<Position> way = new ArrayList<>(List.of(plain.end()));
        for (Turn turn = last; turn != null; turn = turn.before()) {
            way.add(turn.at());
        }
        way.add(plain.start());
        Collections.reverse(way);
        return way;
    }

    private boolean isHidden(CableCurve curve) {
        Box bounds = curve.bounds().grown(CLEARANCE);
        return cards.stream().filter(bounds::overlaps).anyMatch(card -> {
            boolean isOwn =
                    card.grown(1).contains(curve.start()) || card.grown(1).contains(curve.end());
            Box box = card.grown(isOwn ? -1 : CLEARANCE);
            return IntStream.range(1, SAMPLES).anyMatch(i -> box.contains(curve.at((double) i / SAMPLES)));
        });
    }

    /** A*, which tests a straight stretch for cards only once it is the best one left. */
    private @Nullable Turn search(Position from, Position to, double margin) {
        Queue<Turn> open = new PriorityQueue<>(
                Comparator.comparingDouble(turn -> turn.length() + CableCurve.distance(turn.at(), to)));
        open.add(new Turn(from, -1, 0, null));
        boolean[] isReached = new boolean[4 * cards.size()];
        while (!open.isEmpty()) {
            Turn turn = open.remove();
            Turn before = turn.before();
            if (before != null) {
                if ((turn.corner() >= 0 && isReached[turn.corner()]) || isBlocked(before.at(), turn.at())) {
                    continue;
                }
                if (turn.corner() < 0) {
                    return turn;
                }
                isReached[turn.corner()] = true;
            }
            open.add(next(turn, to, -1));
            for (int corner = 0; corner < isReached.length; corner++) {
                if (!isReached[corner]) {
                    open.add(next(turn, corner(corner, margin), corner));
                }
            }
        }
        return null;
    }

    private static Turn next(Turn turn, Position at, int corner) {
        return new Turn(at, corner, turn.length() + CableCurve.distance(turn.at(), at), turn);
    }

    private Position corner(int index, double margin) {
        Box box = cards.get(index / 4).grown(margin);
        return new Position(index % 2 == 0 ? box.x() : box.right(), index % 4 < 2 ? box.y() : box.bottom());
    }

    private boolean isBlocked(Position a, Position b) {
        for (Box card : cards) {
            Box box = card.grown(CLEARANCE);
            if (new Rectangle2D.Double(box.x(), box.y(), box.width(), box.height())
                    .intersectsLine(a.x(), a.y(), b.x(), b.y())) {
                return true;
            }
        }
        return false;
    }

    private static CableCurve rounded(List<Position> way) {
        List<Position> points = new ArrayList<>(List.of(way.get(0)));
        for (int i = 1; i < way.size(); i++) {
            Position corner = way.get(i);
            boolean isEnd = i == way.size() - 1;
            Position in = isEnd ? corner : toward(corner, way.get(i - 1));
            points.addAll(List.of(points.get(points.size() - 1), in, in));
            if (!isEnd) {
                Position out = toward(corner, way.get(i + 1));
                points.addAll(List.of(between(in, corner, 2.0 / 3), between(out, corner, 2.0 / 3), out));
            }
        }
        return new CableCurve(points);
    }

    private static Position toward(Position corner, Position other) {
        return between(corner, other, Math.min(0.5, RADIUS / CableCurve.distance(corner, other)));
    }

    private static Position between(Position a, Position b, double fraction) {
        return a.plus(fraction * (b.x() - a.x()), fraction * (b.y() - a.y()));
    }
}
