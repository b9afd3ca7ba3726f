package isochron.dynamics.code;

import isochron.dynamics.language.Equations;
import isochron.dynamics.language.Equations.Event;
import isochron.dynamics.language.Expression;
import isochron.dynamics.language.Expression.Apply;
import isochron.dynamics.language.Expression.Constant;
import isochron.dynamics.language.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Rewrites the usual ways of writing events that steps would follow badly, into ways that they follow exactly. */
final class EventForms {
    private static final Expression ZERO = new Constant(0);
    private static final Set<Operator> AT_WRAP = Set.of(Operator.EQUAL, Operator.LESS, Operator.LESS_OR_EQUAL);

    private EventForms() {}

    static Equations rewritten(Equations equations) {
        List<Equations.State> states = new ArrayList<>(equations.states());
        List<Expression> lets = new ArrayList<>(equations.lets());
        List<Event> events = new ArrayList<>();
        for (Event event : equations.events()) {
            holdAtLimit(equations, event, states, lets);
            events.add(new Event(continuous(event.condition()), event.assignments()));
        }
        return TimeStamps.relative(
                new Equations(equations.kind(), states, equations.parameters(), lets, equations.out(), events));
    }

    /** {@code mod(u, p) == c} and {@code mod(u, p) < c} are met once in a turn, too briefly for steps to see. */
    private static Expression continuous(Expression condition) {
        if (condition instanceof Apply comparison
                && AT_WRAP.contains(comparison.operator())
                && comparison.operands().get(0) instanceof Apply mod
                && mod.operator() == Operator.MOD) {
            Expression level = comparison.operator() == Operator.EQUAL
                    ? comparison.operands().get(1)
                    : ZERO;
            Expression radians = apply(
                    Operator.DIVIDE, new Constant(2 * Math.PI), mod.operands().get(1));
            Expression beyond = apply(Operator.SUBTRACT, mod.operands().get(0), level);
            return apply(
                    Operator.GREATER_OR_EQUAL, apply(Operator.SIN, apply(Operator.MULTIPLY, beyond, radians)), ZERO);
        }
        return condition;
    }

    /** With {@code when x >= 1: x = 1} the state would pass its limit in each step. So its rate stops there too. */
    private static void holdAtLimit(
            Equations equations, Event event, List<Equations.State> states, List<Expression> lets) {
        if (event.assignments().size() != 1
                || !(Condition.of(equations, event.condition()) instanceof Condition.Comparison comparison)
                || comparison.relation() == Condition.Relation.EQUAL) {
            return;
        }
        int index = event.assignments().get(0).state();
        Expression limit = event.assignments().get(0).value();
        List<Expression> sides = List.of(comparison.high(), comparison.low());
        boolean isUpper = sides.equals(List.of(new Expression.State(index), limit));
        boolean isFixed = Dependencies.parts(equations, limit).stream()
                .noneMatch(part -> part instanceof Expression.State
                        || part instanceof Expression.Delay
                        || part == Expression.Given.TIME);
        if (isFixed && (isUpper || sides.equals(List.of(limit, new Expression.State(index))))) {
            Equations.State state = states.get(index);
            lets.add(state.rule());
            Expression free = new Expression.Let(lets.size() - 1);
            Expression isThere = apply(Operator.GREATER_OR_EQUAL, comparison.high(), comparison.low());
            Expression rule =
                    apply(Operator.IF, isThere, apply(isUpper ? Operator.MIN : Operator.MAX, free, ZERO), free);
            states.set(index, new Equations.State(state.name(), rule, state.start(), state.angle()));
        }
    }

    private static Expression apply(Operator operator, Expression... operands) {
        return new Apply(operator, List.of(operands));
    }
}
