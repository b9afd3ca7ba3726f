package isochron.dynamics.language;

/** All that a formula can do with numbers. Those from {@link #SIN} on are written as functions, in lower case. */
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
    POW(2);

    private final int arity;

    Operator(int arity) {
        this.arity = arity;
    }

    /** The number of operands: 1 or 2. */
    public int arity() {
        return arity;
    }

    /** The result. An operator of one operand ignores {@code b}. */
    public double apply(double a, double b) {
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
        };
    }
}
