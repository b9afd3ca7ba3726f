package isochron.dynamics.code;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** The bytecode for each instruction, on one kind of number. The workspace is local variable 1. */
interface Target {
    /** The type of the workspace. */
    Type workspace();

    /** The type of a local variable that holds a value of this sort. */
    Type typeOf(Op.Sort sort);

    /** The most instructions that one method may have. */
    int methodSize();

    /** Writes what comes before the instructions of a method. */
    default void beginMethod(MethodVisitor code) {}

    /** Pushes the result of an instruction that is neither a load nor a store. */
    void compute(MethodVisitor code, Value value, Operands operands);

    /** Pushes a slot. */
    void load(MethodVisitor code, int slot);

    /** Writes to a slot the value that {@code push} pushes. */
    void store(MethodVisitor code, int slot, Runnable push);

    /** Turns the condition on the stack into a boolean: whether it holds in any lane. */
    void any(MethodVisitor code);

    /** Pushes operands of the instruction in hand. */
    @FunctionalInterface
    interface Operands {
        void push(int... positions);
    }
}
