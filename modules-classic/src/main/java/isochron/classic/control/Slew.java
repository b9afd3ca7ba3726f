package isochron.classic.control;

import isochron.api.Block;
import isochron.api.Category;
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
import isochron.classic.dsp.Knobs;
import isochron.classic.dsp.Lag;
import java.util.Arrays;

/** Limits how fast a signal may change. */
public final class Slew implements ModuleType {
    private static final Setting.Choice SHAPE = Setting.choice("shape", "exponential", "linear")
            .help("Exponential covers 63% of any step in the time; linear moves by 1 in it");
    private static final Input IN = Input.control("in").help("The signal to smooth");
    private static final Input RISE = Knobs.seconds("rise", 10, 0.1).help("The time on the way up");
    private static final Input FALL = Knobs.seconds("fall", 10, 0.1).help("The time on the way down");
    private static final Output OUT = Output.control("out").help("The smoothed signal");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.slew", "Slew")
                .in(Category.UTILITIES)
                .describedAs("Turns steps into glides, with one time for rising and another for falling.")
                .withEquations("exponential: out' = (in - out) / time\nlinear: out' = sign(in - out) / time")
                .tagged("glide", "portamento", "lag", "smooth")
                .with(SHAPE, IN, RISE, FALL, OUT)
                .bypass(IN, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        boolean linear = setup.get(SHAPE).equals("linear");
        return Processor.perVoice(() -> new Voice(linear, setup.sampleRate(), new Lag(setup.sampleRate())));
    }

    private record Voice(boolean linear, double sampleRate, Lag lag) implements VoiceProcessor {
        @Override
        public void process(Block block) {
            float[] in = block.read(IN);
            float[] rise = block.read(RISE);
            float[] fall = block.read(FALL);
            float[] out = block.write(OUT);
            if (in[0] == lag.value() && block.isConstant(IN)) {
                Arrays.fill(out, 0, block.frames(), (float) lag.value());
                return;
            }
            for (int i = 0; i < block.frames(); i++) {
                if (linear) {
                    double lowest = lag.value() - 1 / Math.abs(fall[i] * sampleRate);
                    double highest = lag.value() + 1 / Math.abs(rise[i] * sampleRate);
                    lag.jumpTo(Signals.clamp(in[i], lowest, highest));
                } else {
                    lag.next(in[i], rise[i], fall[i]);
                }
                out[i] = (float) lag.value();
            }
        }

        @Override
        public void reset() {
            lag.jumpTo(0);
        }

        @Override
        public void takeOver(VoiceProcessor previous) {
            if (previous instanceof Voice old) {
                lag.jumpTo(old.lag.value());
            }
        }
    }
}
