package isochron.app.editor.display;

import isochron.api.Point;
import java.util.ArrayList;
import java.util.List;

/** The changes that can be made to a loop's points. */
final class LoopEdits {
    /** Points are placed to a hundredth, which is finer than a pixel of the card and reads well in a patch file. */
    private static final double STEPS_PER_UNIT = 100;

    private LoopEdits() {}

    static List<Point> moved(List<Point> points, int index, Point to) {
        List<Point> changed = new ArrayList<>(points);
        changed.set(index, placed(to));
        return changed;
    }

    static List<Point> without(List<Point> points, int index) {
        List<Point> changed = new ArrayList<>(points);
        changed.remove(index);
        return changed;
    }

    /** Adds a point between the two neighbours for which it is the least detour. */
    static List<Point> with(List<Point> points, Point added) {
        int best = 0;
        double least = Double.MAX_VALUE;
        for (int i = 0; i < points.size(); i++) {
            Point from = points.get(i);
            Point to = points.get((i + 1) % points.size());
            double detour = distance(from, added) + distance(added, to) - distance(from, to);
            if (detour < least) {
                least = detour;
                best = i + 1;
            }
        }
        List<Point> changed = new ArrayList<>(points);
        changed.add(best, placed(added));
        return changed;
    }

    private static Point placed(Point point) {
        return new Point(placed(point.x()), placed(point.y()));
    }

    private static double placed(double coordinate) {
        return Math.round(STEPS_PER_UNIT * Math.max(-1, Math.min(1, coordinate))) / STEPS_PER_UNIT;
    }

    private static double distance(Point a, Point b) {
        return Math.hypot(a.x() - b.x(), a.y() - b.y());
    }
}
