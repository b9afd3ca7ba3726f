package isochron.classic.modulator;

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
import isochron.api.dsp.Edge;
import isochron.api.dsp.Noise;

/** Freezes a signal at each tick of a clock. */
public final class SampleHold implements ModuleType {
    private static final Setting.Toggle TRACK =
            Setting.toggle("track", false).help("Follow the input for as long as the clock is open");
    private static final Input IN = Input.control("in").help("The signal to sample. Without a cable: chance, -1..1");
    private static final Input CLOCK = Input.gate("clock").help("Takes a sample on opening");
    private static final Output OUT = Output.control("out").help("The last sample taken");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.sample-hold", "Sample and hold")
                .in(Category.MODULATORS)
                .describedAs("Holds the value that a signal had at the last tick of a clock, or a random one.")
                .withEquations("out = in, at the moment when clock last opened")
                .tagged("s&h", "random", "steps", "track and hold")
                .with(TRACK, IN, CLOCK, OUT)
                .bypass(IN, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        return Processor.perVoice(voice -> new Voice(setup.get(TRACK), new Noise(setup.seed(), voice)));
    }

    private static final class Voice implements VoiceProcessor {
        private final boolean tracks;
        private Noise noise;
        private Edge clock = new Edge();
        private float held;

        Voice(boolean tracks, Noise noise) {
            this.tracks = tracks;
            this.noise = noise;
        }

        @Override
        public void process(Block block) {
            float[] in = block.read(IN);
            float[] clocks = block.read(CLOCK);
            float[] out = block.write(OUT);
            for (int i = 0; i < block.frames(); i++) {
                if (clock.rises(clocks[i]) || (tracks && clock.isOpen())) {
                    held = block.isConnected(IN) ? in[i] : (float) noise.nextSigned();
                }
                out[i] = held;
            }
        }

        @Override
        public void reset() {
            held = 0;
            clock.reset();
        }

        @Override
        public void takeOver(VoiceProcessor previous) {
            if (previous instanceof Voice old) {
                held = old.held;
                clock = old.clock;
                noise = old.noise;
            }
        }
    }
}
