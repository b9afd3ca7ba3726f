package isochron.classic.control;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;

/** One knob as a signal, so that its cables move other knobs, each by its own gain. */
public final class Macro implements ModuleType {
    private static final Input AMOUNT = Input.knob("amount", 0, 1)
            .limitedTo(-1, 1)
            .help("How far the cabled knobs are moved. At 0 they stay as they are set");
    private static final Output OUT =
            Output.control("out").help("The amount. A cable's gain is how far it moves its knob, and may be negative");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.macro", "Macro")
                .in(Category.MODULATORS)
                .describedAs("Moves several knobs from one: drop a cable on each, and put its own knob on the panel.")
                .withEquations("out = amount")
                .tagged("knob", "control", "panel", "morph", "constant", "offset")
                .with(AMOUNT, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        return Processor.perVoice(
                () -> block -> System.arraycopy(block.read(AMOUNT), 0, block.write(OUT), 0, block.frames()));
    }
}
