package isochron.dynamics.language;

/**
 * All that a formula can do with numbers. Those from {@link #SIN} to {@link #IF} are written as functions, in lower case. A
 * condition is 1 where it holds and 0 where it fails, and any number but 0 counts as holding.
 */
public enum Operator {
    NEGATE(1),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    SIN(1),
    COS(1),
    TAN(1),
    ATAN(1),
    ATAN2(2),
    TANH(1),
    EXP(1),
    /** The natural logarithm. */
    LOG(1),
    SQRT(1),
    ABS(1),
    SIGN(1),
    MIN(2),
    MAX(2),
    FLOOR(1),
    /** The remainder that has the sign of the divisor. */
    MOD(2),
    /** Also written {@code a^b}. */
    POW(2),
    SINH(1),
    COSH(1),
    SECH(1),
    ASIN(1),
    ACOS(1),
    COT(1),
    LOG10(1),
    ERF(1),
    /** The nearest whole number; a half goes away from zero. */
    ROUND(1),
    CEIL(1),
    /** Heaviside's step: 0 below zero, and 1 from zero on. */
    HEAV(1),
    /** The second operand where the first holds, and otherwise the third. The one not chosen need have no value. */
    IF(3),
    LESS(2),
    LESS_OR_EQUAL(2),
    GREATER(2),
    GREATER_OR_EQUAL(2),
    EQUAL(2),
    NOT_EQUAL(2),
    AND(2),
    OR(2),
    NOT(1);

    private final int arity;

    Operator(int arity) {
        this.arity = arity;
    }

    /** The number of operands: 1 or 2, and 3 for {@link #IF}. */
    public int arity() {
        return arity;
    }

    /** Whether it is a comparison, or joins or negates conditions. */
    public boolean isCondition() {
        return compareTo(LESS) >= 0 && compareTo(NOT) <= 0;
    }

    /** The result. An operator of one operand ignores {@code b}, and {@link #IF} takes 0 for its third. */
    public double apply(double a, double b) {
        return apply(a, b, 0);
    }

    /** The result. Operands beyond the operator's {@link #arity} are ignored. */
    public double apply(double a, double b, double c) {
        return switch (this) {
            case NEGATE -> -a;
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ATAN -> Math.atan(a);
            case ATAN2 -> Math.atan2(a, b);
            case TANH -> Math.tanh(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case SQRT -> Math.sqrt(a);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case FLOOR -> Math.floor(a);
            case MOD -> a - b * Math.floor(a / b);
            case POW -> Math.pow(a, b);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case SECH -> 1 / Math.cosh(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case COT -> 1 / Math.tan(a);
            case LOG10 -> Math.log10(a);
            case ERF -> ErrorFunction.erf(a);
            case ROUND -> Math.copySign(Math.floor(Math.abs(a) + 0.5), a);
            case CEIL -> Math.ceil(a);
            case HEAV -> truth(a >= 0);
            case IF -> holds(a) ? b : c;
            case LESS -> truth(a < b);
            case LESS_OR_EQUAL -> truth(a <= b);
            case GREATER -> truth(a > b);
            case GREATER_OR_EQUAL -> truth(a >= b);
            case EQUAL -> truth(a == b);
            case NOT_EQUAL -> truth(a != b);
            case AND -> truth(holds(a) && holds(b));
            case OR -> truth(holds(a) || holds(b));
            case NOT -> truth(!holds(a));
        };
    }

    private static boolean holds(double condition) {
        return Math.abs(condition) > 0;
    }

    private static double truth(boolean holds) {
        return holds ? 1 : 0;
    }
}
