package isochron.dynamics.code;

import isochron.dynamics.language.Equations;
import isochron.dynamics.language.Expression;
import isochron.dynamics.language.Expression.Apply;
import isochron.dynamics.language.Expression.Constant;
import isochron.dynamics.language.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Changes of variable in a flow. Only {@link #withAngle} suits one with events or delays. */
public final class Substitution {
    private Substitution() {}

    /** The system with a state counted in a unit, which depends on parameters alone. */
    public static Equations scaled(Equations equations, int variable, Expression unit) {
        if (unit.equals(new Constant(1))) {
            return equations;
        }
        Expression old = new Apply(Operator.MULTIPLY, List.of(unit, new Expression.State(variable)));
        UnaryOperator<Expression> inUnits = value -> new Apply(Operator.DIVIDE, List.of(value, unit));
        return changed(equations, variable, old, inUnits, inUnits);
    }

    /** The system with a state declared an angle. */
    public static Equations withAngle(Equations equations, int variable) {
        List<Equations.State> states = new ArrayList<>(equations.states());
        Equations.State state = states.get(variable);
        states.set(variable, new Equations.State(state.name(), state.rule(), state.start(), true));
        return new Equations(
                equations.kind(),
                states,
                equations.parameters(),
                equations.lets(),
                equations.out(),
                equations.events());
    }

    /** {@code old} is the old variable in terms of the new one. */
    private static Equations changed(
            Equations equations,
            int variable,
            Expression old,
            UnaryOperator<Expression> newRule,
            UnaryOperator<Expression> newStart) {
        UnaryOperator<Expression> rewrite = formula -> replaced(formula, new Expression.State(variable), old);
        List<Equations.State> states = new ArrayList<>();
        for (Equations.State state : equations.states()) {
            Expression rule = rewrite.apply(state.rule());
            states.add(
                    states.size() == variable
                            ? new Equations.State(
                                    state.name(), newRule.apply(rule), newStart.apply(state.start()), state.angle())
                            : new Equations.State(state.name(), rule, state.start(), state.angle()));
        }
        List<Expression> lets = equations.lets().stream().map(rewrite).toList();
        return new Equations(equations.kind(), states, equations.parameters(), lets, rewrite.apply(equations.out()));
    }

    private static Expression replaced(Expression formula, Expression leaf, Expression by) {
        if (formula instanceof Apply apply) {
            return new Apply(
                    apply.operator(),
                    apply.operands().stream()
                            .map(operand -> replaced(operand, leaf, by))
                            .toList());
        }
        return formula.equals(leaf) ? by : formula;
    }
}
