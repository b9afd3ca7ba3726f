package isochron.classic.modulator;

import isochron.api.Block;
import isochron.api.Category;
import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceProcessor;
import isochron.classic.dsp.Knobs;
import isochron.classic.dsp.Lag;

/** Tracks how loud a signal is. */
public final class Follower implements ModuleType {
    private static final Input IN = Input.audio("in").help("The sound to follow");
    private static final Input GAIN = Knobs.gain("gain", 10).help("Scales the output");
    private static final Input ATTACK = Knobs.seconds("attack", 2, 0.005).help("The time constant of a rise");
    private static final Input RELEASE = Knobs.seconds("release", 10, 0.15).help("The time constant of a fall");
    private static final Output OUT = Output.control("out").help("The height of the sound's peaks");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.follower", "Envelope follower")
                .in(Category.MODULATORS)
                .describedAs("Turns the loudness of a sound into a control signal.")
                .withEquations("""
                        peak jumps up to abs(in), and falls toward it with the time constant release
                        y' = (peak - y) / attack
                        out = gain * y""")
                .tagged("level", "detector", "auto wah", "duck")
                .with(IN, GAIN, ATTACK, RELEASE, OUT, new Display.Meter(OUT));
    }

    @Override
    public Processor create(Setup setup) {
        return Processor.perVoice(() -> new Voice(new Lag(setup.sampleRate()), new Lag(setup.sampleRate())));
    }

    private record Voice(Lag peak, Lag smooth) implements VoiceProcessor {
        @Override
        public void process(Block block) {
            float[] in = block.read(IN);
            float[] gain = block.read(GAIN);
            float[] attack = block.read(ATTACK);
            float[] release = block.read(RELEASE);
            float[] out = block.write(OUT);
            for (int i = 0; i < block.frames(); i++) {
                out[i] = gain[i] * (float) smooth.next(peak.next(Math.abs(in[i]), 0, release[i]), attack[i], attack[i]);
            }
        }

        @Override
        public void reset() {
            peak.jumpTo(0);
            smooth.jumpTo(0);
        }
    }
}
