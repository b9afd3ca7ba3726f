package isochron.dynamics.code;

import isochron.dynamics.language.Equations;
import isochron.dynamics.language.Expression;
import isochron.dynamics.language.Expression.Apply;
import isochron.dynamics.language.Operator;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;

/** An event's condition as comparisons joined by "and" and "or", with every "not" moved into the comparisons. */
sealed interface Condition {
    /** What lies beyond so many comparisons counts as one number, since lets can make a short text a huge tree. */
    int MAX_COMPARISONS = 32;

    /** How the excess of a comparison must stand to zero. */
    enum Relation {
        ABOVE,
        AT_LEAST,
        /** Met by a crossing either way. */
        EQUAL
    }

    /** Its <i>excess</i> is {@code high - low}. */
    record Comparison(Expression high, Relation relation, Expression low) implements Condition {
        Expression excess() {
            return new Apply(Operator.SUBTRACT, List.of(high, low));
        }
    }

    /** Two conditions, of which both must hold, or either. */
    record Joined(Condition first, boolean needsBoth, Condition second) implements Condition {}

    static Condition of(Equations equations, Expression formula) {
        return of(equations, formula, false, MAX_COMPARISONS);
    }

    private static Condition of(Equations equations, Expression formula, boolean isNegated, int room) {
        Expression written = formula;
        while (written instanceof Expression.Let let) {
            written = equations.lets().get(let.index());
        }
        if (!(written instanceof Apply apply && apply.operator().isCondition()) || room == 0) {
            return equality(formula, new Expression.Constant(0), isNegated);
        }
        Expression a = apply.operands().get(0);
        Expression b = apply.operands().get(apply.operands().size() - 1);
        return switch (apply.operator()) {
            case NOT -> of(equations, a, !isNegated, room - 1);
            case AND, OR -> {
                Condition second = of(equations, b, isNegated, room / 2);
                Condition first =
                        of(equations, a, isNegated, room - second.fold(each -> 1, Integer::sum, Integer::sum));
                yield new Joined(first, (apply.operator() == Operator.AND) != isNegated, second);
            }
            case GREATER -> order(a, b, isNegated);
            case LESS -> order(b, a, isNegated);
            case GREATER_OR_EQUAL -> order(b, a, !isNegated);
            case LESS_OR_EQUAL -> order(a, b, !isNegated);
            default -> equality(a, b, (apply.operator() == Operator.EQUAL) != isNegated);
        };
    }

    /** {@code a > b}, or its opposite. */
    private static Comparison order(Expression a, Expression b, boolean isNegated) {
        return isNegated ? new Comparison(b, Relation.AT_LEAST, a) : new Comparison(a, Relation.ABOVE, b);
    }

    private static Comparison equality(Expression a, Expression b, boolean isEqual) {
        Comparison equal = new Comparison(a, Relation.EQUAL, b);
        Expression distance = new Apply(Operator.ABS, List.of(equal.excess()));
        return isEqual ? equal : new Comparison(distance, Relation.ABOVE, new Expression.Constant(0));
    }

    /** Combines a value of each comparison. */
    default <T> T fold(Function<Comparison, T> each, BinaryOperator<T> both, BinaryOperator<T> either) {
        if (this instanceof Joined joined) {
            return (joined.needsBoth ? both : either)
                    .apply(joined.first.fold(each, both, either), joined.second.fold(each, both, either));
        }
        return each.apply((Comparison) this);
    }

    /** The same with only some of its comparisons. */
    default Optional<Condition> keeping(Predicate<Comparison> isKept) {
        return fold(
                each -> Optional.of(each).filter(isKept).map(Condition.class::cast),
                (a, b) -> join(a, true, b),
                (a, b) -> join(a, false, b));
    }

    private static Optional<Condition> join(Optional<Condition> a, boolean needsBoth, Optional<Condition> b) {
        return a.isPresent() && b.isPresent() ? Optional.of(new Joined(a.get(), needsBoth, b.get())) : a.or(() -> b);
    }
}
