package isochron.dynamics.code;

import isochron.dynamics.language.Equations;
import isochron.dynamics.language.Expression;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** What a formula is made of, through the lets that it uses. */
final class Dependencies {
    private Dependencies() {}

    /** The states that a formula reads. */
    static BitSet states(Equations equations, Expression formula) {
        BitSet states = new BitSet();
        for (Expression part : parts(equations, formula)) {
            if (part instanceof Expression.State state) {
                states.set(state.index());
            }
        }
        return states;
    }

    /** Every node of a formula and of its lets. */
    static List<Expression> parts(Equations equations, Expression formula) {
        List<Expression> parts = new ArrayList<>();
        visit(formula, parts::add);
        lets(equations, formula, let -> true).stream()
                .forEach(let -> visit(equations.lets().get(let), parts::add));
        return parts;
    }

    /** The lets that a formula needs, without looking into those that are not wanted. Chains are too long to recurse. */
    static BitSet lets(Equations equations, Expression formula, IntPredicate isWanted) {
        BitSet lets = new BitSet();
        Consumer<Expression> mark = part -> {
            if (part instanceof Expression.Let let && isWanted.test(let.index())) {
                lets.set(let.index());
            }
        };
        visit(formula, mark);
        for (int let = lets.length() - 1; let >= 0; let = lets.previousSetBit(let - 1)) {
            visit(equations.lets().get(let), mark);
        }
        return lets;
    }

    private static void visit(Expression tree, Consumer<Expression> visitor) {
        visitor.accept(tree);
        if (tree instanceof Expression.Apply apply) {
            apply.operands().forEach(operand -> visit(operand, visitor));
        }
    }
}
