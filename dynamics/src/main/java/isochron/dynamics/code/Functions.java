package isochron.dynamics.code;

import static java.lang.Math.PI;

import isochron.dynamics.language.Operator;

/**
 * Elementary functions of floats, to a few units in the last place, from range reduction and Taylor series. The JDK's own
 * differ between scalars and vectors, and on some processors have no vector form.
 */
public final class Functions {
    /** Adding this leaves a float no bits for a fraction, and puts the nearest whole number in its low bits. */
    private static final float ROUNDER = 0x1.8p23f;

    /** Below this, {@link #ROUNDER} works. */
    private static final double ROUNDABLE = 0x1p22;

    private static final int FRACTION_BITS = 23;
    private static final double LN_2 = Math.log(2);

    /** Keeps products of a tiny power clear of denormals. */
    private static final double MIN_EXPONENT = -60;

    private static final double MAX_EXPONENT = 88;

    private Functions() {}

    /** A function of the equation language that is more than a few instructions. */
    static Value apply(Operator operator, Value a, Value b) {
        return switch (operator) {
            case SIN -> sine(a, 0);
            case COS -> sine(a, 0.5);
            case TAN -> sine(a, 0).over(sine(a, 0.5));
            case ATAN -> atan(a);
            case ATAN2 -> atan2(a, b);
            case TANH -> tanh(a);
            case EXP -> exp(a);
            case LOG -> log(a);
            case FLOOR -> floor(a);
            case MOD -> a.minus(b.times(floor(a.over(b))));
            case POW -> power(a, b);
            case SINH -> sinh(a);
            case COSH -> cosh(a);
            case SECH -> a.program.constant(1).over(cosh(a));
            case ASIN -> atan2(a, otherSide(a));
            case ACOS -> atan2(otherSide(a), a);
            case COT -> sine(a, 0.5).over(sine(a, 0));
            case LOG10 -> log(a).times(1 / Math.log(10));
            case ERF -> withSignOf(a, erf(a.abs()));
            case ROUND -> withSignOf(a, floor(a.abs().plus(0.5)));
            case CEIL -> floor(a.negated()).negated();
            default -> throw new IllegalArgumentException(operator + " is plain arithmetic");
        };
    }

    public static Value floor(Value x) {
        Value nearest = round(x);
        return x.abs().below(ROUNDABLE).choose(x.below(nearest).choose(nearest.plus(-1), nearest), x);
    }

    /** Two to the power of {@code x}, for {@code x} within -126..127. */
    public static Value exp2(Value x) {
        Value shifted = x.plus(ROUNDER);
        return scaledExp(x.minus(shifted.plus(-ROUNDER)).times(LN_2), shifted);
    }

    /**
     * About the fifth root of {@code a / b} (the power 3/16), for positive numbers, from the logarithms that their bit
     * patterns nearly are. It is tiny if {@code b} is infinite, or is the size of a NaN.
     */
    public static Value roughFifthRoot(Value a, Value b) {
        // Until the last tier has compiled it, JDK 17's Math.abs leaves a NaN its sign.
        Value logarithm = a.bits().minusBits(b.cappedAt(Float.MAX_VALUE).bits());
        return logarithm
                .shiftedRight(2)
                .plusBits(a.program.bitsOf(1))
                .minusBits(logarithm.shiftedRight(4))
                .asFloat();
    }

    /** The nearest whole number, for {@code x} within four million of zero. */
    public static Value round(Value x) {
        return x.plus(ROUNDER).plus(-ROUNDER);
    }

    /** {@code x - multiple * unit}, with the unit in two parts so that the difference keeps its precision. */
    private static Value reduce(Value x, Value multiple, double unit) {
        double high = Math.rint(unit * 0x1p10) * 0x1p-10;
        return x.minus(multiple.times(high)).minus(multiple.times(unit - high));
    }

    /** The sine of {@code x + lead * pi}. */
    private static Value sine(Value x, double lead) {
        Value shifted = x.times(1 / PI).plus(lead).plus(ROUNDER);
        Value r = reduce(x, shifted.plus(-ROUNDER).plus(-lead), PI);
        Value series = r.times(r).polynomial(1, -1. / 6, 1. / 120, -1. / 5040, 1. / 362_880, -1. / 39_916_800);
        Value signBit = shifted.bits().shiftedLeft(Integer.SIZE - 1);
        return r.times(series).bits().plusBits(signBit).asFloat();
    }

    private static Value exp(Value x) {
        Value held = x.atLeast(MIN_EXPONENT).atMost(MAX_EXPONENT);
        Value shifted = held.times(1 / LN_2).plus(ROUNDER);
        return scaledExp(reduce(held, shifted.plus(-ROUNDER), LN_2), shifted);
    }

    /** {@code exp(x) - 1}, without the cancellation near zero. */
    static Value expMinusOne(Value x) {
        Value held = x.atLeast(MIN_EXPONENT).atMost(MAX_EXPONENT);
        Value shifted = held.times(1 / LN_2).plus(ROUNDER);
        Value small = reduce(held, shifted.plus(-ROUNDER), LN_2);
        Value series = small.times(small.polynomial(1, 1. / 2, 1. / 6, 1. / 24, 1. / 120, 1. / 720, 1. / 5040));
        return powerOfTwo(shifted).plus(-1).plus(series.times(powerOfTwo(shifted)));
    }

