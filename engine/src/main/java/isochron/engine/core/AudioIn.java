package isochron.engine.core;

import isochron.api.Category;
import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceRule;

/** The sound from outside: a capture device when live, a file in a render. */
final class AudioIn implements ModuleType {
    private static final Input GAIN =
            Input.knob("gain", 0, 16).startingAt(1).exponential().help("Amplification");
    private static final Output OUT = Output.OUT.help("The mean of left and right");
    private static final Output LEFT = Output.audio("left").help("The first channel");
    private static final Output RIGHT = Output.audio("right").help("The second channel, or the first if it is alone");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named(CoreModules.AUDIO_IN, "Audio in")
                .in(Category.IO)
                .describedAs("A microphone or an instrument, to process or to force an oscillator with.")
                .tagged("input", "microphone", "guitar", "line", "capture", "adc")
                .with(GAIN, OUT, LEFT, RIGHT, new Display.Meter(OUT))
                .voices(VoiceRule.fixed(1));
    }

    @Override
    public Processor create(Setup setup) {
        return block -> {
            float[] gain = block.read(GAIN)[0];
            float[] leftIn = block.hostInput(0);
            float[] rightIn = block.hostInput(1);
            float[] left = block.write(LEFT)[0];
            float[] right = block.write(RIGHT)[0];
            float[] out = block.write(OUT)[0];
            for (int i = 0; i < block.frames(); i++) {
                left[i] = leftIn[i] * gain[i];
                right[i] = rightIn[i] * gain[i];
                out[i] = 0.5f * (leftIn[i] + rightIn[i]) * gain[i];
            }
        };
    }
}
