package isochron.classic.voices;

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
import isochron.classic.dsp.Knobs;
import java.util.Arrays;

/** Adds all the voices of a cable. */
public final class Sum implements ModuleType {
    private static final Input IN = Input.audio("in").help("The voices to add");
    private static final Input LEVEL = Knobs.gain("level", 2).help("The gain of each voice");
    private static final Output OUT = Output.OUT.mono().help("Their sum, as one voice");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.sum", "Sum")
                .in(Category.UTILITIES)
                .describedAs("Adds the voices of a cable into one, so that a single effect serves them all.")
                .withEquations("out = sum over the voices of level * in")
                .tagged("voices", "polyphony", "mono", "mixdown")
                .sleeping(Sleep.WHEN_UNHEARD)
                .with(IN, LEVEL, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        return block -> {
            float[] out = block.write(OUT)[0];
            int frames = block.frames();
            Arrays.fill(out, 0, frames, 0);
            long sounding = block.awake() & ~(block.silent(IN) | block.silent(LEVEL));
            for (long left = sounding; left != 0; left = rest(left)) {
                int voice = first(left);
                float[] in = block.read(IN)[voice];
                float[] level = block.read(LEVEL)[voice];
                for (int i = 0; i < frames; i++) {
                    out[i] += in[i] * level[i];
                }
            }
        };
    }
}
