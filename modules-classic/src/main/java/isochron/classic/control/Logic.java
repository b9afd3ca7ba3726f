package isochron.classic.control;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.dsp.Signals;

/** Boolean functions of two gates. */
public final class Logic implements ModuleType {
    private static final Input A = Input.gate("a").help("The first gate");
    private static final Input B = Input.gate("b").help("The second gate");
    private static final Output AND = Output.gate("and").help("Open while both are");
    private static final Output OR = Output.gate("or").help("Open while either is");
    private static final Output XOR = Output.gate("xor").help("Open while just one is");
    private static final Output NOR = Output.gate("nor").help("Open while neither is: with one cable, its inverse");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.logic", "Logic")
                .in(Category.UTILITIES)
                .describedAs("Combines two gates into new rhythms.")
                .withEquations("and = a b\nxor = a + b - 2 a b\nor = and + xor\nnor = 1 - or")
                .tagged("and", "or", "xor", "not", "boolean", "invert")
                .with(A, B, AND, OR, XOR, NOR);
    }

    @Override
    public Processor create(Setup setup) {
        return Processor.perVoice(() -> block -> {
            float[] a = block.read(A);
            float[] b = block.read(B);
            float[] and = block.write(AND);
            float[] or = block.write(OR);
            float[] xor = block.write(XOR);
            float[] nor = block.write(NOR);
            for (int i = 0; i < block.frames(); i++) {
                int open = (Signals.isOpen(a[i]) ? 1 : 0) + (Signals.isOpen(b[i]) ? 1 : 0);
                and[i] = open == 2 ? 1 : 0;
                xor[i] = open == 1 ? 1 : 0;
                nor[i] = open == 0 ? 1 : 0;
                or[i] = 1 - nor[i];
            }
        });
    }
}
