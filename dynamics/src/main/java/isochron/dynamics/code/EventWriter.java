package isochron.dynamics.code;

import isochron.dynamics.code.Condition.Comparison;
import isochron.dynamics.code.Condition.Relation;
import isochron.dynamics.language.Equations;
import isochron.dynamics.language.Equations.Assignment;
import isochron.dynamics.language.Equations.Event;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Writes the arithmetic that finds the events in a step and applies them, for calibration and for the kernel alike. Each
 * comparison is followed by the parabola through its excess at the step's start, middle and end. A step with an event well
 * before its end must be tried again, shorter. One that ends just past its event is cut back to it, and the state jumps.
 *
 * <p>A truth that has to be combined or stored is a number here, and positive where it holds.
 */
public final class EventWriter {
    /** Stands for an onset that is not within the step. */
    private static final double NEVER = 2;

    /** After a step that ends with its condition holding, an event is dead for this fraction of the tolerance. */
    private static final double WHILE_HOLDING = 1e-3;

    /**
     * A step that has been tried.
     *
     * @param rates those at its end
     * @param duration its system time
     * @param length the same in the unit of the {@code tolerance} and of {@link Memory#deadTime}
     * @param tolerance events of one kind that are closer than this are one
     * @param overshoot the fraction of a step by which it may pass its event, if that is more than the tolerance
     */
    public record Step(
            List<Value> from,
            List<Value> middle,
            List<Value> to,
            List<Value> rates,
            Value duration,
            Value length,
            Value tolerance,
            double overshoot) {}

    /** The system's usual period, and how far each of its states ranges. */
    public record Scales(Value period, List<Value> spans) {}

    /**
     * What an event keeps from step to step.
     *
     * @param deadTime for how long an onset is still the one that has been dealt with; at a start, any small time
     * @param contact of an {@link Impact}: 1 if it lets the state pass, -1 while the state rests on it; at a start, 0
     */
    public record Memory(Value deadTime, Value contact) {}

    /**
     * What becomes of a step.
     *
     * @param isLate the condition under which it has passed an event by too much; the rest then counts for nothing
     * @param retry the length to try in that case
     * @param kept the fraction of the step up to its event, or 1
     * @param arrival the state there
     * @param after the state after the jumps
     * @param fired positive if an event has been applied at its onset
     */
    public record Outcome(
            Value isLate,
            Value retry,
            Value kept,
            List<Value> arrival,
            List<Value> after,
            Value fired,
            List<Memory> memories) {}

    private final Equations equations;
    private final Function<List<Value>, Formulas> at;
    private final Step step;
    private final Scales scales;
    private final Formulas start;
    private final Formulas middle;
    private final Formulas end;
    private final Value yes;
    private final Value no;

    /** Prepares for one step, with {@code at} giving the formulas at a state. */
    public EventWriter(Equations equations, Function<List<Value>, Formulas> at, Step step, Scales scales) {
        this.equations = equations;
        this.at = at;
        this.step = step;
        this.scales = scales;
        start = at.apply(step.from);
        middle = at.apply(step.middle);
        end = at.apply(step.to);
        yes = step.length.program.constant(1);
        no = yes.negated();
    }

    /** Events that fall together are applied in the order given, each to the state that the one before has left. */
    public Outcome write(List<Event> events, List<Memory> memories) {
        List<Condition> conditions = events.stream()
                .map(event -> Condition.of(equations, event.condition()))
                .toList();
        List<Value> holds = new ArrayList<>();
        List<Value> begins = new ArrayList<>();
        Value earliest = yes;
        Value kept = yes;
        Value fired = no;
        for (int i = 0; i < events.size(); i++) {
            Value onset = conditions.get(i).fold(this::onset, Value::atLeast, Value::atMost);
            onset = onset.times(step.length).below(memories.get(i).deadTime).choose(NEVER, onset);
            if (Impact.isOne(equations, events.get(i))) {
                onset = memories.get(i).contact.below(0).choose(NEVER, onset);
            }
            holds.add(holds(conditions.get(i), end, new BitSet()));
            begins.add(onset.below(NEVER).choose(holds.get(i), no));
            earliest = earliest.atMost(onset);
            kept = kept.atMost(begins.get(i).above(0).choose(onset, 1));
            fired = fired.atLeast(begins.get(i));
        }
        Value cut = yes.minus(kept);
        Value back = cut.times(step.duration);
        List<Value> arrival = IntStream.range(0, step.to.size())
                .mapToObj(i -> step.to.get(i).minus(step.rates.get(i).times(back)))
                .toList();

        List<Value> state = arrival;
        List<Memory> next = new ArrayList<>();
        for (int i = 0; i < events.size(); i++) {
            Memory memory = memories.get(i);
            List<Value> jumped = jump(events.get(i), state);
            Value fires = begins.get(i).atLeast(endsItself(events.get(i), conditions.get(i), jumped));
            Value contact = memory.contact;
            Impact impact = Impact.of(equations, events.get(i), conditions.get(i), at, scales);
            if (impact != null) {
                Value isAlive = step.length.below(memory.deadTime).choose(no, holds.get(i));
                Value mayFire = contact.above(0).choose(no, contact.below(0).choose(holds.get(i), isAlive));
                Value passes = impact.passes(state, jumped, contact.atLeast(0)).above(0);
                fires = fires.atLeast(passes.choose(no, mayFire.atMost(impact.sinks(start, middle, end, state))));
                Value isPressed = begins.get(i).above(0).choose(no, impact.isPressed(start, middle, end));
                Value isPlastic = impact.isPlastic(state, jumped, isPressed).above(0);
                List<Value> settled = choose(isPlastic, impact.stopped(state, jumped), jumped);
                Value afterJump = passes.choose(yes, isPlastic.choose(no, 0));
                Value afterStep = impact.hasLeft(end, state).above(0).choose(contact.atLeast(0), contact);
                contact = fires.above(0).choose(afterJump, afterStep);
                jumped = choose(passes, jumped, impact.onSurface(settled));
            }
            state = choose(fires.above(0), jumped, state);
            Value left = memory.deadTime.minus(kept.times(step.length));
            Value least = holds.get(i).above(0).choose(step.tolerance.times(WHILE_HOLDING), 0);
            Value deadTime = fires.above(0).choose(step.tolerance.plus(cut.times(step.length)), left.atLeast(least));
            next.add(new Memory(deadTime, contact));
        }
        Value allowed = step.tolerance.atLeast(step.length.times(step.overshoot));
        Value untilEvent = earliest.times(step.length);
        Value retry = untilEvent.plus(
                step.tolerance.atLeast(untilEvent.times(step.overshoot)).times(0.5));
        return new Outcome(allowed.below(step.length.minus(untilEvent)), retry, kept, arrival, state, fired, next);
    }

