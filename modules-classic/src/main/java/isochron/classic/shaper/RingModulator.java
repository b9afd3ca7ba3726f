package isochron.classic.shaper;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
import isochron.classic.dsp.Knobs;

/** Multiplies two signals of either sign. */
public final class RingModulator implements ModuleType {
    private static final Input IN = Input.audio("in").help("The sound to modulate");
    private static final Input CARRIER = Input.audio("carrier").help("What it is multiplied by");
    private static final Input MIX = Knobs.mix(1);
    private static final Output OUT = Output.OUT.help("The product");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.ring-modulator", "Ring modulator")
                .in(Category.SHAPERS)
                .describedAs("Multiplies two signals, which leaves the sums and differences of their frequencies.")
                .withEquations("out = in * (1 - mix + mix * carrier)")
                .tagged("multiply", "am", "tremolo", "product")
                .sleeping(Sleep.WHEN_UNHEARD)
                .with(IN, CARRIER, MIX, OUT)
                .bypass(IN, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        return Processor.perVoice(() -> block -> {
            float[] in = block.read(IN);
            float[] carrier = block.read(CARRIER);
            float[] mix = block.read(MIX);
            float[] out = block.write(OUT);
            for (int i = 0; i < block.frames(); i++) {
                out[i] = in[i] * (1 - mix[i] + mix[i] * carrier[i]);
            }
        });
    }
}
