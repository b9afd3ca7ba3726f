package acme.lofi;

import isochron.api.Block;
import isochron.api.Category;
import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceProcessor;
import isochron.api.dsp.Signals;

/** An early sampler's grit. It shows state in each voice, a setting, a display, and how old patches are kept working. */
public final class Crusher implements ModuleType {
    private static final Input IN = Input.audio("in");
    private static final Input BITS = Input.knob("bits", 1, 16).startingAt(6).help("The size of a sample");
    private static final Input RATE = Input.knob("rate", 100, 48_000)
            .startingAt(8000)
            .exponential()
            .unit("Hz")
            .formerly("clock");
    private static final Setting.Choice ROUNDING = Setting.choice("rounding", "nearest", "down");

    /** What version 1.0 had in place of {@link #ROUNDING}. */
    private static final Setting.Toggle TRUNCATE = Setting.toggle("truncate", false);

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("acme.crusher", "Crusher")
                .in(Category.EFFECTS)
                .describedAs("Fewer bits and fewer samples, as in an early sampler.")
                .with(IN, BITS, RATE, Output.OUT, ROUNDING, new Display.Scope(Output.OUT))
                .bypass(IN, Output.OUT);
    }

    @Override
    public Settings migrate(Settings stored) {
        return stored.stored().containsKey(TRUNCATE.name())
                ? stored.without(TRUNCATE.name()).with(ROUNDING.name(), stored.get(TRUNCATE) ? "down" : "nearest")
                : stored;
    }

    @Override
    public Processor create(Setup setup) {
        double bias = setup.get(ROUNDING).equals("nearest") ? 0.5 : 0;
        return Processor.perVoice(() -> new Voice(setup.sampleRate(), bias));
    }

    private static final class Voice implements VoiceProcessor {
        private final double sampleRate;
        private final double bias;
        private double untilNextSample;
        private float held;

        Voice(double sampleRate, double bias) {
            this.sampleRate = sampleRate;
            this.bias = bias;
        }

        @Override
        public void process(Block block) {
            float[] in = block.read(IN);
            float[] bits = block.read(BITS);
            float[] rate = block.read(RATE);
            float[] out = block.write(Output.OUT);
            for (int i = 0; i < block.frames(); i++) {
                if (untilNextSample <= 0) {
                    double levels = Signals.exp2(bits[i] - 1);
                    held = (float) (Math.floor(in[i] * levels + bias) / levels);
                    untilNextSample += 1;
                }
                untilNextSample -= Math.min(1, rate[i] / sampleRate);
                out[i] = held;
            }
        }

        @Override
        public void reset() {
            untilNextSample = 0;
            held = 0;
        }
    }
}
