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

/** Gives each voice of a cable a cable of its own. */
public final class Split implements ModuleType {
    private static final Setting.Count VOICES =
            Setting.count("voices", 1, VoiceRule.MAX_VOICES).startingAt(4).help("How many outputs there are");
    private static final Input IN = Input.audio("in").help("The voices to part");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.split", "Split")
                .in(Category.UTILITIES)
                .describedAs("Takes the voices of one cable apart, to treat each in its own way.")
                .withEquations("out[i] = voice i of in, or 0 if there is none")
                .tagged("voices", "polyphony", "channels", "unpack")
                .with(VOICES, IN)
                .with(outputs(settings))
                .voices(VoiceRule.fixed(1));
    }

    @Override
    public Processor create(Setup setup) {
        Output[] outputs = outputs(setup.settings());
        return block -> {
            for (int voice = 0; voice < outputs.length; voice++) {
                float[] out = block.write(outputs[voice])[0];
                if (voice < Math.max(1, block.voices(IN))) {
                    System.arraycopy(block.read(IN)[voice], 0, out, 0, block.frames());
                } else {
                    Arrays.fill(out, 0, block.frames(), 0);
                }
            }
        };
    }

    private static Output[] outputs(Settings settings) {
        return IntStream.rangeClosed(1, settings.get(VOICES))
                .mapToObj(voice -> Output.audio("out" + voice).help("Voice " + voice))
                .toArray(Output[]::new);
    }
}
