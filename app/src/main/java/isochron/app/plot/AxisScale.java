package isochron.app.plot;

import java.util.ArrayList;
import java.util.List;

/** Lays values along an axis, from position 0 to position 1. */
public record AxisScale(double from, double to, boolean isLogarithmic) {
    public AxisScale {
        if (!(from < to && Double.isFinite(to - from)) || (isLogarithmic && from <= 0)) {
            throw new IllegalArgumentException("There is no scale from " + from + " to " + to);
        }
    }

    public static AxisScale linear(double from, double to) {
        return new AxisScale(from, to, false);
    }

    public static AxisScale logarithmic(double from, double to) {
        return new AxisScale(from, to, true);
    }

    /** The least of 1, 2, 5, 10, 20... and their tenths that is at least {@code least}. */
    public static double roundStep(double least) {
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        double digit = least / decade - 1e-9;
        return decade * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
    }

    /** Outside 0..1 for a value beyond the ends. */
    public double positionOf(double value) {
        return isLogarithmic
                ? Math.log(Math.max(value, Double.MIN_NORMAL) / from) / Math.log(to / from)
                : (value - from) / (to - from);
    }

    public double valueAt(double position) {
        return isLogarithmic ? from * Math.pow(to / from, position) : from + position * (to - from);
    }

    /** Round values to mark, in rising order: at most about {@code most}. */
    public List<Double> ticks(int most) {
        int wanted = Math.max(2, most);
        if (!isLogarithmic || to / from < 5) {
            return multiples(wanted);
        }
        List<Double> ticks = inDecades(1, 1, 2, 5);
        if (ticks.size() > wanted) {
            ticks = inDecades(1, 1, 3);
        }
        for (int stride = 1; ticks.size() > wanted; stride++) {
            ticks = inDecades(stride, 1);
        }
        return ticks;
    }

    private List<Double> multiples(int most) {
        double step = roundStep((to - from) / most);
        double first = Math.ceil(from / step - 1e-9);
        List<Double> ticks = new ArrayList<>();
        for (int i = 0; i <= most && (first + i) * step <= to + 1e-9 * step; i++) {
            ticks.add((first + i) * step);
        }
        return ticks;
    }

    private List<Double> inDecades(int stride, int... digits) {
        List<Double> ticks = new ArrayList<>();
        for (int exponent = (int) Math.floor(Math.log10(from)); exponent <= Math.log10(to) + 1e-9; exponent++) {
            for (int digit : digits) {
                double value = digit * Math.pow(10, exponent);
                if (exponent % stride == 0 && value >= from * (1 - 1e-9) && value <= to * (1 + 1e-9)) {
                    ticks.add(value);
                }
            }
        }
        return ticks;
    }
}
