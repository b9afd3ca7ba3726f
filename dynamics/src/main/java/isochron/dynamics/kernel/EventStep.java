package isochron.dynamics.kernel;

import isochron.dynamics.code.EventWriter;
import isochron.dynamics.code.Program;
import isochron.dynamics.code.Value;
import isochron.dynamics.language.Equations;
import java.util.List;
import java.util.stream.IntStream;

/** The part of a flow's step that ends it at an event. One that is accurate, but has run past an event, is tried again. */
final class EventStep {
    /** An event is located to this fraction of a cycle, about what floats resolve, and to this of a sample at worst. */
    private static final double TOLERANCE_CYCLES = 1e-6;

    private static final double MAX_TOLERANCE_SAMPLES = 0.01;

    /** A step may pass its event by this fraction of its length, since it is then cut back along its tangent. */
    private static final double OVERSHOOT = 2e-3;

    /** A bounce that comes this near to an earlier one, in spans, differs from it only by the errors of the steps. */
    private static final double SAME_BOUNCE = 1e-5;

    /** After so many bounces that are not the one remembered, the latest is remembered in its place. */
    private static final int MAX_OTHER_BOUNCES = 16;

    /** The condition under which the step is taken. */
    final Value isTaken;

    final EventWriter.Outcome outcome;

    private final StepWriter step;
    private final Program program;

    /**
     * Writes it.
     *
     * @param points the states at the step's start, middle and end
     * @param rates those at its end
     * @param length its fraction of the sample
     * @param limit what its {@code error} must be below
     */
    EventStep(
            StepWriter step,
            List<Equations.Event> events,
            List<List<Value>> points,
            List<Value> rates,
            Value length,
            Value error,
            Value limit) {
        this.step = step;
        program = step.program;
        Value tolerance = program.constant(TOLERANCE_CYCLES * step.scales.coarseness())
                .over(step.load(Slots.CYCLES).abs())
                .cappedAt(MAX_TOLERANCE_SAMPLES);
        Value duration = length.times(step.load(Slots.SPAN));
        EventWriter.Step tried = new EventWriter.Step(
                points.get(0), points.get(1), points.get(2), rates, duration, length, tolerance, OVERSHOOT);
        EventWriter.Scales scales =
                new EventWriter.Scales(step.load(Slots.PERIOD), step.each(i -> program.constant(step.scales.span(i))));
        List<EventWriter.Memory> memories = IntStream.range(0, events.size())
                .mapToObj(i -> new EventWriter.Memory(step.load(Slots.deadTime(i)), step.load(Slots.contact(i))))
                .toList();
        outcome = new EventWriter(step.system.equations(), step::at, tried, scales).write(events, memories);

        isTaken = error.below(outcome.isLate().choose(0, limit));
        for (int i = 0; i < events.size(); i++) {
            storeIf(isTaken, Slots.deadTime(i), outcome.memories().get(i).deadTime());
            storeIf(isTaken, Slots.contact(i), outcome.memories().get(i).contact());
        }
        Value isRetried = error.below(outcome.isLate().choose(limit, 0));
        storeIf(step.isActive, Slots.UNTIL_EVENT, isRetried.choose(outcome.retry(), 1));
    }

    /** The condition under which the step is taken and ends in a jump. */
    Value jumps() {
        return isTaken.choose(outcome.fired(), 0).above(0);
    }

    /**
     * The state after the step. Elastic bounces have nothing to pull them back after an error, and their period follows their
     * size. So where there is no force, one that repeats an earlier bounce but for such errors is made the very same.
     */
    List<Value> after() {
        List<Value> after = outcome.after();
        if (!step.system.hasImpacts() || !step.system.delays().isEmpty() || step.system.noises() > 0) {
            return after;
        }
        List<Value> earlier = step.each(i -> step.load(Slots.earlierBounce(i)));
        Value distance = step.size(step.each(i -> after.get(i).minus(earlier.get(i))));
        Value allowed =
                step.load(Slots.FORCE).abs().above(0).choose(0, jumps().choose(SAME_BOUNCE, program.constant(0)));
        Value isSame = distance.below(allowed);
        Value others = step.load(Slots.OTHER_BOUNCES);
        Value isReplaced = jumps().choose(others, 0).above(MAX_OTHER_BOUNCES);
        storeIf(jumps(), Slots.OTHER_BOUNCES, isSame.choose(0, isReplaced.choose(0, others.plus(1))));
        List<Value> repeated = step.each(i -> isSame.choose(earlier.get(i), after.get(i)));
        for (int i = 0; i < after.size(); i++) {
            storeIf(isReplaced, Slots.earlierBounce(i), repeated.get(i));
        }
        return repeated;
    }

    private void storeIf(Value condition, int slot, Value value) {
        program.store(slot, condition.choose(value, step.load(slot)));
    }
}
