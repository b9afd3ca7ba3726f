package isochron.dynamics.code;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Turns a program into a hidden class, which is unloaded when no longer used. The class holds numbers and fixed names
 * only: no text of an equation gets into it.
 */
final class Assembler {
    private static final String NAME = Assembler.class.getPackageName().replace('.', '/') + "/Generated";

    /** HotSpot's FreqInlineSize. A longer method is never inlined, so each part has C2's whole budget to itself. */
    private static final int LONGEST_INLINED_BYTES = 325;

    /** The shortest instruction loads one local, acts on it and stores another. */
    private static final int MIN_BYTES_PER_VALUE = 4;

    private final Program program;
    private final Target target;
    private final MethodSplitter schedule;
    private final String signature;
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    private final Set<Value> waiting = new HashSet<>();
    private final int[] locals;

    Assembler(Program program, Target target) {
        this.program = program;
        this.target = target;
        this.schedule = new MethodSplitter(program, target.methodSize());
        this.signature = Type.getMethodDescriptor(Type.BOOLEAN_TYPE, target.workspace());
        this.locals = new int[program.size()];
    }

    <R> Compiled<R> assemble(Class<R> face) {
        writer.visit(V17, ACC_FINAL, NAME, null, "java/lang/Object", new String[] {Type.getInternalName(face)});
        writeConstructor();
        int last = schedule.parts.size() - 1;
        MethodVisitor run = writer.visitMethod(ACC_PUBLIC, "run", signature, null, null);
        for (int i = 0; i < last; i++) {
            writePart(writer.visitMethod(ACC_PRIVATE, "part" + i, signature, null, null), schedule.parts.get(i), null);
            run.visitVarInsn(ALOAD, 0);
            run.visitVarInsn(ALOAD, 1);
            run.visitMethodInsn(INVOKESPECIAL, NAME, "part" + i, signature, false);
            run.visitInsn(POP);
        }
        writePart(run, schedule.parts.get(last), program.result);
        try {
            Class<?> made = MethodHandles.lookup()
                    .defineHiddenClassWithClassData(writer.toByteArray(), program.constants(), true)
                    .lookupClass();
            return new Compiled<>(face.cast(made.getDeclaredConstructor().newInstance()), schedule.slots());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a generated class does not load", e);
        }
    }

    private void writeConstructor() {
        MethodVisitor code = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        code.visitVarInsn(ALOAD, 0);
        code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);
    }

    private void writePart(MethodVisitor code, Set<Value> values, @Nullable Value answer) {
        for (int bytes = values.size() * MIN_BYTES_PER_VALUE; bytes <= LONGEST_INLINED_BYTES; bytes++) {
            code.visitInsn(NOP);
        }
        target.beginMethod(code);
        int nextLocal = 2;
        for (Value value : values) {
            if (value.op == Op.STORE) {
                target.store(code, (int) value.immediate, () -> push(code, value.operands.get(0)));
            } else {
                locals[value.index] = nextLocal;
                nextLocal += target.typeOf(value.op.sort).getSize();
                define(code, value);
            }
        }
        if (answer == null) {
            code.visitInsn(ICONST_0);
        } else {
            push(code, answer);
            target.any(code);
        }
        code.visitInsn(IRETURN);
        code.visitMaxs(0, 0);
    }

    private void define(MethodVisitor code, Value value) {
        Integer scratchSlot = schedule.scratchSlots.get(value);
        if (scratchSlot != null && waiting.contains(value)) {
            target.load(code, scratchSlot);
        } else if (value.op == Op.LOAD) {
            target.load(code, (int) value.immediate);
        } else {
            target.compute(code, value, positions -> {
                for (int position : positions) {
                    push(code, value.operands.get(position));
                }
            });
        }
        code.visitVarInsn(target.typeOf(value.op.sort).getOpcode(ISTORE), locals[value.index]);
        if (scratchSlot != null && waiting.add(value)) {
            target.store(code, scratchSlot, () -> push(code, value));
        }
    }

    private void push(MethodVisitor code, Value value) {
        code.visitVarInsn(target.typeOf(value.op.sort).getOpcode(ILOAD), locals[value.index]);
    }
}
