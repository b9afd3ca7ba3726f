package isochron.classic.dsp;

import isochron.api.Point;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The points of the curves that cards draw. */
public final class Graphs {
    /** About one for each pixel of a card. */
    private static final int STEPS = 160;

    private static final double LOWEST_HZ = 20;
    private static final double HIGHEST_HZ = 20_000;
    private static final double BOTTOM_DB = -36;
    private static final double TOP_DB = 18;

    private Graphs() {}

    /** Two cycles of a wave from -1 to 1, which is given by its phase in cycles. */
    public static List<Point> wave(DoubleUnaryOperator ofPhase) {
        return sampled(x -> (1 + ofPhase.applyAsDouble(2 * x)) / 2);
    }

    /** A gain, given by the frequency in hertz, in decibels over the octaves that can be heard. */
    public static List<Point> response(DoubleUnaryOperator gainAtHz) {
        return sampled(x -> {
            double decibels = 20 * Math.log10(gainAtHz.applyAsDouble(LOWEST_HZ * Math.pow(HIGHEST_HZ / LOWEST_HZ, x)));
            return decibels > BOTTOM_DB ? Math.min(1, (decibels - BOTTOM_DB) / (TOP_DB - BOTTOM_DB)) : 0;
        });
    }

    private static List<Point> sampled(DoubleUnaryOperator height) {
        return IntStream.rangeClosed(0, STEPS)
                .mapToObj(i -> new Point((double) i / STEPS, height.applyAsDouble((double) i / STEPS)))
                .toList();
    }
}
