package isochron.dynamics.kernel;

import isochron.dynamics.code.Autonomous;
import isochron.dynamics.code.Formulas;
import isochron.dynamics.code.Functions;
import isochron.dynamics.code.Program;
import isochron.dynamics.code.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes the program that takes one step of a system. */
abstract sealed class StepWriter permits FlowStep, MapStep {
    /** The least {@link Slots#STEP_SIZE}. An oscillator that gets here is stuck: it has blown up, or divided by zero. */
    static final float SHORTEST = 1e-8f;

    /** Keeps the noise of an oscillator that holds still finite. */
    private static final double MIN_NOISE_SPAN = 1e-20;

    private static final double TURN = 2 * Math.PI;

    final Program program = new Program(Slots.COUNT);
    final List<Value> state;
    /** The fraction of the sample that a step may still take: none where the step budget, a whole number, has run out. */
    final Value remaining = load(Slots.REMAINING).cappedAt(load(Slots.STEP_BUDGET));

    final Value isActive = remaining.above(0);
    final Autonomous system;
    final StateScales scales;

    StepWriter(Autonomous system, StateScales scales) {
        this.system = system;
        this.scales = scales;
        state = each(i -> load(Slots.state(i)));
    }

    final Value load(int slot) {
        return program.load(slot);
    }

    final List<Value> each(IntFunction<Value> ofVariable) {
        return IntStream.range(0, system.size()).mapToObj(ofVariable).toList();
    }

    final Formulas at(List<Value> point) {
        return withNoise(point, source -> load(Slots.NOISES + source));
    }

    /** The formulas where each source of noise is at so many standard deviations. */
    final Formulas withNoise(List<Value> point, IntFunction<Value> deviations) {
        List<Value> parameters = new ArrayList<>();
        for (int i = 0; i < system.equations().parameters().size(); i++) {
            parameters.add(load(Slots.PARAMETERS + i));
        }
        for (int i = 0; i < system.noises(); i++) {
            // White noise of unit intensity, averaged over a sample, has the inverse of its system time for a variance.
            Value span = system.isMap()
                    ? program.constant(1)
                    : load(Slots.SPAN).raisedTo(MIN_NOISE_SPAN).sqrt();
            parameters.add(deviations.apply(i).over(span));
        }
        return new Formulas(system.equations(), Formulas.Precision.FLOAT, point, parameters, load(Slots.FORCE));
    }

    /** The length of a vector of the state space, in spans. */
    final Value size(List<Value> vector) {
        Value sum = program.constant(0);
        for (int i = 0; i < vector.size(); i++) {
            sum = sum.plus(vector.get(i).abs().times(1 / scales.span(i)));
        }
        return sum;
    }

    final Value wrapped(int variable, Value value) {
        return system.isAngle(variable)
                ? value.minus(Functions.floor(value.times(1 / TURN)).times(TURN))
                : value;
    }

    /** Accounts for a step, and makes the program answer whether any lane has more to do. */
    final void countStep(Value length, Value isTaken, Value speed) {
        Value budget = load(Slots.STEP_BUDGET).minus(isActive.choose(1, program.constant(0)));
        Value stillRemaining = load(Slots.REMAINING).minus(isTaken.choose(length, 0));
        program.store(Slots.SPEED, isActive.choose(speed, load(Slots.SPEED)));
        program.store(Slots.STEP_BUDGET, budget);
        program.store(Slots.REMAINING, stillRemaining);
        program.answer(stillRemaining.cappedAt(budget).above(0));
    }
}
