package isochron.dynamics.code;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.FALOAD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.POP;

import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Bytecode for {@code jdk.incubator.vector}. Nothing else names that module, so Isochron builds and runs without it. */
record VectorTarget(int lanes, int methodSize, int padding) implements Target {

    private static final String PACKAGE = "jdk/incubator/vector/";
    private static final String FLOATS = PACKAGE + "FloatVector";
    private static final String INTS = PACKAGE + "IntVector";
    private static final String MASK = PACKAGE + "VectorMask";
    private static final String OPERATORS = PACKAGE + "VectorOperators";
    private static final String SPECIES = "L" + PACKAGE + "VectorSpecies;";
    private static final String VECTOR = "L" + PACKAGE + "Vector;";

    /**
     * The program's {@link Program#constants}. JDK 17 spreads all literals over vectors at the start of a method, and then
     * runs out of registers. An element of an array it spreads where it is needed, and in one instruction.
     */
    private static final ConstantDynamic CONSTANTS = new ConstantDynamic(
            ConstantDescs.DEFAULT_NAME,
            "[F",
            new Handle(
                    H_INVOKESTATIC,
                    Type.getInternalName(MethodHandles.class),
                    "classData",
                    "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;)Ljava/lang/Object;",
                    false));

    @Override
    public void beginMethod(MethodVisitor code) {
        for (int i = 0; i < padding; i++) {
            load(code, 0);
            code.visitInsn(POP);
        }
    }

    @Override
    public Type workspace() {
        return Type.getType(float[].class);
    }

    @Override
    public Type typeOf(Op.Sort sort) {
        return Type.getObjectType(
                switch (sort) {
                    case REAL -> FLOATS;
                    case TRUTH -> MASK;
                    case BITS -> INTS;
                });
    }

    @Override
    public void compute(MethodVisitor code, Value value, Operands operands) {
        switch (value.op) {
            case CONSTANT -> broadcast(code, value);
            case LEAST -> compareBits(code, "min", operands);
            case GREATEST -> compareBits(code, "max", operands);
            case ADD -> call(code, FLOATS, "add", VECTOR, FLOATS, operands, 0, 1);
            case SUB -> call(code, FLOATS, "sub", VECTOR, FLOATS, operands, 0, 1);
            case MUL -> call(code, FLOATS, "mul", VECTOR, FLOATS, operands, 0, 1);
            case DIV -> call(code, FLOATS, "div", VECTOR, FLOATS, operands, 0, 1);
            case NEG -> call(code, FLOATS, "neg", "", FLOATS, operands, 0);
            case ABS -> call(code, FLOATS, "abs", "", FLOATS, operands, 0);
            case SQRT -> call(code, FLOATS, "sqrt", "", FLOATS, operands, 0);
            case LESS -> call(code, FLOATS, "lt", VECTOR, MASK, operands, 0, 1);
            case SELECT -> call(code, FLOATS, "blend", VECTOR + "L" + MASK + ";", FLOATS, operands, 2, 1, 0);
            case TO_BITS -> call(code, FLOATS, "reinterpretAsInts", "", INTS, operands, 0);
            case FROM_BITS -> call(code, INTS, "reinterpretAsFloats", "", FLOATS, operands, 0);
            case ADD_BITS -> call(code, INTS, "add", VECTOR, INTS, operands, 0, 1);
            case SUB_BITS -> call(code, INTS, "sub", VECTOR, INTS, operands, 0, 1);
            case SHIFT_LEFT -> shift(code, "LSHL", (int) value.immediate, operands);
            case SHIFT_RIGHT -> shift(code, "ASHR", (int) value.immediate, operands);
            case FMA -> {
                if (Machine.fuses()) {
                    call(code, FLOATS, "fma", VECTOR + VECTOR, FLOATS, operands, 0, 1, 2);
                } else {
                    call(code, FLOATS, "mul", VECTOR, FLOATS, operands, 0, 1);
                    call(code, FLOATS, "add", VECTOR, FLOATS, operands, 2);
                }
            }
            default -> throw new IllegalArgumentException(value.op + " has no vector form");
        }
    }

    @Override
    public void load(MethodVisitor code, int slot) {
        species(code);
        code.visitVarInsn(ALOAD, 1);
        code.visitLdcInsn(slot * lanes);
        code.visitMethodInsn(INVOKESTATIC, FLOATS, "fromArray", "(" + SPECIES + "[FI)L" + FLOATS + ";", false);
    }

    @Override
    public void store(MethodVisitor code, int slot, Runnable push) {
        push.run();
        code.visitVarInsn(ALOAD, 1);
        code.visitLdcInsn(slot * lanes);
        code.visitMethodInsn(INVOKEVIRTUAL, FLOATS, "intoArray", "([FI)V", false);
    }

    @Override
    public void any(MethodVisitor code) {
        code.visitMethodInsn(INVOKEVIRTUAL, MASK, "anyTrue", "()Z", false);
    }

    private void species(MethodVisitor code) {
        code.visitFieldInsn(GETSTATIC, FLOATS, "SPECIES_" + lanes * Float.SIZE, SPECIES);
    }

    private void broadcast(MethodVisitor code, Value constant) {
        species(code);
        code.visitLdcInsn(CONSTANTS);
        code.visitLdcInsn(constant.index);
        code.visitInsn(FALOAD);
        code.visitMethodInsn(INVOKESTATIC, FLOATS, "broadcast", "(" + SPECIES + "F)L" + FLOATS + ";", false);
    }

    private static void compareBits(MethodVisitor code, String name, Operands operands) {
        call(code, FLOATS, "reinterpretAsInts", "", INTS, operands, 0);
        call(code, FLOATS, "reinterpretAsInts", "", INTS, operands, 1);
        call(code, INTS, name, VECTOR, INTS, operands);
        call(code, INTS, "reinterpretAsFloats", "", FLOATS, operands);
    }

    private static void shift(MethodVisitor code, String operator, int places, Operands operands) {
        String binary = "L" + OPERATORS + "$Binary;";
        operands.push(0);
        code.visitFieldInsn(GETSTATIC, OPERATORS, operator, binary);
        code.visitLdcInsn(places);
        call(code, INTS, "lanewise", binary + "I", INTS, operands);
    }

    private static void call(
            MethodVisitor code,
            String owner,
            String name,
            String parameters,
            String result,
            Operands operands,
            int... order) {
        operands.push(order);
        code.visitMethodInsn(INVOKEVIRTUAL, owner, name, "(" + parameters + ")L" + result + ";", false);
    }
}
