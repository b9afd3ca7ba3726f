package isochron.classic.control;

import isochron.api.Block;
import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceProcessor;

/** Makes a gate from a signal: a Schmitt trigger. */
public final class Comparator implements ModuleType {
    private static final Input IN = Input.control("in").help("The signal to watch");
    private static final Input THRESHOLD = Input.knob("threshold", -1, 1)
            .limitedTo(-Input.UNLIMITED, Input.UNLIMITED)
            .help("The level to compare with");
    private static final Input HYSTERESIS = Input.knob("hysteresis", 0, 1)
            .limitedTo(0, Input.UNLIMITED)
            .help("The width of a band round the threshold in which nothing changes: it stops chatter");
    private static final Output OUT = Output.gate("out").help("Open while the signal is above the threshold");
    private static final Output BELOW = Output.gate("below").help("Open while out is closed");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.comparator", "Comparator")
                .in(Category.UTILITIES)
                .describedAs("Opens a gate while a signal is above a threshold.")
                .withEquations("opens when in > threshold + hysteresis/2\ncloses when in <= threshold - hysteresis/2")
                .tagged("schmitt", "threshold", "gate", "greater")
                .with(IN, THRESHOLD, HYSTERESIS, OUT, BELOW);
    }

    @Override
    public Processor create(Setup setup) {
        return Processor.perVoice(Voice::new);
    }

    private static final class Voice implements VoiceProcessor {
        private boolean open;

        @Override
        public void process(Block block) {
            float[] in = block.read(IN);
            float[] threshold = block.read(THRESHOLD);
            float[] hysteresis = block.read(HYSTERESIS);
            float[] out = block.write(OUT);
            float[] below = block.write(BELOW);
            for (int i = 0; i < block.frames(); i++) {
                open = in[i] > threshold[i] + (open ? -0.5f : 0.5f) * hysteresis[i];
                out[i] = open ? 1 : 0;
                below[i] = 1 - out[i];
            }
        }

        @Override
        public void reset() {
            open = false;
        }
    }
}
