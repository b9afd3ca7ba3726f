package isochron.dynamics.kernel;

import isochron.dynamics.code.Autonomous;
import isochron.dynamics.code.Functions;
import isochron.dynamics.code.Program;
import isochron.dynamics.code.Value;
import java.util.List;

/**
 * One step of a flow: two classical Runge-Kutta steps, whose error is judged by how far they are from Simpson's rule. Each
 * lane has its own length of step, and never steps across the end of a sample. The program changes nothing in a lane that
 * has finished, so it is simply run until all have.
 */
final class FlowStep extends StepWriter {
    /** An error below this fraction of the span is lost in a float's rounding. */
    private static final double ROUNDING = 3e-9;

    /** An oscillator that is running out of steps gives up accuracy, down to this, before it gives up its pitch. */
    private static final double LOOSEST_ERROR = 2e-3;

    private static final double LOW_BUDGET = OutputStage.MAX_STEP_BUDGET / 4;

    /** A step is taken unless its error is this many times what it aimed for. */
    private static final double REJECTION_FACTOR = 2;

    /** Within a spike the state moves at many spans a period. The error allowed stops growing at this many. */
    private static final double MAX_MOVEMENT = 10;

    private static final double MIN_GROWTH = 0.2;
    private static final double MAX_GROWTH = 4;

    /** A classical step, with its rates at both ends, and six times its mean rate. */
    private record Half(List<Value> from, List<Value> first, List<Value> sum, List<Value> last) {}

    private final Value allowed = load(Slots.STEP_SIZE).cappedAt(load(Slots.LONGEST));

    /** The step's fraction of the sample. Two equal steps are better than a long one and a short one. */
    private final Value length = allowed.below(remaining).choose(allowed.cappedAt(remaining.times(0.5)), remaining);

    /** The system time of a half. */
    private final Value h = length.times(load(Slots.SPAN).times(0.5));

    private FlowStep(Autonomous system, StateScales scales) {
        super(system, scales);
    }

    /** Writes the program, with errors {@code strictness} times smaller than usual. */
    static Program write(Autonomous system, StateScales scales, double strictness) {
        FlowStep step = new FlowStep(system, scales);
        step.write(ROUNDING * scales.coarseness(), strictness);
        return step.program;
    }

    private void write(double rounding, double strictness) {
        Value sixth = h.times(1. / 6);
        List<Value> first = at(state).rules();
        List<Value> earlySum = rungeKutta(state, first);
        List<Value> halfWay = ahead(state, earlySum, sixth);
        List<Value> middle = at(halfWay).rules();
        List<Value> lateSum = rungeKutta(halfWay, middle);
        // Compensated summation: at low pitches a step is little more than the rounding of the state.
        List<Value> residues = each(i -> load(Slots.residue(i)));
        List<Value> sum = each(i -> earlySum.get(i).plus(lateSum.get(i)));
        List<Value> change = ahead(residues, sum, sixth);
        List<Value> next = each(i -> state.get(i).plus(change.get(i)));
        List<Value> last = at(next).rules();

        List<Value> defect = each(i -> sum.get(i)
                .plus(middle.get(i).times(-8))
                .plus(first.get(i).times(-2))
                .plus(last.get(i).times(-2)));
        Value speed = size(first);
        Value movement =
                speed.times(load(Slots.PERIOD)).abs().cappedAt(MAX_MOVEMENT).times(load(Slots.TOLERANCE));
        Value aim = strictness > 1
                ? movement.times(1 / strictness).plus(rounding)
                : movement.plus(load(Slots.ERROR_FLOOR).plus(rounding));
        // Loosens the error tolerance once the step budget runs low.
        Value loosened =
                load(Slots.STEP_BUDGET).times(-1).plus(LOW_BUDGET - 0.5).cappedAt(LOOSEST_ERROR);
        Value isTaken = judge(sixth.times(size(defect)).abs(), aim.raisedTo(loosened));
        for (int i = 0; i < state.size(); i++) {
            Value residue = change.get(i).minus(next.get(i).minus(state.get(i)));
            program.store(Slots.residue(i), isTaken.choose(residue, residues.get(i)));
            program.store(Slots.state(i), isTaken.choose(wrapped(i, next.get(i)), state.get(i)));
        }
        countStep(length, isTaken, speed);

        Half early = new Half(state, first, earlySum, middle);
        Half late = new Half(halfWay, middle, lateSum, last);
        List<Value> heard = Moments.PLACES.stream()
                .map(place -> at(place < 0 ? within(early, place + 1) : within(late, place))
                        .heard())
                .toList();
        Moments.add(program, heard, remaining, length, isTaken);
    }

    /** Proposes the next step, and gives the condition under which this one is taken. An error of NaN fails it. */
    private Value judge(Value error, Value aim) {
        Value growth = Functions.roughFifthRoot(aim, error).raisedTo(MIN_GROWTH).cappedAt(MAX_GROWTH);

        Value proposal = length.times(growth).raisedTo(SHORTEST);
        program.store(Slots.STEP_SIZE, isActive.choose(proposal, load(Slots.STEP_SIZE)));
        return error.below(isActive.choose(aim.times(REJECTION_FACTOR), 0));
    }

    /** Six times the mean rate over a half. */
    private List<Value> rungeKutta(List<Value> from, List<Value> k1) {
        List<Value> k2 = at(ahead(from, k1, h.times(0.5))).rules();
        List<Value> k3 = at(ahead(from, k2, h.times(0.5))).rules();
        List<Value> k4 = at(ahead(from, k3, h)).rules();
        return each(i -> k1.get(i).plus(k2.get(i).plus(k3.get(i)).times(2)).plus(k4.get(i)));
    }

    /** Hermite's cubic through the ends of a half, at a fraction {@code s} of it. */
    private List<Value> within(Half half, double s) {
        List<Value> slope = each(i -> half.sum
                .get(i)
                .times(s * s * (3 - 2 * s) / 6)
                .plus(half.first.get(i).times(s * (1 - s) * (1 - s)))
                .plus(half.last.get(i).times(s * s * (s - 1))));
        return ahead(half.from, slope, h);
    }

    private List<Value> ahead(List<Value> from, List<Value> rates, Value time) {
        return each(i -> from.get(i).plus(time.times(rates.get(i))));
    }
}
