package isochron.dynamics.language;

import java.util.List;

/**
 * A formula whose names have been resolved. The parser cuts deep formulas into lets, so that no tree is deeper than
 * {@link #MAX_DEPTH} and a walk over one may recurse. Immutable.
 */
public sealed interface Expression {
    /** The most nodes on the way from a root to a leaf. */
    int MAX_DEPTH = 48;

    /** A finite number. */
    record Constant(double value) implements Expression {}

    /** The value of {@code Equations.states().get(index)}. */
    record State(int index) implements Expression {}

    /** The value of {@code Equations.parameters().get(index)}. */
    record Parameter(int index) implements Expression {}

    /** The value of {@code Equations.lets().get(index)}. */
    record Let(int index) implements Expression {}

    /**
     * A state as it was earlier; before the system started, its start.
     *
     * @param state its index in {@code Equations.states()}
     * @param lag how long ago, in system time
     */
    record Delay(int state, Expression lag) implements Expression {}

    /**
     * White noise of unit intensity in system time; in a map, of unit variance in each step.
     *
     * @param source from 0; sources are independent of each other
     */
    record Noise(int source) implements Expression {}

    /** A value that every system is given. */
    enum Given implements Expression {
        /** The signal from outside. */
        FORCE,
        /** System time; in a map, the number of the step. */
        TIME
    }

    /** An operator or a function, with as many operands as it takes. */
    record Apply(Operator operator, List<Expression> operands) implements Expression {
        /** Copies the list. */
        public Apply {
            operands = List.copyOf(operands);
        }
    }
}
