package isochron.dynamics.calibration;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Where the size of an oscillation is heading, when it changes too slowly to be followed to the end. */
enum AmplitudeTrend {
    /** It rises and falls, or there are too few turns to tell. */
    NONE,
    /** It tends to a limit. */
    SETTLING,
    /** It tends to nothing. */
    DYING,
    /** It grows ever faster. */
    EXPLODING;

    private static final int MIN_TURNS = 12;

    /** Swings are read at the ends of steps, and so are a little uneven. */
    private static final double ROUGHNESS = 0.01;

    /** A swing that is heading below this fraction of its size is taken to be dying. */
    private static final double DYING_FRACTION = 0.5;

    static AmplitudeTrend of(List<Double> swings) {
        int count = swings.size();
        if (count < MIN_TURNS) {
            return NONE;
        }
        int third = count / 3;
        DoubleSummaryStatistics early = part(swings, count - 3 * third, third);
        DoubleSummaryStatistics late = part(swings, count - third, third);
        double first = early.getAverage();
        double middle = part(swings, count - 2 * third, third).getAverage();
        double last = late.getAverage();
        boolean falls = late.getMax() * (1 + ROUGHNESS) < early.getMin();
        boolean rises = early.getMax() * (1 + ROUGHNESS) < late.getMin();
        double ratio = (last - middle) / (middle - first);
        if (!(falls || rises) || !(ratio > 0)) {
            return NONE;
        } else if (ratio >= 1) {
            return falls ? DYING : last > 4 * first ? EXPLODING : SETTLING;
        }
        // Aitken's extrapolation.
        return last + (last - middle) * ratio / (1 - ratio) < DYING_FRACTION * last ? DYING : SETTLING;
    }

    private static DoubleSummaryStatistics part(List<Double> values, int from, int count) {
        return values.subList(from, from + count).stream()
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
    }
}
