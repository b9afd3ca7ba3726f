package isochron.dynamics.kernel;

import isochron.dynamics.code.Autonomous;
import isochron.dynamics.code.Formulas;
import isochron.dynamics.code.Functions;
import isochron.dynamics.code.Program;
import isochron.dynamics.code.Tableau;
import isochron.dynamics.code.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Writes the programs that move one system on. Each oscillator chooses its own steps, which never straddle a sample: the
 * step program is run until no lane has any of its sample left, and changes nothing in a lane that has none.
 */
final class Steps {
    /** The most steps that an oscillator can save up for a spike. The Brusselator's sharpest takes about 200. */
    static final float MOST_CREDIT = 1024;

    /** The least {@link Slot#PROPOSAL}. An oscillator that gets here is stuck: it has blown up, or divided by zero. */
    static final float SHORTEST = 1e-8f;

    /**
     * The error that a step aims for, as a share of the way that the state would move in a period at its present speed.
     * That makes it an error in time, and it is jitter in time that is heard between the harmonics. This and the next
     * four were chosen by a search for the fewest steps that keep that jitter 100 dB down.
     */
    static final double TOLERANCE = 2e-7;

    /** The tolerance falls in proportion above this pitch, where the same jitter is a greater share of a period. */
    private static final double STRICTER_FROM_HZ = 250;

    /** Within a spike the state moves at many spans a period. The allowance stops growing at this many. */
    private static final double MOST_MOVEMENT = 10;

    /** An error below this share of the span is lost in a float's rounding. */
    private static final double ROUNDING = 3e-9;

    /** A step is taken unless its error is this many times what it aimed for. */
    private static final double LENIENCY = 2;

    /** An oscillator that is running out of steps gives up accuracy, by this factor, before it gives up its pitch. */
    private static final double THRIFT = 1000;

    private static final double LOW_CREDIT = MOST_CREDIT / 4;

    /**
     * A cycle takes time to shrink after its parameters change, and a gain that leapt ahead of it would give a burst. So
     * the gain rises by at most this share in a cycle: 6 dB in four.
     */
    private static final double GAIN_RISE = 0.17;

    private static final double TURN = 2 * Math.PI;

    private final Autonomous system;
    private final double[] scales;
    private final double coarseness;
    private final Program program = new Program(Slot.COUNT);
    private final List<Value> state;
    private final Value span = program.load(Slot.SPAN);
    private final Value remaining = program.load(Slot.CREDIT).above(0).choose(program.load(Slot.REMAINING), 0);
    private final Value isActive = remaining.above(0);

    /**
     * @param scales the span of each variable, against which its error is weighed
     * @param coarseness how many spans from zero the states lie, at most, and so how coarse their floats are
     */
    Steps(Autonomous system, double[] scales, double coarseness) {
        this.system = system;
        this.scales = scales;
        this.coarseness = coarseness;
        state = each(i -> program.load(Slot.state(i)));
    }

    /** The program that begins a sample. */
    Program begin(double tolerance) {
        Value hertz = program.load(Slot.FREQ).times(Functions.exp2(program.load(Slot.PITCH)));
        Value cycles = hertz.times(program.load(Slot.SAMPLE_SECONDS)).atLeast(0).atMost(0.5);
        program.store(Slot.CYCLES, cycles);
        program.store(Slot.SPAN, cycles.times(program.load(Slot.PERIOD)));

        Value oldGain = program.load(Slot.GAIN);
        Value risen = oldGain.times(cycles.times(GAIN_RISE).plus(1 + 2 * Math.ulp(1f)));
        Value target = program.load(Slot.TARGET_GAIN);
        Value gain = target.above(0).choose(target.atMost(risen), oldGain);
        program.store(Slot.GAIN, gain);
        program.store(
                Slot.HELD, at(state).heard().minus(program.load(Slot.MEAN)).times(gain));

        Value credit = program.load(Slot.CREDIT).plus(program.load(Slot.INCOME)).atMost(MOST_CREDIT);
        program.store(Slot.CREDIT, credit);
        Value allowed = program.constant(tolerance * STRICTER_FROM_HZ).over(hertz.atLeast(STRICTER_FROM_HZ));
        program.store(Slot.TOLERANCE, credit.below(LOW_CREDIT).choose(tolerance * THRIFT, allowed));
        program.store(Slot.REMAINING, program.constant(1));
        for (int k = 0; k < Moments.COUNT; k++) {
            program.store(Slot.MOMENTS + k, program.constant(0));
        }
        return program;
    }

    /** The program that takes one step, and answers whether any lane has more to do. */
    Program step() {
        return system.isMap() ? iterate() : integrate();
    }

