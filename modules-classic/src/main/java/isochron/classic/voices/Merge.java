package isochron.classic.voices;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceRule;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Puts several cables side by side in one. */
public final class Merge implements ModuleType {
    private static final Setting.Count INPUTS =
            Setting.count("inputs", 1, VoiceRule.MAX_VOICES).startingAt(4).help("How many inputs there are");
    private static final Output OUT = Output.OUT.help("The voices of all the inputs, in order");

    @Override
    public ModuleSpec spec(Settings settings) {
        Input[] inputs = inputs(settings);
        return ModuleSpec.named("classic.merge", "Merge")
                .in(Category.UTILITIES)
                .describedAs("Joins signals as the voices of one cable. With no cables, its knobs spell a chord.")
                .withEquations("out = the voices of in1, then those of in2, and so on, up to 64")
                .tagged("voices", "polyphony", "chord", "pack", "constant")
                .with(INPUTS)
                .with(inputs)
                .with(OUT)
                .voices(widths -> Arrays.stream(inputs)
                        .mapToInt(input -> Math.max(1, widths.of(input)))
                        .sum());
    }

    @Override
    public Processor create(Setup setup) {
        Input[] inputs = inputs(setup.settings());
        return block -> {
            float[][] out = block.write(OUT);
            int next = 0;
            for (Input input : inputs) {
                for (int voice = 0; voice < Math.max(1, block.voices(input)) && next < block.voices(); voice++) {
                    System.arraycopy(block.read(input)[voice], 0, out[next++], 0, block.frames());
                }
            }
        };
    }

    private static Input[] inputs(Settings settings) {
        return IntStream.rangeClosed(1, settings.get(INPUTS))
                .mapToObj(number ->
                        Input.control("in" + number).withKnob().help("A voice, or as many as its cable carries"))
                .toArray(Input[]::new);
    }
}
