package isochron.dynamics.calibration;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * The numbers of a {@link Reading} over a stretch of a {@link Line}, each as a cubic in a position that runs from 0 to 1. Immutable.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages.
 */
public final class LinePiece {
    /** The coefficients of a cubic. */
    public static final int TERMS = 4;

    /** How far a cubic may miss a node: 0.05 cent of the period, and -80 dB of the levels. */
    private static final double PERIOD_ERROR = 3e-5;

    private static final double LEVEL_ERROR = 1e-4;

    /** How many times the steps that a node needs a piece may ask for, by its rate and by its share. */
    private static final double SPARE_RATE = 1.06;

    private static final double SPARE_SHARE = 1.1;

    /**
     * Where the nodes' needs scatter, a piece of up to so many cells may ask for this many times their steps. Otherwise a parameter
     * that moves at audio rate would need another piece in every sample.
     */
    private static final int SHORT_CELLS = 8;

    private static final double SHORT_SPARE = 1.4;

    private final int parameter;
    private final float low;
    private final float high;
    private final float[] coefficients = new float[Reading.SIZE * TERMS];
    private final float stepShare;

    /** A straight line through two nodes, or a cubic through four of many. Their cells must then divide by four. */
    LinePiece(int parameter, float low, float high, List<CycleTuning> nodes) {
        this.parameter = parameter;
        this.low = low;
        this.high = high;
        stepShare = (float) shares(nodes).getMax();
        int cells = nodes.size() - 1;
        for (int number = 0; number < Reading.SIZE; number++) {
            double first = nodes.get(0).number(number);
            double last = nodes.get(cells).number(number);
            if (number == Reading.STEP_RATE && (cells == 1 || !hasEqualSteps(nodes))) {
                coefficients[number * TERMS] = cells == 1 ? (float) Math.max(first, last) : Float.POSITIVE_INFINITY;
                continue;
            }
            // The chord plus t (1 - t) (a + b t), through the nodes at a quarter and at three quarters.
            double early = cells == 1 ? 0 : nodes.get(cells / 4).number(number) - (3 * first + last) / 4;
            double late = cells == 1 ? 0 : nodes.get(3 * cells / 4).number(number) - (first + 3 * last) / 4;
            double b = (late - early) * 32 / 3;
            double a = early * 16 / 3 - b / 4;
            coefficients[number * TERMS] = (float) first;
            coefficients[number * TERMS + 1] = (float) (last - first + a);
            coefficients[number * TERMS + 2] = (float) (b - a);
            coefficients[number * TERMS + 3] = (float) -b;
        }
        float shortfall = 0;
        for (int i = 0; i <= cells && hasEqualSteps(nodes); i++) {
            shortfall = Math.max(shortfall, nodes.get(i).stepRate() - at(Reading.STEP_RATE, (float) i / cells));
        }
        coefficients[Reading.STEP_RATE * TERMS] += shortfall;
    }

    /** The parameter that it runs along. */
    public int parameter() {
        return parameter;
    }

    /** The parameter's value at position 0. */
    public float low() {
        return low;
    }

    /** The same at position 1. */
    public float high() {
        return high;
    }

    /** The coefficient of a power of the position, in the number that has this place in a reading. */
    public float coefficient(int number, int power) {
        return coefficients[number * TERMS + power];
    }

    /** The {@link Tracker#stepShare} throughout. */
    public float stepShare() {
        return stepShare;
    }

    /** One number at a position. */
    float at(int number, float position) {
        float sum = 0;
        for (int power = TERMS - 1; power >= 0; power--) {
            sum = sum * position + coefficient(number, power);
        }
        return sum;
    }

    /** Whether it may stand for all the nodes that it was made from. At a bifurcation it may not. */
    boolean fits(List<CycleTuning> nodes) {
        boolean isShort = nodes.size() - 1 <= SHORT_CELLS;
        // With a share below 1 the rate also says how much lag to make up for.
        double spareRate = isShort && stepShare >= 1 ? SHORT_SPARE : SPARE_RATE;
        boolean fits = stepShare
                <= (isShort ? SHORT_SPARE : SPARE_SHARE) * shares(nodes).getMin();
        for (int i = 0; fits && i < nodes.size(); i++) {
            CycleTuning node = nodes.get(i);
            float position = (float) i / (nodes.size() - 1);
            double span = node.gain() > 0
                    ? 2 / node.gain()
                    : node.attractor().max() - node.attractor().min();
            fits = node.sounding() == nodes.get(0).sounding()
                    && Math.abs(at(Reading.PERIOD, position) - node.period()) <= PERIOD_ERROR * node.period()
                    && Math.abs(at(Reading.GAIN, position) - node.gain()) <= LEVEL_ERROR * node.gain()
                    && Math.abs(at(Reading.CENTRE, position) - node.centre()) <= LEVEL_ERROR * span / 2
                    && Math.abs(at(Reading.MEAN, position) - node.mean()) <= LEVEL_ERROR * span / 2
                    && at(Reading.STEP_RATE, position) <= spareRate * node.stepRate();
        }
        return fits;
    }

    private static boolean hasEqualSteps(List<CycleTuning> nodes) {
        return nodes.stream().allMatch(node -> Float.isFinite(node.stepRate()));
    }

    private static DoubleSummaryStatistics shares(List<CycleTuning> nodes) {
        return nodes.stream().mapToDouble(CycleTuning::stepShare).summaryStatistics();
    }
}
