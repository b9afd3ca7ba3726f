package isochron.dynamics.language;

import isochron.dynamics.language.Expression.Constant;
import java.util.ArrayList;
import java.util.List;

/** Builds the trees of one system: it works out what is constant, and moves what is shared or deep into lets. */
final class Terms {
    private final List<Expression> lets = new ArrayList<>();

    List<Expression> lets() {
        return List.copyOf(lets);
    }

    Term apply(Operator operator, Term... operands) {
        if (operands[0].expression() instanceof Constant first
                && operands[operands.length - 1].expression() instanceof Constant last) {
            double value = operator.apply(first.value(), last.value());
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

    /** The same value as a leaf, which may be used many times at the cost of one. */
    Term shared(Term term) {
        if (term.depth() == 1) {
            return term;
        }
        lets.add(term.expression());
        return new Term(new Expression.Let(lets.size() - 1), 1, term.moving());
    }
}
