package isochron.dynamics.code;

import isochron.dynamics.language.Equations;
import isochron.dynamics.language.Expression;
import isochron.dynamics.language.Operator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** A system's formulas at one point, written into a program. The system must be {@link Autonomous}. */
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

    private static final Set<Operator> SIGNS = Set.of(Operator.ADD, Operator.SUBTRACT, Operator.NEGATE);

    private static final Set<Operator> FACTORS = Set.of(Operator.MULTIPLY, Operator.DIVIDE, Operator.NEGATE);

    /** The product of two floats beyond this power of two may not be one. */
    private static final int MAX_FACTOR_EXPONENT = 60;

    private record Term(Value value, boolean isNegative) {}

    private final Equations equations;
    private final Precision precision;
    private final List<Value> state;
    private final List<Value> parameters;
    private final Value force;
    private final Map<Integer, Value> lets = new HashMap<>();

    /** After the {@code parameters} may come the sources of noise. Those that do not are zero. */
    public Formulas(Equations equations, Precision precision, List<Value> state, List<Value> parameters, Value force) {
        this.equations = equations;
        this.precision = precision;
        this.state = state;
        this.parameters = parameters;
        this.force = force;
    }

    /** Each state's rate of change, or its next value. */
    public List<Value> rules() {
        return equations.states().stream().map(each -> valueOf(each.rule())).toList();
    }

    /** What is heard. */
    public Value heard() {
        return valueOf(equations.out());
    }

    /** Any formula of the system. */
    public Value valueOf(Expression formula) {
        if (formula instanceof Expression.Apply apply) {
            if (SIGNS.contains(apply.operator())) {
                return sum(apply);
            } else if (hasExtremeFactor(apply)) {
                return quotient(apply);
            } else if (apply.operator() == Operator.MULTIPLY) {
                return product(apply);
            }
            Value a = valueOf(apply.operands().get(0));
            if (apply.operator() == Operator.IF) {
                return choose(
                        a,
                        valueOf(apply.operands().get(1)),
                        valueOf(apply.operands().get(2)));
            }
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
            Dependencies.lets(equations, let, index -> !lets.containsKey(index)).stream()
                    .forEach(index -> lets.put(index, valueOf(equations.lets().get(index))));
            return Objects.requireNonNull(lets.get(let.index()));
        } else if (formula instanceof Expression.Noise noise) {
            int place = equations.parameters().size() + noise.source();
            return place < parameters.size() ? parameters.get(place) : force.program.constant(0);
        } else if (formula == Expression.Given.FORCE) {
            return force;
        }
        throw new IllegalArgumentException("time and delays must first be made states");
    }

    /** A step is one long chain of formulas, so the terms and factors that are ready first are taken first. */
    private Value sum(Expression formula) {
        List<Term> terms = new ArrayList<>();
        addTerms(formula, false, terms);
        terms.sort(Comparator.comparingInt(term -> term.value.depth));
        Term sum = terms.get(0);
        for (Term term : terms.subList(1, terms.size())) {
            if (sum.isNegative == term.isNegative) {
                sum = new Term(sum.value.plus(term.value), sum.isNegative);
            } else {
                sum = new Term(sum.isNegative ? term.value.minus(sum.value) : sum.value.minus(term.value), false);
            }
        }
        return sum.isNegative ? sum.value.negated() : sum.value;
    }

    private void addTerms(Expression formula, boolean isNegative, List<Term> terms) {
        if (formula instanceof Expression.Apply apply && SIGNS.contains(apply.operator())) {
            List<Expression> operands = apply.operands();
            int one = operands.indexOf(new Expression.Constant(1));
            if (precision == Precision.FLOAT
                    && apply.operator() == Operator.SUBTRACT
                    && one >= 0
                    && operands.get(1 - one) instanceof Expression.Apply other
                    && other.operator() == Operator.EXP) {
                terms.add(
                        new Term(Functions.expMinusOne(valueOf(other.operands().get(0))), isNegative != (one == 0)));
                return;
            }
            for (int i = 0; i < operands.size(); i++) {
                boolean flips = apply.operator() != Operator.ADD && i == operands.size() - 1;
                addTerms(operands.get(i), isNegative != flips, terms);
            }
        } else {
            terms.add(new Term(valueOf(formula), isNegative));
        }
    }

    private Value product(Expression formula) {
        return factors(formula)
                .sorted(Comparator.comparingInt(factor -> factor.depth))
                .reduce(Value::times)
                .orElseThrow();
    }

    private static boolean hasExtremeFactor(Expression formula) {
        if (formula instanceof Expression.Constant constant) {
            return constant.value() != 0 && Math.abs(Math.getExponent(constant.value())) > MAX_FACTOR_EXPONENT;
        }
        return formula instanceof Expression.Apply apply
                && FACTORS.contains(apply.operator())
                && apply.operands().stream().anyMatch(Formulas::hasExtremeFactor);
    }

    /** Constants that a float could not hold, or multiply, are first multiplied with each other in doubles. */
    private Value quotient(Expression formula) {
        List<Term> factors = new ArrayList<>();
        Value quotient = force.program.constant(addFactors(formula, false, factors));
        for (Term factor : factors) {
            quotient = factor.isNegative ? quotient.over(factor.value) : quotient.times(factor.value);
        }
        return quotient;
    }

    /** Gives the product of the constants, and lists the rest. A negative term is a divisor. */
    private double addFactors(Expression formula, boolean divides, List<Term> factors) {
        if (formula instanceof Expression.Constant constant) {
            return constant.value();
        } else if (formula instanceof Expression.Apply apply && FACTORS.contains(apply.operator())) {
            boolean flips = apply.operator() == Operator.DIVIDE;
            List<Expression> operands = apply.operands();
            double first = addFactors(operands.get(0), divides, factors);
            double second = operands.size() > 1 ? addFactors(operands.get(1), divides != flips, factors) : 0;
            return apply.operator().apply(first, second);
        }
        factors.add(new Term(valueOf(formula), divides));
        return 1;
    }

    private Stream<Value> factors(Expression formula) {
        return formula instanceof Expression.Apply apply && apply.operator() == Operator.MULTIPLY
                ? apply.operands().stream().flatMap(this::factors)
                : Stream.of(valueOf(formula));
    }

    private Value apply(Operator operator, Value a, Value b) {
        Value zero = a.program.constant(0);
        Value one = a.program.constant(1);
        return switch (operator) {
            case DIVIDE -> a.over(b);
            case SQRT -> a.sqrt();
            case ABS -> a.abs();
            case MIN -> a.atMost(b);
            case MAX -> a.atLeast(b);
            case SIGN -> a.above(0).choose(1, a.below(0).choose(-1, a));
            case POW -> b.op == Op.CONSTANT ? power(a, b.immediate) : call(operator, a, b);
            case HEAV -> a.below(0).choose(zero, one);
            case LESS -> a.below(b).choose(one, zero);
            case GREATER -> b.below(a).choose(one, zero);
            case LESS_OR_EQUAL -> b.below(a).choose(zero, one);
            case GREATER_OR_EQUAL -> a.below(b).choose(zero, one);
            case EQUAL -> choose(a.minus(b), zero, one);
            case NOT_EQUAL -> choose(a.minus(b), one, zero);
            case AND -> choose(a, choose(b, one, zero), zero);
            case OR -> choose(a, one, choose(b, one, zero));
            case NOT -> choose(a, zero, one);
            default -> call(operator, a, b);
        };
    }

    /** One of two values, as a number differs from zero or does not. A comparison is used as it is. */
    private static Value choose(Value number, Value ifSo, Value ifNot) {
        if (number.op == Op.SELECT
                && number.operands.get(1).op == Op.CONSTANT
                && number.operands.get(2).op == Op.CONSTANT) {
            return number.operands
                    .get(0)
                    .choose(
                            number.operands.get(1).immediate != 0 ? ifSo : ifNot,
                            number.operands.get(2).immediate != 0 ? ifSo : ifNot);
        }
        return number.abs().above(0).choose(ifSo, ifNot);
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