    /** The fraction of the step at which a comparison comes to hold; zero if it has held all along. */
    private Value onset(Comparison comparison) {
        Value first = excess(comparison, start);
        Value half = excess(comparison, middle).minus(first);
        Value whole = excess(comparison, end).minus(first);
        Value slope = half.times(4).minus(whole);
        Value bend = whole.minus(slope);
        // NaN where the parabola has no root. Of the two forms of its rising root, one is free of cancellation.
        Value radical = slope.times(slope).minus(bend.times(first).times(4)).sqrt();
        Value isRising = slope.above(0);
        Value root = isRising.choose(first.times(-2), radical.minus(slope))
                .over(isRising.choose(slope.plus(radical), bend.times(2)));
        Value atEnd = holds(comparison, end, new BitSet()).above(0).choose(yes, NEVER);
        Value otherwise = holds(comparison, start, new BitSet()).above(0).choose(0, atEnd);
        return root.below(1).choose(root.below(0).choose(otherwise, root), otherwise);
    }

    /** That of an equality is negative on the side where the step started. */
    private Value excess(Comparison comparison, Formulas point) {
        Value excess = point.valueOf(comparison.excess());
        if (comparison.relation() != Relation.EQUAL) {
            return excess;
        }
        Value first = start.valueOf(comparison.excess());
        return first.below(0)
                .choose(excess, first.above(0).choose(excess, excess.abs()).negated());
    }

    /** A comparison that reads one of the {@code strict} states does not hold on its boundary. */
    private Value holds(Condition condition, Formulas point, BitSet strict) {
        return condition.fold(
                comparison -> {
                    Value excess = excess(comparison, point);
                    boolean isStrict = comparison.relation() == Relation.ABOVE || reads(comparison, strict);
                    return isStrict
                            ? excess.above(0).choose(yes, no)
                            : excess.below(0).choose(no, yes);
                },
                Value::atMost,
                Value::atLeast);
    }

    /** An event whose jump takes the state out of its condition, or onto the boundary, fires whenever it is within. */
    private Value endsItself(Event event, Condition condition, List<Value> jumped) {
        BitSet assigned = new BitSet();
        event.assignments().forEach(assignment -> assigned.set(assignment.state()));
        if (condition
                .keeping(each -> each.relation() != Relation.EQUAL && reads(each, assigned))
                .isEmpty()) {
            return no;
        }
        return holds(condition, end, assigned)
                .atMost(holds(condition, at.apply(jumped), assigned).negated());
    }

    private boolean reads(Comparison comparison, BitSet states) {
        return !states.isEmpty()
                && comparison.relation() != Relation.EQUAL
                && Dependencies.states(equations, comparison.excess()).intersects(states);
    }

    private List<Value> jump(Event event, List<Value> state) {
        Formulas before = at.apply(state);
        List<Value> jumped = new ArrayList<>(state);
        for (Assignment assignment : event.assignments()) {
            jumped.set(assignment.state(), before.valueOf(assignment.value()));
        }
        return jumped;
    }

    private static List<Value> choose(Value condition, List<Value> ifSo, List<Value> ifNot) {
        return IntStream.range(0, ifSo.size())
                .mapToObj(i ->
                        ifSo.get(i).equals(ifNot.get(i)) ? ifSo.get(i) : condition.choose(ifSo.get(i), ifNot.get(i)))
                .toList();
    }
}