    /** 2 to the whole number in the low bits of {@code shifted}. */
    private static Value powerOfTwo(Value shifted) {
        return shifted.bits()
                .shiftedLeft(FRACTION_BITS)
                .plusBits(shifted.program.bitsOf(1))
                .asFloat();
    }

    /** e to a small power, times 2 to the whole number in the low bits of {@code shifted}. */
    private static Value scaledExp(Value small, Value shifted) {
        Value scale = powerOfTwo(shifted);
        return small.polynomial(1, 1, 1. / 2, 1. / 6, 1. / 24, 1. / 120, 1. / 720, 1. / 5040)
                .times(scale);
    }

    private static Value log(Value x) {
        Program program = x.program;
        Value exponent =
                x.bits().minusBits(program.bitsOf((float) Math.sqrt(0.5))).shiftedRight(FRACTION_BITS);
        Value mantissa = x.bits().minusBits(exponent.shiftedLeft(FRACTION_BITS)).asFloat();
        Value octaves = exponent.plusBits(program.bitsOf(ROUNDER)).asFloat().plus(-ROUNDER);
        Value s = mantissa.plus(-1).over(mantissa.plus(1));
        Value series = s.times(s.times(s).polynomial(2, 2. / 3, 2. / 5, 2. / 7, 2. / 9));
        return x.above(0).choose(series.plus(octaves.times(LN_2)), Double.NaN);
    }

    private static Value power(Value base, Value exponent) {
        Value size = exp(exponent.times(log(base.abs().atLeast(Float.MIN_NORMAL))));
        Value isEven = exponent.minus(round(exponent.times(0.5)).times(2)).abs().below(0.5);
        Value isFraction = exponent.minus(round(exponent)).abs().above(0);
        return base.below(0).choose(isFraction.choose(Double.NaN, isEven.choose(size, size.negated())), size);
    }

    private static Value tanh(Value x) {
        Value series = x.times(x.times(x).polynomial(1, -1. / 3, 2. / 15, -17. / 315, 62. / 2835));
        Value growth = exp(x.times(2));
        return x.abs().below(0.25).choose(series, growth.plus(-1).over(growth.plus(1)));
    }

    private static Value sinh(Value x) {
        Value series = x.times(x.times(x).polynomial(1, 1. / 6, 1. / 120, 1. / 5040));
        Value growth = exp(x.abs());
        Value size = growth.times(0.5).minus(x.program.constant(0.5).over(growth));
        return x.abs().below(0.5).choose(series, withSignOf(x, size));
    }

    private static Value cosh(Value x) {
        Value growth = exp(x.abs());
        return growth.times(0.5).plus(x.program.constant(0.5).over(growth));
    }

    /** The other short side of a right triangle whose long side is 1. */
    private static Value otherSide(Value x) {
        return x.plus(1).times(x.negated().plus(1)).sqrt();
    }

    /** For {@code x} from zero up: Taylor's series, and beyond it formula 7.1.26 of Abramowitz and Stegun. */
    private static Value erf(Value x) {
        Value square = x.times(x);
        Value series = x.times(2 / Math.sqrt(PI))
                .times(square.polynomial(1, -1. / 3, 1. / 10, -1. / 42, 1. / 216, -1. / 1320));
        Value t = x.program.constant(1).over(x.times(0.3275911).plus(1));
        Value tail = t.times(t.polynomial(0.254829592, -0.284496736, 1.421413741, -1.453152027, 1.061405429));
        return x.below(0.5).choose(series, x.program.constant(1).minus(tail.times(exp(square.negated()))));
    }

    private static Value withSignOf(Value x, Value size) {
        return x.below(0).choose(size.negated(), size);
    }

    private static Value atan(Value x) {
        return withSignOf(x, firstQuadrant(x.abs(), x.program.constant(1)));
    }

    private static Value atan2(Value y, Value x) {
        Value acute = firstQuadrant(y.abs(), x.abs().atLeast(Float.MIN_NORMAL));
        Value angle = x.below(0).choose(acute.negated().plus(PI), acute);
        return y.below(0).choose(angle.negated(), angle);
    }

    /** The angle of a point, which is first turned to within pi / 8 of the x axis. */
    private static Value firstQuadrant(Value y, Value x) {
        Value isLow = y.below(x.times(Math.tan(PI / 8)));
        Value isHigh = x.below(y.times(Math.tan(PI / 8)));
        Value rise = isLow.choose(y, isHigh.choose(x.negated(), y.minus(x)));
        Value slope = rise.over(isLow.choose(x, isHigh.choose(y, y.plus(x))));
        Value turned = isLow.choose(0, isHigh.choose(PI / 2, x.program.constant(PI / 4)));
        Value series = slope.times(slope).polynomial(1, -1. / 3, 1. / 5, -1. / 7, 1. / 9, -1. / 11, 1. / 13, -1. / 15);
        return turned.plus(slope.times(series));
    }
}
