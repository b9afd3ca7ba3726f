package isochron.dynamics.kernel;

import isochron.dynamics.code.Program;
import isochron.dynamics.code.Value;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;

/**
 * Sums up what is heard during one sample as the integrals of its product with 1, u, u² and so on, where u runs from -1 to
 * 1 across the sample. They hold all that {@link Lowpass} needs, however many steps the sample took and wherever they fell.
 */
final class Moments {
    /** With six, the filter's images lie about 100 dB down. */
    static final int COUNT = 6;

    /** The points of Gauss's four-point rule within -1..1, and their weights. */
    static final List<Double> PLACES =
            List.of(-0.8611363115940526, -0.3399810435848563, 0.3399810435848563, 0.8611363115940526);

    private static final double[] WEIGHTS = {
        0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269
    };

    private Moments() {}

    /** The weight of one of the {@link #PLACES}. They sum to 1. */
    static double weight(int point) {
        return WEIGHTS[point];
    }

    /**
     * Adds one step.
     *
     * @param heard the heard value at the step's {@link #PLACES}
     * @param remaining the fraction of the sample that was left before the step
     * @param length the step's fraction of the sample
     * @param counts the condition under which the step is taken
     */
    static void add(Program program, List<Value> heard, Value remaining, Value length, Value counts) {
        Value middle = remaining.times(-2).plus(1).plus(length);
        add(program, heard, middle, length, counts::choose, k -> program.load(Slots.MOMENTS + k));
    }

    /** The same bits for a step that is taken in every lane, and is the whole sample. */
    static void setWhole(Program program, List<Value> heard) {
        add(program, heard, program.constant(0), program.constant(1), (taken, not) -> taken, k -> program.constant(0));
    }

    private static void add(
            Program program,
            List<Value> heard,
            Value middle,
            Value length,
            BinaryOperator<Value> ifTaken,
            IntFunction<Value> before) {
        Value gain = program.load(Slots.GAIN);
        Value weight = length.times(gain);
        Value latest =
                heard.get(heard.size() - 1).minus(program.load(Slots.MEAN)).times(gain);
        program.store(Slots.HELD, ifTaken.apply(latest, program.load(Slots.HELD)));
        Value[] sums = new Value[COUNT];
        for (int k = 0; k < COUNT; k++) {
            sums[k] = before.apply(k);
        }
        for (int point = 0; point < WEIGHTS.length; point++) {
            Value u = middle.plus(length.times(PLACES.get(point)));
            Value area = heard.get(point).minus(program.load(Slots.MEAN)).times(weight.times(WEIGHTS[point]));
            Value even = ifTaken.apply(area, program.constant(0));
            Value odd = even.times(u);
            Value square = u.times(u);
            Value[] powers = {program.constant(1), square, square.times(square)};
            sums[0] = sums[0].plusUnfused(even);
            for (int k = 1; k < COUNT; k++) {
                sums[k] = sums[k].plus((k % 2 == 0 ? even : odd).times(powers[k / 2]));
            }
        }
        for (int k = 0; k < COUNT; k++) {
            program.store(Slots.MOMENTS + k, sums[k]);
        }
    }
}
