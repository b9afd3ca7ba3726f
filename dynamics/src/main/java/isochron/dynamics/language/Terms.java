package isochron.dynamics.language;

import isochron.dynamics.language.Expression.Constant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Builds the trees of one system: it works out what is constant, and moves what is shared or deep into lets. */
final class Terms {
    private final List<Expression> lets = new ArrayList<>();
    private final Set<Expression> delays = new HashSet<>();
    private int noises;

    List<Expression> lets() {
        return List.copyOf(lets);
    }

    Term apply(Operator operator, Term... operands) {
        if (operands[0].expression() instanceof Constant first
                && operands[operands.length / 2].expression() instanceof Constant second
                && operands[operands.length - 1].expression() instanceof Constant last) {
            double value = operator.apply(first.value(), second.value(), last.value());
            // A division by zero stays in the tree: it is a fault of the voice that meets it.
            if (Double.isFinite(value)) {
                return Term.constant(value);
            }
        }
        List<Expression> expressions = new ArrayList<>();
        int depth = 0;
        boolean moving = false;
        for (Term operand : operands) {
            Term shallow = operand.depth() < Expression.MAX_DEPTH ? operand : shared(operand);
            expressions.add(shallow.expression());
            depth = Math.max(depth, shallow.depth());
            moving |= shallow.moving();
        }
        return new Term(new Expression.Apply(operator, expressions), depth + 1, moving);
    }

    /** A state as it was {@code lag} ago. */
    Term delay(Token at, int state, Term lag) {
        Term shallow = lag.depth() < Expression.MAX_DEPTH ? lag : shared(lag);
        Expression delay = new Expression.Delay(state, shallow.expression());
        if (delays.add(delay) && delays.size() > Equations.MAX_DELAYS) {
            throw at.error(
                    "a system has at most " + Equations.MAX_DELAYS + " different delays",
                    "Split it into modules, coupled by `force`.");
        }
        return new Term(delay, shallow.depth() + 1, true);
    }

    /** A new source of noise. */
    Term noise(Token at) {
        if (noises == Equations.MAX_NOISES) {
            throw at.error(
                    "a system has at most " + Equations.MAX_NOISES + " sources of noise",
                    "Share one, as in `let w = noise`.");
        }
        return Term.moving(new Expression.Noise(noises++));
    }

    /** Starts the counts of delays and noises afresh, for a formula that is read only to be checked. */
    void forgetInputs() {
        delays.clear();
        noises = 0;
    }

    /** The formula that a let stands for; any other, as it is. */
    Expression written(Expression formula) {
        return formula instanceof Expression.Let let ? lets.get(let.index()) : formula;
    }

    /** The same value as a leaf, which may be used many times at the cost of one. */
    Term shared(Term term) {
        if (term.depth() == 1) {
            return term;
        }
        lets.add(term.expression());
        return new Term(new Expression.Let(lets.size() - 1), 1, term.moving());
    }
}
