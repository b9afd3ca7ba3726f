package isochron.dynamics.code;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.D2F;
import static org.objectweb.asm.Opcodes.F2D;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INEG;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISUB;

import isochron.dynamics.language.Operator;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Bytecode for one number at a time. */
enum ScalarTarget implements Target {
    FLOAT("F"),
    DOUBLE("D");

    /** HotSpot never compiles a method of over 8000 bytes, and an instruction takes up to 20. */
    private static final int METHOD_SIZE = 380;

    private final String real;

    ScalarTarget(String descriptor) {
        this.real = descriptor;
    }

    @Override
    public Type workspace() {
        return Type.getType("[" + real);
    }

    @Override
    public Type typeOf(Op.Sort sort) {
        return sort == Op.Sort.REAL ? Type.getType(real) : Type.INT_TYPE;
    }

    @Override
    public int methodSize() {
        return METHOD_SIZE;
    }

    @Override
    public void compute(MethodVisitor code, Value value, Operands operands) {
        if (value.op == Op.CALL) {
            callLibrary(code, Op.FUNCTIONS.get((int) value.immediate), operands);
            return;
        }
        if (value.op == Op.FMA && !Machine.fuses()) {
            operands.push(0, 1);
            code.visitInsn(opcode(IMUL));
            operands.push(2);
            code.visitInsn(opcode(IADD));
            return;
        }
        for (int i = 0; i < value.operands.size(); i++) {
            operands.push(i);
        }
        switch (value.op) {
            case CONSTANT -> code.visitLdcInsn(this == FLOAT ? (Object) (float) value.immediate : value.immediate);
            case ADD -> code.visitInsn(opcode(IADD));
            case SUB -> code.visitInsn(opcode(ISUB));
            case MUL -> code.visitInsn(opcode(IMUL));
            case DIV -> code.visitInsn(opcode(IDIV));
            case NEG -> code.visitInsn(opcode(INEG));
            case FMA -> call(code, Math.class, "fma", "(RRR)R");
            case ABS -> call(code, Math.class, "abs", "(R)R");
            case SQRT -> squareRoot(code);
            case LESS -> call(code, ScalarTarget.class, "less", "(RR)Z");
            case SELECT -> call(code, ScalarTarget.class, "select", "(ZRR)R");
            case LEAST -> call(code, ScalarTarget.class, "least", "(FF)F");
            case GREATEST -> call(code, ScalarTarget.class, "greatest", "(FF)F");
            case TO_BITS -> call(code, Float.class, "floatToRawIntBits", "(F)I");
            case FROM_BITS -> call(code, Float.class, "intBitsToFloat", "(I)F");
            case ADD_BITS -> code.visitInsn(IADD);
            case SUB_BITS -> code.visitInsn(ISUB);
            case SHIFT_LEFT, SHIFT_RIGHT -> {
                code.visitLdcInsn((int) value.immediate);
                code.visitInsn(value.op == Op.SHIFT_LEFT ? ISHL : ISHR);
            }
            default -> throw new IllegalArgumentException(value.op + " computes nothing");
        }
    }

    @Override
    public void load(MethodVisitor code, int slot) {
        code.visitVarInsn(ALOAD, 1);
        code.visitLdcInsn(slot);
        code.visitInsn(opcode(IALOAD));
    }

    @Override
    public void store(MethodVisitor code, int slot, Runnable push) {
        code.visitVarInsn(ALOAD, 1);
        code.visitLdcInsn(slot);
        push.run();
        code.visitInsn(opcode(IASTORE));
    }

    @Override
    public void any(MethodVisitor code) {}

    private int opcode(int forIntegers) {
        return Type.getType(real).getOpcode(forIntegers);
    }

    private void squareRoot(MethodVisitor code) {
        if (this == FLOAT) {
            code.visitInsn(F2D);
        }
        call(code, Math.class, "sqrt", "(D)D");
        if (this == FLOAT) {
            code.visitInsn(D2F);
        }
    }

    private static void callLibrary(MethodVisitor code, Operator operator, Operands operands) {
        String owner = Type.getInternalName(Operator.class);
        code.visitFieldInsn(GETSTATIC, owner, operator.name(), Type.getDescriptor(Operator.class));
        operands.push(0, operator.arity() - 1);
        code.visitMethodInsn(INVOKEVIRTUAL, owner, "apply", "(DD)D", false);
    }

    /** In the descriptor, R stands for this target's kind of number. */
    private void call(MethodVisitor code, Class<?> owner, String name, String descriptor) {
        code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(owner), name, descriptor.replace("R", real), false);
    }

    // Generated code calls these, and so needs no branches or stack maps of its own.

    static boolean less(float a, float b) {
        return a < b;
    }

    static boolean less(double a, double b) {
        return a < b;
    }

    static float least(float size, float limit) {
        return size < limit ? size : limit;
    }

    static float greatest(float size, float limit) {
        return size <= limit ? limit : size;
    }

    static float select(boolean condition, float ifSo, float ifNot) {
        return condition ? ifSo : ifNot;
    }

    static double select(boolean condition, double ifSo, double ifNot) {
        return condition ? ifSo : ifNot;
    }
}
