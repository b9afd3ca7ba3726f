package isochron.classic.mixing;

import static isochron.api.dsp.VoiceSets.first;
import static isochron.api.dsp.VoiceSets.rest;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
import isochron.classic.dsp.Floats;
import isochron.classic.dsp.Knobs;

/** Multiplies a signal by a level that is never negative. */
public final class Vca implements ModuleType {
    private static final Input IN = Input.audio("in").help("The signal to scale");

    /** The engine passes a cable on uncopied only where it need not be limited, so the floor at zero is applied here. */
    private static final Input LEVEL = Knobs.gain("level", 1)
            .limitedTo(-Input.UNLIMITED, Input.UNLIMITED)
            .help("The gain. Turn it to 0 when an envelope is cabled here");

    private static final Output OUT = Output.OUT.help("The scaled signal");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.vca", "Amplifier")
                .in(Category.MIXING)
                .describedAs("Sets the level of a signal, by hand or from an envelope.")
                .withEquations("out = in * max(0, level)")
                .tagged("vca", "gain", "volume")
                .sleeping(Sleep.WHEN_UNHEARD)
                .with(IN, LEVEL, OUT)
                .muting(IN, LEVEL)
                .bypass(IN, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        Floats.load();
        return block -> {
            float[][] in = block.read(IN);
            float[][] level = block.read(LEVEL);
            float[][] out = block.write(OUT);
            long silent = block.awake() & (block.silent(IN) | block.silent(LEVEL));
            block.silence(OUT, silent);
            for (long left = block.awake() & ~silent; left != 0; left = rest(left)) {
                int voice = first(left);
                multiply(in[voice], level[voice], out[voice], block.frames());
            }
        };
    }

    private static void multiply(float[] in, float[] level, float[] out, int frames) {
        for (int i = 0; i < frames; i++) {
            out[i] = Floats.product(in[i], 0.5f * (level[i] + Math.abs(level[i])));
        }
    }
}
