package isochron.nonlinear.loops;

import isochron.api.Point;
import isochron.api.Setting;
import isochron.api.dsp.Signals;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A closed curve: the circle, or Essl's tensioned Catmull-Rom spline. A spline is linear in its slope
 * {@code s = (1 - tension)/2}, so tension can be modulated without rebuilding anything. Immutable.
 */
final class Loop {
    static final double MIN_TENSION = -1;
    static final double MAX_TENSION = 5;

    /** These points stand for the true circle. Once one is moved they are a spline like any other. */
    private static final List<Point> CIRCLE = ring(8, 1);

    private static final List<Setting.Preset<List<Point>>> PRESETS = List.of(
            new Setting.Preset<>("circle", CIRCLE),
            // Essl (10) and (11).
            new Setting.Preset<>(
                    "diamond", List.of(new Point(0, 1), new Point(1, 0), new Point(0, -1), new Point(-1, 0))),
            new Setting.Preset<>(
                    "l-shape",
                    List.of(
                            new Point(0.65, 0.65),
                            new Point(0.75, -0.7),
                            new Point(-0.8, -0.85),
                            new Point(0.6, -0.6))),
            new Setting.Preset<>("star", ring(10, 0.35)));

    /** Points further out are drawn in to here, so that no power of them overflows. */
    private static final double FURTHEST = 1e3;

    /** Even sides take hold within this of a tension of 1. It is a multiple of the spacing of {@link ProjectionPeaks}. */
    private static final double EVENING_WIDTH = 0.5;

    private final boolean isCircle;
    private final boolean evenSides;

    /** The points, with one from the far end before them and three after them. */
    private final double[] xs;

    private final double[] ys;

    Loop(List<Point> points, boolean evenSides) {
        this.evenSides = evenSides;
        isCircle = points.equals(CIRCLE);
        xs = new double[points.size() + 4];
        ys = new double[points.size() + 4];
        for (int i = 0; i < xs.length; i++) {
            Point point = points.get(Math.floorMod(i - 1, points.size()));
            xs[i] = Signals.clamp(point.x(), -FURTHEST, FURTHEST);
            ys[i] = Signals.clamp(point.y(), -FURTHEST, FURTHEST);
        }
    }

    /** A setting that holds a loop, and starts at the given preset. */
    static Setting.Points setting(String name, String initial) {
        List<Setting.Preset<List<Point>>> presets = PRESETS.stream()
                .sorted(Comparator.comparing(preset -> !preset.name().equals(initial)))
                .toList();
        return Setting.points(name, 3, 64, presets);
    }

    /**
     * At a tension of 1 the spline is a polygon, but one that is travelled by stops and starts: it halts at every corner.
     * This is how much of that easing is taken out, 0..1, which makes the diamond a true triangle wave.
     */
    double evenness(double tension) {
        return evenSides ? Math.max(0, 1 - Math.abs(tension - 1) / EVENING_WIDTH) : 0;
    }

    /** At a phase from 0 to 1. */
    double x(double phase, double tension) {
        return isCircle ? Signals.sinCycles(phase + 0.25) : spline(xs, phase, tension);
    }

    double y(double phase, double tension) {
        return isCircle ? Signals.sinCycles(phase) : spline(ys, phase, tension);
    }

    /** The greatest magnitude of {@code x sine + y cosine} round the loop, exactly. */
    double reach(double tension, double sine, double cosine) {
        if (isCircle) {
            return 1;
        }
        double[] heights = new double[xs.length];
        for (int i = 0; i < heights.length; i++) {
            heights[i] = xs[i] * sine + ys[i] * cosine;
        }
        double reach = 0;
        for (int i = 0; i < heights.length - 4; i++) {
            double rise = heights[i + 2] - heights[i + 1];
            double leaving = slope(heights, i + 1, rise, tension);
            double arriving = slope(heights, i + 2, rise, tension);
            // The roots of the slope a t² + 2 b t + leaving, in the form that survives a = 0.
            double a = 3 * (leaving + arriving - 2 * rise);
            double b = 3 * rise - 2 * leaving - arriving;
            double q = -b - Math.copySign(Math.sqrt(b * b - a * leaving), b);
            for (double t : new double[] {0, q / a, leaving / q}) {
                if (t >= 0 && t < 1) {
                    reach = Math.max(reach, Math.abs(segment(heights, i, t, tension)));
                }
            }
        }
        return reach;
    }

    private double spline(double[] values, double phase, double tension) {
        double place = phase * (values.length - 4);
        int i = (int) place;
        return segment(values, i, place - i, tension);
    }

    /** Essl (9), in Hermite's form. */
    private double segment(double[] values, int i, double t, double tension) {
        double rise = values[i + 2] - values[i + 1];
        double leaving = slope(values, i + 1, rise, tension);
        double arriving = slope(values, i + 2, rise, tension);
        return values[i + 1]
                + t * (leaving + t * (3 * rise - 2 * leaving - arriving + t * (leaving + arriving - 2 * rise)));
    }

    private double slope(double[] values, int point, double rise, double tension) {
        return (1 - tension) / 2 * (values[point + 1] - values[point - 1]) + evenness(tension) * rise;
    }

    /** Points at equal angles, every other one at a smaller radius. Rounded, so that they survive a file unchanged. */
    private static List<Point> ring(int count, double innerRadius) {
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double radius = i % 2 == 0 ? 1 : innerRadius;
                    double angle = 2 * Math.PI * i / count;
                    return new Point(
                            Math.round(1e3 * radius * Math.cos(angle)) / 1e3,
                            Math.round(1e3 * radius * Math.sin(angle)) / 1e3);
                })
                .toList();
    }
}
