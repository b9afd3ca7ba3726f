package isochron.dynamics.code;

import java.util.List;

/** A node of a {@link Program}. Its methods add nodes to that program. */
public final class Value {
    final Program program;
    final Op op;
    final List<Value> operands;
    /** A constant, a slot, a shift or the number of a function, as the instruction requires. */
    final double immediate;
    /** The node's place in the order of writing. */
    final int index;
    /** The most instructions on the way from a load to this node: roughly, when it is ready. A change of sign is next to free. */
    final int depth;

    Value(Program program, Op op, List<Value> operands, double immediate, int index) {
        this.program = program;
        this.op = op;
        this.operands = operands;
        this.immediate = immediate;
        this.index = index;
        depth = operands.stream()
                .mapToInt(operand -> operand.depth + (op == Op.NEG ? 0 : 1))
                .max()
                .orElse(0);
    }

    /** The sum, fused with a product where an operand is one. */
    public Value plus(Value other) {
        if (is(0) || other.is(0)) {
            return is(0) ? other : this;
        } else if (other.op == Op.MUL) {
            return program.node(Op.FMA, 0, other.operands.get(0), other.operands.get(1), this);
        } else if (op == Op.MUL) {
            return other.plus(this);
        }
        return other.op == Op.NEG ? minus(other.operands.get(0)) : program.node(Op.ADD, 0, this, other);
    }

    /** The sum of the two values as they are rounded, even where one is a product. */
    public Value plusUnfused(Value other) {
        return is(0) ? other : program.node(Op.ADD, 0, this, other);
    }

    public Value plus(double constant) {
        return plus(program.constant(constant));
    }

    public Value minus(Value other) {
        if (other.op == Op.CONSTANT) {
            return plus(-other.immediate);
        } else if (other.op == Op.MUL) {
            return plus(other.operands.get(0).negated().times(other.operands.get(1)));
        }
        return program.node(Op.SUB, 0, this, other);
    }

    public Value times(Value other) {
        if (is(1) || other.is(1)) {
            return is(1) ? other : this;
        }
        // A constant goes first, where a subtraction negates it for nothing.
        return other.op == Op.CONSTANT ? program.node(Op.MUL, 0, other, this) : program.node(Op.MUL, 0, this, other);
    }

    public Value times(double constant) {
        return times(program.constant(constant));
    }

    public Value over(Value other) {
        boolean invertible = other.op == Op.CONSTANT && other.immediate != 0;
        return invertible ? times(1 / other.immediate) : program.node(Op.DIV, 0, this, other);
    }

    public Value negated() {
        if (op == Op.CONSTANT) {
            return program.constant(-immediate);
        }
        return op == Op.NEG ? operands.get(0) : program.node(Op.NEG, 0, this);
    }

    public Value abs() {
        return program.node(Op.ABS, 0, this);
    }

    public Value sqrt() {
        return program.node(Op.SQRT, 0, this);
    }

    /** A condition, which fails if either side is NaN. */
    public Value below(Value other) {
        return program.node(Op.LESS, 0, this, other);
    }

    public Value below(double constant) {
        return below(program.constant(constant));
    }

    public Value above(double constant) {
        return program.constant(constant).below(this);
    }

    /** One of two values, as this condition holds or fails. Both are worked out. */
    public Value choose(Value ifSo, Value ifNot) {
        return program.node(Op.SELECT, 0, this, ifSo, ifNot);
    }

    public Value choose(Value ifSo, double ifNot) {
        return choose(ifSo, program.constant(ifNot));
    }

    public Value choose(double ifSo, Value ifNot) {
        return choose(program.constant(ifSo), ifNot);
    }

    /** The lesser value; this one if either is NaN. A third of the instructions that {@code Math.min} takes on x86. */
    public Value atMost(Value limit) {
        return limit.below(this).choose(limit, this);
    }

    public Value atMost(double limit) {
        return atMost(program.constant(limit));
    }

    /** The greater value; this one if either is NaN. */
    public Value atLeast(Value limit) {
        return below(limit).choose(limit, this);
    }

    public Value atLeast(double limit) {
        return atLeast(program.constant(limit));
    }

    /**
     * The lesser of two sizes, in one instruction: floats that are not negative are in the order of their bit patterns. One
     * of the two may be below zero. This one may be NaN with its sign clear, which counts as the greater.
     */
    public Value cappedAt(Value limit) {
        return program.node(Op.LEAST, 0, this, limit);
    }

    public Value cappedAt(double limit) {
        return cappedAt(program.constant(limit));
    }

    /** The greater of two sizes, on the same terms as {@link #cappedAt}. This one may be -0 too. */
    public Value raisedTo(Value limit) {
        return program.node(Op.GREATEST, 0, this, limit);
    }

    public Value raisedTo(double limit) {
        return raisedTo(program.constant(limit));
    }

    /** The polynomial in this value with these coefficients, from the constant term up. */
    public Value polynomial(double... coefficients) {
        Value sum = program.constant(coefficients[coefficients.length - 1]);
        for (int i = coefficients.length - 2; i >= 0; i--) {
            sum = sum.times(this).plus(coefficients[i]);
        }
        return sum;
    }

    Value bits() {
        return program.node(Op.TO_BITS, 0, this);
    }

    Value asFloat() {
        return program.node(Op.FROM_BITS, 0, this);
    }

    Value plusBits(Value other) {
        return program.node(Op.ADD_BITS, 0, this, other);
    }

    Value minusBits(Value other) {
        return program.node(Op.SUB_BITS, 0, this, other);
    }

    Value shiftedLeft(int places) {
        return program.node(Op.SHIFT_LEFT, places, this);
    }

    Value shiftedRight(int places) {
        return program.node(Op.SHIFT_RIGHT, places, this);
    }

    private boolean is(double constant) {
        return op == Op.CONSTANT && immediate == constant;
    }
}
