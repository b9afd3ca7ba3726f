package isochron.dynamics.code;

import isochron.dynamics.language.Equations;
import isochron.dynamics.language.Expression;
import isochron.dynamics.language.Operator;
import java.util.ArrayList;
import java.util.List;

/** A system's formulas at one point, written into a program. The system must not use {@code t}. */
public final class Formulas {
    /** Where functions come from. */
    public enum Precision {
        /** {@link Functions}. */
        FLOAT,
        /** The JDK's library. */
        DOUBLE
    }

    /** Whole powers up to this are multiplied out. */
    private static final int LARGEST_MULTIPLIED_POWER = 64;

    private final Equations equations;
    private final Precision precision;
    private final List<Value> state;
    private final List<Value> parameters;
    private final Value force;
    private final List<Value> lets = new ArrayList<>();

    public Formulas(Equations equations, Precision precision, List<Value> state, List<Value> parameters, Value force) {
        this.equations = equations;
        this.precision = precision;
        this.state = state;
        this.parameters = parameters;
        this.force = force;
        for (Expression let : equations.lets()) {
            lets.add(valueOf(let));
        }
    }

    /** Each state's rate of change, or its next value. */
    public List<Value> rules() {
        return equations.states().stream().map(each -> valueOf(each.rule())).toList();
    }

    /** What is heard. */
    public Value heard() {
        return valueOf(equations.out());
    }

    private Value valueOf(Expression formula) {
        if (formula instanceof Expression.Apply apply) {
            Value a = valueOf(apply.operands().get(0));
            return apply(
                    apply.operator(),
                    a,
                    apply.operands().size() > 1 ? valueOf(apply.operands().get(1)) : a);
        } else if (formula instanceof Expression.Constant constant) {
            return force.program.constant(constant.value());
        } else if (formula instanceof Expression.State variable) {
            return state.get(variable.index());
        } else if (formula instanceof Expression.Parameter parameter) {
            return parameters.get(parameter.index());
        } else if (formula instanceof Expression.Let let) {
            return lets.get(let.index());
        } else if (formula == Expression.Given.FORCE) {
            return force;
        }
        throw new IllegalArgumentException("time must first be made a state");
    }

    private Value apply(Operator operator, Value a, Value b) {
        return switch (operator) {
            case NEGATE -> a.negated();
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.over(b);
            case SQRT -> a.sqrt();
            case ABS -> a.abs();
            case MIN -> a.atMost(b);
            case MAX -> a.atLeast(b);
            case SIGN -> a.above(0).choose(1, a.below(0).choose(-1, a));
            case POW -> b.op == Op.CONSTANT ? power(a, b.immediate) : call(operator, a, b);
            default -> call(operator, a, b);
        };
    }

    private Value power(Value base, double exponent) {
        if (Math.abs(exponent) > LARGEST_MULTIPLIED_POWER || 2 * exponent != Math.rint(2 * exponent)) {
            return call(Operator.POW, base, base.program.constant(exponent));
        } else if (exponent < 0) {
            return base.program.constant(1).over(power(base, -exponent));
        } else if (exponent < 1) {
            return exponent == 0 ? base.program.constant(1) : base.sqrt();
        }
        double half = Math.floor(exponent / 2);
        return half == 0
                ? base.times(power(base, exponent - 1))
                : power(base, half).times(power(base, exponent - half));
    }

    private Value call(Operator operator, Value a, Value b) {
        return precision == Precision.FLOAT
                ? Functions.apply(operator, a, b)
                : a.program.node(Op.CALL, Op.FUNCTIONS.indexOf(operator), a, b);
    }
}
