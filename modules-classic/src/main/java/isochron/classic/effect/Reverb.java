package isochron.classic.effect;

import static isochron.api.dsp.VoiceSets.first;
import static isochron.api.dsp.VoiceSets.range;
import static isochron.api.dsp.VoiceSets.rest;

import isochron.api.Block;
import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceRule;
import isochron.classic.dsp.Knobs;
import java.util.Arrays;

/** A stereo room. All voices share one, which sounds as one each would, for a fraction of the work. */
public final class Reverb implements ModuleType {
    private static final double LONGEST_PREDELAY_SECONDS = 0.25;

    private static final Input DECAY = Input.knob("decay", 0.2, 30)
            .limitedTo(0.05, 1000)
            .startingAt(2.5)
            .exponential()
            .unit("s")
            .help("The time in which the tail falls by 60 dB");
    private static final Input SIZE =
            Input.knob("size", 0, 1).startingAt(0.6).help("From a small room to a great hall");
    private static final Input DAMPING =
            Input.knob("damping", 0, 1).startingAt(0.5).help("How much sooner the treble dies");
    private static final Input PREDELAY = Input.knob("predelay", 0, LONGEST_PREDELAY_SECONDS)
            .startingAt(0.01)
            .unit("s")
            .help("A gap before the room answers");
    private static final Input WIDTH = Input.knob("width", 0, 1).startingAt(1).help("From a mono tail to a wide one");
    private static final Input MIX = Knobs.mix(0.3);

    @Override
    public ModuleSpec spec(Settings settings) {
        return Stereo.ports(ModuleSpec.named("classic.reverb", "Reverb"))
                .in(Category.EFFECTS)
                .describedAs("A smooth stereo room or hall. It sums the voices that go in.")
                .withEquations("""
                        16 delays feed one another through a Hadamard matrix
                        the tail falls 60 dB in decay seconds
                        at 5 kHz it does so in decay * (1 - 0.9 damping)""")
                .tagged("room", "hall", "space", "ambience", "stereo")
                .with(DECAY, SIZE, DAMPING, PREDELAY, WIDTH, MIX)
                .voices(VoiceRule.fixed(1));
    }

    @Override
    public Processor create(Setup setup) {
        return new Room(setup.sampleRate());
    }

    private static final class Room implements Processor {
        /** -180 dB. Once all has been below this for longer than any echo takes, the room is no longer computed. */
        private static final float SILENCE = 1e-9f;

        private static final double SILENT_SECONDS = 0.6;

        private final double sampleRate;
        private final int silentFrames;
        private final Diffuser leftDiffuser;
        private final Diffuser rightDiffuser;
        private final FeedbackDelayNetwork network;
        private int framesToSleep;

        Room(double sampleRate) {
            this.sampleRate = sampleRate;
            silentFrames = (int) (SILENT_SECONDS * sampleRate);
            leftDiffuser = new Diffuser(sampleRate, LONGEST_PREDELAY_SECONDS, 1);
            rightDiffuser = new Diffuser(sampleRate, LONGEST_PREDELAY_SECONDS, 1.13);
            network = new FeedbackDelayNetwork(sampleRate);
        }

        @Override
        public void process(PolyBlock block) {
            Block knobs = block.voice(0);
            float[] left = knobs.write(Stereo.LEFT);
            float[] right = knobs.write(Stereo.RIGHT);
            gather(block, Stereo.LEFT_IN, left);
            gather(block, Stereo.RIGHT_IN, right);
            float[] decay = knobs.read(DECAY);
            float[] size = knobs.read(SIZE);
            float[] damping = knobs.read(DAMPING);
            float[] predelay = knobs.read(PREDELAY);
            float[] width = knobs.read(WIDTH);
            float[] mix = knobs.read(MIX);
            for (int i = 0; i < block.frames(); i++) {
                keepAwake(left[i], right[i]);
                if (framesToSleep > 0) {
                    framesToSleep--;
                    double gap = predelay[i] * sampleRate;
                    network.aim(size[i], decay[i], damping[i]);
                    network.step(leftDiffuser.next(left[i], gap), rightDiffuser.next(right[i], gap));
                    keepAwake(network.left(), network.right());
                    float middle = 0.5f * (network.left() + network.right());
                    float side = 0.5f * (network.right() - network.left()) * width[i];
                    left[i] += mix[i] * (middle - side - left[i]);
                    right[i] += mix[i] * (middle + side - right[i]);
                }
            }
        }

        @Override
        public void reset() {
            leftDiffuser.clear();
            rightDiffuser.clear();
            network.clear();
            framesToSleep = 0;
        }

        private void keepAwake(float left, float right) {
            if (Math.abs(left) + Math.abs(right) > SILENCE) {
                framesToSleep = silentFrames;
            }
        }

        private static void gather(PolyBlock block, Input side, float[] sum) {
            Arrays.fill(sum, 0, block.frames(), 0);
            add(block, Stereo.IN, sum);
            add(block, side, sum);
        }

        private static void add(PolyBlock block, Input input, float[] sum) {
            int frames = block.frames();
            for (long left = range(0, block.voices(input)) & ~block.silent(input); left != 0; left = rest(left)) {
                float[] in = block.read(input)[first(left)];
                for (int i = 0; i < frames; i++) {
                    sum[i] += in[i];
                }
            }
        }
    }
}
