package isochron.dynamics.kernel;

import isochron.dynamics.code.Autonomous;
import isochron.dynamics.code.Formulas;
import isochron.dynamics.code.Functions;
import isochron.dynamics.code.Program;
import isochron.dynamics.code.Value;
import isochron.dynamics.language.Equations;
import isochron.dynamics.language.Expression;
import java.util.List;
import java.util.stream.Stream;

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

    /** A step is taken unless its error is this many times what it aimed for. */
    private static final double REJECTION_FACTOR = 2;

    /** Within a spike the state moves at many spans a period. The error allowed stops growing at this many. */
    private static final double MAX_MOVEMENT = 10;

    private static final double MIN_GROWTH = 0.2;
    private static final double MAX_GROWTH = 4;

    /** An error may be this fraction of what noise moves the state by in a sample. */
    private static final double NOISE_FRACTION = 0.03;

    /** A population is followed to its own size below this fraction of its span, and down to {@link #EXTINCT} of that. */
    private static final double TROUGH = 0.05;

    private static final double EXTINCT = 1e-20;

    /** A spike that would grow without bound, were it not for its reset, needs steps far below {@link #SHORTEST}. */
    private static final double SHORTEST_BEFORE_EVENT = 1e-25;

    private static final double SHORTEST_AFTER_EVENT = 0.05;

    /**
     * How a step ends.
     *
     * @param length the fraction of the sample up to an event, or that of the whole step
     * @param arrival the state there
     * @param after the state after any jump
     * @param proposal the next {@link Slots#STEP_SIZE}
     */
    private record End(Value isTaken, Value length, List<Value> arrival, List<Value> after, Value proposal) {}

    /** A classical step, with its rates at both ends, and six times its mean rate. */
    private record Half(List<Value> from, List<Value> first, List<Value> sum, List<Value> last) {}

    /** The system's events, and those that end a step where the heard value jumps. */
    private final List<Equations.Event> events;

    /** The step's fraction of the sample. */
    private final Value length;

    /** The system time of a half. */
    private final Value h;

    private final DelayWriter delays;

    /** See {@link Poles}. */
    private final List<Expression> poles;

    private final boolean isWhole;

    private FlowStep(Autonomous system, StateScales scales, List<Expression> poles, boolean isWhole) {
        super(system, scales);
        this.poles = poles;
        this.isWhole = isWhole;
        events = Stream.concat(system.equations().events().stream(), system.switches().stream())
                .toList();
        length = isWhole ? program.constant(1) : system.delays().isEmpty() ? chooseLength() : load(Slots.LENGTH);
        h = length.times(load(Slots.SPAN).times(0.5));
        delays = new DelayWriter(this, system, h.times(2));
    }

    /** Writes the program, with errors {@code strictness} times smaller than usual. */
    static Program write(Autonomous system, StateScales scales, List<Expression> poles, double strictness) {
        FlowStep step = new FlowStep(system, scales, poles, false);
        step.write(ROUNDING * scales.coarseness(), strictness);
        return step.program;
    }

    /** Writes the form that ends as a {@link WholeStep}, for a system without events, switches, delays or noise. */
    static Program writeWhole(Autonomous system, StateScales scales, List<Expression> poles) {
        FlowStep step = new FlowStep(system, scales, poles, true);
        step.write(ROUNDING * scales.coarseness(), 1);
        return step.program;
    }

    /** Two equal steps are better than a long one and a short one. */
    private Value chooseLength() {
        Value allowed = load(Slots.STEP_SIZE).cappedAt(load(Slots.LONGEST));
        Value even = allowed.below(remaining).choose(allowed.cappedAt(remaining.times(0.5)), remaining);
        return events.isEmpty() ? even : even.cappedAt(load(Slots.UNTIL_EVENT));
    }

    private void write(double rounding, double strictness) {
        Value sixth = h.times(1. / 6);
        List<Value> from = delays.filledIn(state, 0);
        List<Value> first = at(from).rules();
        List<Value> earlySum = rungeKutta(from, first, 0);
        List<Value> halfWay = delays.filledIn(ahead(from, earlySum, sixth), 0.5);
        List<Value> middle = at(halfWay).rules();
        List<Value> lateSum = rungeKutta(halfWay, middle, 0.5);
        // Compensated summation: at low pitches a step is little more than the rounding of the state.
        List<Value> residues = each(i -> load(Slots.residue(i)));
        List<Value> sum = each(i -> earlySum.get(i).plus(lateSum.get(i)));
        List<Value> change = ahead(residues, sum, sixth);
        List<Value> summed = each(i -> state.get(i).plus(change.get(i)));
        List<Value> next = delays.filledIn(summed, 1);
        List<Value> last = at(next).rules();

        List<Value> defect = each(i -> sum.get(i)
                .plus(middle.get(i).times(-8))
                .plus(first.get(i).times(-2))
                .plus(last.get(i).times(-2)));
        Value speed = size(magnified(first));
        Value aim = aim(speed, rounding, strictness).plus(lostInNoise(from));
        Value error = sixth.times(size(magnified(defect))).abs();
        for (Expression pole : poles) {
            error = at(from).valueOf(pole)
                    .times(at(next).valueOf(pole))
                    .below(0)
                    .choose(1, error);
        }
        List<Value> rounded = each(i -> change.get(i).minus(summed.get(i).minus(state.get(i))));
        Half early = new Half(from, first, earlySum, middle);
        Half late = new Half(halfWay, middle, lateSum, last);
        if (isWhole) {
            WholeStep.write(this, next, rounded, heard(early, late), speed, error);
            return;
        }
        Value growth = Functions.roughFifthRoot(aim, error).raisedTo(MIN_GROWTH).cappedAt(MAX_GROWTH);
        // An error of NaN is not below anything.
        Value limit = isActive.choose(aim.times(REJECTION_FACTOR), 0);
        End end = events.isEmpty()
                ? new End(
                        error.below(limit),
                        length,
                        next,
                        next,
                        length.times(growth).raisedTo(SHORTEST))
                : endAtEvent(
                        new EventStep(this, events, List.of(from, halfWay, next), last, length, error, limit), growth);
        program.store(Slots.STEP_SIZE, isActive.choose(end.proposal, load(Slots.STEP_SIZE)));
        for (int i = 0; i < state.size(); i++) {
            Value residue = rounded.get(i);
            if (!events.isEmpty()) {
                residue = end.after.get(i).minus(next.get(i)).abs().above(0).choose(0, residue);
            }
            program.store(Slots.residue(i), end.isTaken.choose(residue, residues.get(i)));
            program.store(Slots.state(i), end.isTaken.choose(wrapped(i, end.after.get(i)), state.get(i)));
        }
        countStep(end.length, end.isTaken, speed);
        if (!system.delays().isEmpty()) {
            delays.storeLags(each(i -> end.isTaken.choose(end.after.get(i), from.get(i))), first);
            Value advance = end.isTaken.choose(end.length.times(load(Slots.SPAN)), 0);
            delays.storeRecords(advance, List.of(from, first, halfWay, middle, end.arrival, last));
        }

        Moments.add(program, heard(early, late), remaining, end.length, end.isTaken);
    }

    /** The heard value at the {@link Moments#PLACES}. */
    private List<Value> heard(Half early, Half late) {
        return Moments.PLACES.stream()
                .map(place -> at(place < 0 ? within(early, place + 1) : within(late, place), (place + 1) / 2)
                        .heard())
                .toList();
    }

    /** The error that a step aims for, in spans. */
    private Value aim(Value speed, double rounding, double strictness) {
        Value movement =
                speed.times(load(Slots.PERIOD)).abs().cappedAt(MAX_MOVEMENT).times(load(Slots.TOLERANCE));
        Value aim = strictness > 1
                ? movement.times(1 / strictness).plus(rounding)
                : movement.plus(load(Slots.ERROR_FLOOR).plus(rounding));
        // Loosens the error tolerance once the step budget runs low.
        Value loosened = load(Slots.STEP_BUDGET)
                .times(-1)
                .plus(OutputStage.LOW_STEP_BUDGET - 0.5)
                .cappedAt(LOOSEST_ERROR);
        return aim.raisedTo(loosened);
    }

    /** A population's part of a vector counts against its own size, where that is far below its span. */
    private List<Value> magnified(List<Value> vector) {
        return each(i -> {
            if (!system.isPopulation(i)) {
                return vector.get(i);
            }
            Value fraction = state.get(i).abs().times(1 / (TROUGH * scales.span(i)));
            return vector.get(i).over(fraction.raisedTo(EXTINCT).cappedAt(1));
        });
    }

    /** Noise leaves a kink in a history at each sample, which steps need not resolve much more finely than the noise. */
    private Value lostInNoise(List<Value> point) {
        if (system.delays().isEmpty() || system.noises() == 0) {
            return program.constant(0);
        }
        List<Value> quiet = withNoise(point, source -> program.constant(0)).rules();
        List<Value> noisy = withNoise(point, source -> program.constant(1)).rules();
        return size(each(i -> noisy.get(i).minus(quiet.get(i))))
                .times(load(Slots.SPAN))
                .times(NOISE_FRACTION);
    }

    private End endAtEvent(EventStep step, Value growth) {
        // A step that an event has made short says nothing against a longer one, nor does the spike before a jump.
        Value least = growth.below(MAX_GROWTH).choose(SHORTEST_BEFORE_EVENT, load(Slots.STEP_SIZE));
        Value proposal =
                length.times(growth).raisedTo(least).raisedTo(step.jumps().choose(SHORTEST_AFTER_EVENT, least));
        return new End(step.isTaken, length.times(step.outcome.kept()), step.outcome.arrival(), step.after(), proposal);
    }

    /** The formulas at a fraction of the step. */
    private Formulas at(List<Value> point, double fraction) {
        return at(delays.filledIn(point, fraction));
    }

    /** Six times the mean rate over the half that starts at a fraction of the step. */
    private List<Value> rungeKutta(List<Value> from, List<Value> k1, double fraction) {
        List<Value> k2 = at(ahead(from, k1, h.times(0.5)), fraction + 0.25).rules();
        List<Value> k3 = at(ahead(from, k2, h.times(0.5)), fraction + 0.25).rules();
        List<Value> k4 = at(ahead(from, k3, h), fraction + 0.5).rules();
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
