package isochron.dynamics.kernel;

import isochron.dynamics.code.Autonomous;
import isochron.dynamics.code.Formulas;
import isochron.dynamics.code.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The part of a step's program that speaks with {@link DelayLines}. */
final class DelayWriter {
    /** The rate of a lag is measured over this fraction of a period. */
    private static final double PROBE_PERIODS = 1e-3;

    private final StepWriter step;
    private final Autonomous system;
    private final Value duration;

    /** For a step that takes {@code duration} of system time. */
    DelayWriter(StepWriter step, Autonomous system, Value duration) {
        this.step = step;
        this.system = system;
        this.duration = duration;
    }

    /** A point at a fraction of the step, with the delayed values put into the states that hold them. */
    List<Value> filledIn(List<Value> point, double fraction) {
        List<Value> filled = new ArrayList<>(point);
        for (int i = 0; i < system.delays().size(); i++) {
            Autonomous.Delay delay = system.delays().get(i);
            Value value = interpolated(Slots.delay(i) + Slots.DELAYED, fraction);
            if (!delay.isSteady()) {
                // The history was read at a predicted lag, and its slope makes up for the prediction's error.
                Value predicted = step.load(Slots.delay(i) + Slots.LAG)
                        .plus(step.load(Slots.delay(i) + Slots.LAG_RATE).times(duration.times(fraction)));
                Value error = predicted.minus(lag(delay, step.at(filled)));
                Value rate = interpolated(Slots.delay(i) + Slots.DELAYED_RATE, fraction);
                value = value.plus(rate.times(error.atMost(duration).atLeast(duration.negated())));
            }
            filled.set(delay.holder(), value);
        }
        return filled;
    }

    /** Stores the lags for the next step, which starts from {@code state} at about these rates. */
    void storeLags(List<Value> state, List<Value> rates) {
        Value probe = step.load(Slots.PERIOD).times(PROBE_PERIODS);
        for (int i = 0; i < system.delays().size(); i++) {
            Autonomous.Delay delay = system.delays().get(i);
            Value lag = lag(delay, step.at(state));
            storeIfActive(Slots.delay(i) + Slots.LAG, lag);
            if (!delay.isSteady()) {
                Value later = lag(
                        delay,
                        step.at(step.each(k -> state.get(k).plus(rates.get(k).times(probe)))));
                Value rate = later.minus(lag).over(probe);
                storeIfActive(
                        Slots.delay(i) + Slots.LAG_RATE,
                        rate.abs().below(Float.MAX_VALUE).choose(rate, 0));
            }
        }
    }

    /** Stores the system time that was taken, and the delayed states: values and rates at the start, middle and end. */
    void storeRecords(Value advance, List<List<Value>> valuesAndRates) {
        step.program.store(Slots.ADVANCE, advance);
        List<Integer> delayed = system.delayedStates();
        for (int history = 0; history < delayed.size(); history++) {
            for (int i = 0; i < valuesAndRates.size(); i++) {
                step.program.store(
                        Slots.record(history) + i, valuesAndRates.get(i).get(delayed.get(history)));
            }
        }
    }

    private void storeIfActive(int slot, Value value) {
        step.program.store(slot, step.isActive.choose(value, step.load(slot)));
    }

    private static Value lag(Autonomous.Delay delay, Formulas point) {
        return point.valueOf(delay.lag()).atLeast(0);
    }

    /** Lagrange's polynomial through the step's quarters. */
    private Value interpolated(int firstSlot, double fraction) {
        double place = fraction * (Slots.QUARTERS - 1);
        Value sum = step.program.constant(0);
        for (int i = 0; i < Slots.QUARTERS; i++) {
            int node = i;
            double weight = IntStream.range(0, Slots.QUARTERS)
                    .filter(other -> other != node)
                    .mapToDouble(other -> (place - other) / (node - other))
                    .reduce(1, (a, b) -> a * b);
            sum = weight == 0 ? sum : sum.plus(step.load(firstSlot + i).times(weight));
        }
        return sum;
    }
}
