package isochron.classic.effect;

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
import isochron.api.dsp.Signals;
import isochron.classic.dsp.Knobs;
import java.util.Arrays;

/** Two short delays whose times swing in opposite ways, one for each side. */
public final class Chorus implements ModuleType {
    private static final double LONGEST_SECONDS = 0.03;

    private static final Input IN = Input.audio("in").help("The sound to thicken");
    private static final Input RATE = Input.knob("rate", 0.05, 10)
            .limitedTo(0, 100)
            .startingAt(0.6)
            .exponential()
            .unit("Hz")
            .help("How fast the delays swing");
    private static final Input DEPTH =
            Input.knob("depth", 0, 1).startingAt(0.25).help("How far they swing, as a part of the time");
    private static final Input TIME = Input.knob("time", 0.001, LONGEST_SECONDS)
            .startingAt(0.008)
            .exponential()
            .unit("s")
            .help("The delay in the middle of the swing");
    private static final Input MIX = Knobs.mix(0.5);
    private static final Output LEFT = Output.audio("left").help("The left side, or the effect in mono");
    private static final Output RIGHT = Output.audio("right").help("The right side");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.chorus", "Chorus")
                .in(Category.EFFECTS)
                .describedAs("Makes one sound into a wide ensemble. At full mix it is a vibrato.")
                .withEquations("""
                        swing = depth * sin(2 pi rate t)
                        left = (1 - mix) in + mix in(t - time (1 + swing))
                        right = (1 - mix) in + mix in(t - time (1 - swing))""")
                .tagged("ensemble", "stereo", "vibrato", "wide")
                .with(IN, RATE, DEPTH, TIME, MIX, LEFT, RIGHT)
                .bypass(IN, LEFT)
                .bypass(IN, RIGHT);
    }

    @Override
    public Processor create(Setup setup) {
        return Processor.perVoice(() -> new Voice(setup.sampleRate()));
    }

    private static final class Voice implements VoiceProcessor {
        private final double sampleRate;
        private final DelayLine line;
        private final DelayTap leftTap;
        private final DelayTap rightTap;

        /** With 2^64 to the cycle, so that a block taken in one step ends exactly where its samples would. */
        private long phase;

        Voice(double sampleRate) {
            this.sampleRate = sampleRate;
            double maxFrames = 2 * LONGEST_SECONDS * sampleRate;
            line = new DelayLine(maxFrames);
            leftTap = new DelayTap(sampleRate, maxFrames);
            rightTap = new DelayTap(sampleRate, maxFrames);
        }

        @Override
        public void process(Block block) {
            float[] in = block.read(IN);
            float[] rate = block.read(RATE);
            float[] depth = block.read(DEPTH);
            float[] time = block.read(TIME);
            float[] mix = block.read(MIX);
            float[] left = block.write(LEFT);
            float[] right = block.write(RIGHT);
            int frames = block.frames();
            if (line.isEmpty() && in[0] == 0 && block.isConstant(IN) && block.isConstant(RATE)) {
                Arrays.fill(left, 0, frames, 0);
                Arrays.fill(right, 0, frames, 0);
                skip(rate[0], frames);
                return;
            }
            for (int i = 0; i < frames; i++) {
                if (line.isEmpty() && in[i] == 0) {
                    left[i] = 0;
                    right[i] = 0;
                    skip(rate[i], 1);
                    continue;
                }
                double middle = time[i] * sampleRate;
                double swing = middle * depth[i] * Signals.sinCycles(0x1p-64 * (double) phase);
                float dry = (1 - mix[i]) * in[i];
                left[i] = dry + mix[i] * leftTap.read(line, Math.max(DelayLine.SHORTEST, middle + swing));
                right[i] = dry + mix[i] * rightTap.read(line, Math.max(DelayLine.SHORTEST, middle - swing));
                line.write(in[i]);
                phase += step(rate[i]);
            }
        }

        /** Lets frames pass in silence, in which the taps have nothing to fade from. */
        private void skip(float rate, int frames) {
            phase += frames * step(rate);
            leftTap.reset();
            rightTap.reset();
        }

        private long step(float rate) {
            return (long) (rate / sampleRate * 0x1p64);
        }

        @Override
        public void reset() {
            line.clear();
            leftTap.reset();
            rightTap.reset();
            phase = 0;
        }
    }
}