    /** One step of the {@link Tableau}, which is taken only if its error is small enough. */
    private Program integrate() {
        Value proposal = program.load(Slot.PROPOSAL);
        Value length = proposal.below(remaining).choose(proposal.atMost(remaining.times(0.5)), remaining);
        Value h = length.times(span);
        List<Value> first = at(state).rules();
        List<List<Value>> rates = new ArrayList<>(List.of(first));
        for (int stage = 1; stage < Tableau.RATES - 1; stage++) {
            rates.add(at(advanced(state, Tableau.stage(stage), rates, h)).rules());
        }
        // Compensated summation: at low pitches a step is little more than the rounding of the state.
        List<Value> residues = each(i -> program.load(Slot.residue(i)));
        List<Value> change = advanced(residues, Tableau.stage(Tableau.RATES - 1), rates, h);
        List<Value> next = each(i -> state.get(i).plus(change.get(i)));
        List<Value> last = at(next).rules();
        rates.add(last);

        Value speed = size(first);
        Value movement = speed.times(program.load(Slot.PERIOD)).atMost(MOST_MOVEMENT);
        Value aim = movement.times(program.load(Slot.TOLERANCE)).plus(ROUNDING * coarseness);
        Value error = h.times(size(each(i -> mix(Tableau.error(), rates, i)))).abs();
        Value isTaken = error.below(isActive.choose(aim.times(LENIENCY), 0));
        Value growth = Functions.roughFifthRoot(aim, error).atLeast(0.2).atMost(4);
        program.store(Slot.PROPOSAL, isActive.choose(length.times(growth).atLeast(SHORTEST), proposal));
        program.store(Slot.SPEED, isActive.choose(speed, program.load(Slot.SPEED)));
        for (int i = 0; i < state.size(); i++) {
            Value residue = change.get(i).minus(next.get(i).minus(state.get(i)));
            program.store(Slot.residue(i), isTaken.choose(residue, residues.get(i)));
            program.store(Slot.state(i), isTaken.choose(wrapped(i, next.get(i)), state.get(i)));
        }
        spend(length, isTaken);
        List<Value> heard = IntStream.rangeClosed(-1, 1)
                .mapToObj(side -> at(each(i -> onCubic(i, change, first, last, h, side * Moments.GAUSS_POINT)))
                        .heard())
                .toList();
        Moments.add(program, heard, remaining, length, isTaken);
        return program;
    }

    /** Hermite's cubic through the ends of a step, at a place within -1..1. */
    private Value onCubic(int i, List<Value> change, List<Value> first, List<Value> last, Value h, double place) {
        Value bend = h.times(last.get(i).minus(first.get(i)));
        Value even = state.get(i).plus(change.get(i).times(0.5)).plus(bend.times((place * place - 1) / 8));
        if (place == 0) {
            return even;
        }
        double size = Math.abs(place);
        Value slopes = h.times(first.get(i).plus(last.get(i)));
        Value odd = change.get(i).times(size * (3 - size * size) / 4).plus(slopes.times(size * (size * size - 1) / 8));
        return place > 0 ? even.plus(odd) : even.minus(odd);
    }

    /** Holds the state until its iteration or the sample ends, and iterates in the first case. */
    private Program iterate() {
        Value left = program.load(Slot.PROPOSAL);
        Value outlasts = remaining.times(span).below(left);
        Value length = outlasts.choose(remaining, left.over(span).atMost(remaining));
        Value leftAfter = outlasts.choose(left.minus(remaining.times(span)).atLeast(2 * SHORTEST), 1);
        program.store(Slot.PROPOSAL, leftAfter);
        Formulas here = at(state);
        List<Value> next = here.rules();
        Value speed = size(each(i -> next.get(i).minus(state.get(i))));
        program.store(Slot.SPEED, isActive.choose(speed, program.load(Slot.SPEED)));
        for (int i = 0; i < state.size(); i++) {
            program.store(Slot.state(i), outlasts.choose(state.get(i), wrapped(i, next.get(i))));
        }
        spend(length, isActive);
        Value heard = here.heard();
        Moments.add(program, List.of(heard, heard, heard), remaining, length, isActive);
        return program;
    }

    private void spend(Value length, Value isTaken) {
        Value credit = program.load(Slot.CREDIT).minus(isActive.choose(1, program.constant(0)));
        Value stillRemaining = program.load(Slot.REMAINING).minus(isTaken.choose(length, 0));
        program.store(Slot.CREDIT, credit);
        program.store(Slot.REMAINING, stillRemaining);
        program.answer(stillRemaining.atMost(credit).above(0));
    }

    private Value wrapped(int variable, Value value) {
        return system.isAngle(variable)
                ? value.minus(Functions.floor(value.times(1 / TURN)).times(TURN))
                : value;
    }

    /** The length of a vector of the state space, in spans. */
    private Value size(List<Value> vector) {
        Value sum = program.constant(0);
        for (int i = 0; i < vector.size(); i++) {
            sum = sum.plus(vector.get(i).abs().times(1 / scales[i]));
        }
        return sum;
    }

    /** A point plus a step along a mix of rates. */
    private List<Value> advanced(List<Value> from, double[] weights, List<List<Value>> rates, Value h) {
        return each(i -> from.get(i).plus(h.times(mix(weights, rates, i))));
    }

    /** One variable of a weighted sum of rates. */
    private Value mix(double[] weights, List<List<Value>> rates, int variable) {
        Value sum = program.constant(0);
        for (int j = 0; j < weights.length; j++) {
            sum = weights[j] == 0 ? sum : sum.plus(rates.get(j).get(variable).times(weights[j]));
        }
        return sum;
    }

    private Formulas at(List<Value> point) {
        List<Value> parameters = IntStream.range(
                        0, system.equations().parameters().size())
                .mapToObj(i -> program.load(Slot.PARAMETERS + i))
                .toList();
        return new Formulas(system.equations(), Formulas.Precision.FLOAT, point, parameters, program.load(Slot.FORCE));
    }

    private List<Value> each(IntFunction<Value> ofVariable) {
        return IntStream.range(0, system.size()).mapToObj(ofVariable).toList();
    }
}
