package isochron.dynamics.language;

import java.util.List;

/**
 * A system of equations that has been read and checked. Immutable.
 *
 * @param kind whether the states flow or are iterated
 * @param states 1 to {@link #MAX_STATES}, in the order of their equations
 * @param parameters up to {@link #MAX_PARAMETERS}, in the order of the text
 * @param lets shared formulas, each of which refers only to those before it; work each out once, since writing them
 *     into their uses can take exponential room
 * @param out what is heard: the first state, unless the text says otherwise
 * @param events up to {@link #MAX_EVENTS}, in the order of the text; a map has none
 */
public record Equations(
        Kind kind,
        List<State> states,
        List<Parameter> parameters,
        List<Expression> lets,
        Expression out,
        List<Event> events) {
    /** The longest text that is read. */
    public static final int MAX_CHARACTERS = 20_000;

    /** The most states in a system. */
    public static final int MAX_STATES = 32;

    /** The most parameters in a system. Any further numbers in the text are constants. */
    public static final int MAX_PARAMETERS = 16;

    /** The most events in a system. */
    public static final int MAX_EVENTS = 32;

    /** The most delays in a system that differ in their state or their lag. */
    public static final int MAX_DELAYS = 16;

    /** The most sources of noise in a system. */
    public static final int MAX_NOISES = 32;

    /** The deepest nesting of brackets, powers and definitions. */
    public static final int MAX_LEVELS = 200;

    /** How a system moves. */
    public enum Kind {
        /** Each rule is its state's rate of change. */
        FLOW,
        /** Each rule is its state's next value. All rules read the old values. */
        MAP
    }

    /**
     * A state variable.
     *
     * @param rule its rate of change, or its next value
     * @param start its first value, which depends on parameters alone; zero unless the text gives one
     * @param angle whether it wraps at 2 pi
     */
    public record State(String name, Expression rule, Expression start, boolean angle) {}

    /**
     * A number that the player can turn, with {@code min <= initial <= max} and {@code min < max}.
     *
     * @param help the comment on its line; may be empty
     */
    public record Parameter(String name, double initial, double min, double max, String help) {}

    /**
     * A jump of the state, at the moment when a condition turns from failing to holding.
     *
     * @param condition a comparison, or several that are joined; {@link Operator#EQUAL} is met by a crossing either way
     * @param assignments at most one for each state; all of them read the values from before the event
     */
    public record Event(Expression condition, List<Assignment> assignments) {
        /** Copies the list. */
        public Event {
            assignments = List.copyOf(assignments);
        }
    }

    /** The value that an event gives to {@code states().get(state)}. */
    public record Assignment(int state, Expression value) {}

    /** Copies the lists. */
    public Equations {
        states = List.copyOf(states);
        parameters = List.copyOf(parameters);
        lets = List.copyOf(lets);
        events = List.copyOf(events);
    }

    /** A system without events. */
    public Equations(Kind kind, List<State> states, List<Parameter> parameters, List<Expression> lets, Expression out) {
        this(kind, states, parameters, lets, out, List.of());
    }

    /**
     * Reads a system, in any notation. {@link EquationText} also tells how it was read.
     *
     * @throws EquationException if the text is wrong, or over a limit
     */
    public static Equations parse(String text) {
        return EquationText.read(text).equations();
    }

    /** The first state for these values of the parameters. */
    public double[] start(double[] parameterValues) {
        Evaluator evaluator = new Evaluator(lets, new double[states.size()], parameterValues, 0, 0);
        return states.stream().map(State::start).mapToDouble(evaluator::valueOf).toArray();
    }

    /**
     * The value of one of this system's formulas, by walking its tree: exact in doubles, but far too slow for sound. Noise
     * is zero, and a delayed state has its present value.
     */
    public double evaluate(Expression formula, double[] state, double[] parameterValues, double force, double time) {
        return new Evaluator(lets, state, parameterValues, force, time).valueOf(formula);
    }
}
