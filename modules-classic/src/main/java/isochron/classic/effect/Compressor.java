package isochron.classic.effect;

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
import isochron.api.dsp.Signals;
import isochron.classic.dsp.Knobs;
import isochron.classic.dsp.Lag;

/** A feed-forward compressor with a soft knee. Both sides get one gain, so the image stays still. */
public final class Compressor implements ModuleType {
    private static final Input SIDECHAIN =
            Input.audio("sidechain").help("With a cable, this is listened to in place of the sound");
    private static final Input THRESHOLD = Input.knob("threshold", -60, 0)
            .startingAt(-18)
            .unit("dB")
            .help("The level above which peaks are turned down");
    private static final Input RATIO = Input.knob("ratio", 1, 20)
            .startingAt(4)
            .exponential()
            .help("How many dB in give one dB out, above the threshold");
    private static final Input KNEE =
            Input.knob("knee", 0, 24).startingAt(6).unit("dB").help("The width of the bend round the threshold");
    private static final Input ATTACK = Knobs.seconds("attack", 0.5, 0.005).help("The time constant of turning down");
    private static final Input RELEASE =
            Knobs.seconds("release", 3, 0.15).help("The time constant with which a peak is forgotten");
    private static final Input MAKEUP = Input.knob("makeup", 0, 24).unit("dB").help("Gain afterwards");
    private static final Output REDUCTION =
            Output.control("reduction").help("The part of the sound that is taken away, 0..1");

    private static final double DECIBELS_PER_NEPER = 20 / Math.log(10);
    private static final double OCTAVES_PER_DECIBEL = Math.log(10) / Math.log(2) / 20;

    /** Below the lowest knee, at -72 dB, so that silence needs no logarithm. */
    private static final double QUIET = 2e-4;

    /** +24 dB. A stray burst far beyond that must not hold the sound down for seconds. */
    private static final float LOUDEST = 16;

    @Override
    public ModuleSpec spec(Settings settings) {
        return Stereo.ports(ModuleSpec.named("classic.compressor", "Compressor"))
                .in(Category.EFFECTS)
                .describedAs("Turns loud moments down, to even out a sound or to duck it under another.")
                .withEquations("""
                        over = peak level - threshold, in dB
                        gain = makeup - (1 - 1/ratio) * over, where over > knee/2
                        within the knee, over is replaced by (over + knee/2)^2 / (2 knee)""")
                .tagged("dynamics", "limiter", "duck", "sidechain", "pump")
                .with(
                        SIDECHAIN,
                        THRESHOLD,
                        RATIO,
                        KNEE,
                        ATTACK,
                        RELEASE,
                        MAKEUP,
                        REDUCTION,
                        new Display.Meter(REDUCTION));
    }

    @Override
    public Processor create(Setup setup) {
        return Processor.perVoice(() -> new Voice(new Lag(setup.sampleRate()), new Lag(setup.sampleRate())));
    }

    private static double excessDb(double overDb, double kneeDb) {
        double intoKnee = overDb + kneeDb / 2;
        return intoKnee <= 0 ? 0 : intoKnee < kneeDb ? intoKnee * intoKnee / (2 * kneeDb) : overDb;
    }

    private record Voice(Lag peak, Lag reductionDb) implements VoiceProcessor {
        @Override
        public void process(Block block) {
            float[] mono = block.read(Stereo.IN);
            float[] leftIn = block.read(Stereo.LEFT_IN);
            float[] rightIn = block.read(Stereo.RIGHT_IN);
            float[] sidechain = block.read(SIDECHAIN);
            float[] threshold = block.read(THRESHOLD);
            float[] ratio = block.read(RATIO);
            float[] knee = block.read(KNEE);
            float[] attack = block.read(ATTACK);
            float[] release = block.read(RELEASE);
            float[] makeup = block.read(MAKEUP);
            float[] leftOut = block.write(Stereo.LEFT);
            float[] rightOut = block.write(Stereo.RIGHT);
            float[] reduction = block.write(REDUCTION);
            boolean keyed = block.isConnected(SIDECHAIN);
            for (int i = 0; i < block.frames(); i++) {
                float left = mono[i] + leftIn[i];
                float right = mono[i] + rightIn[i];
                float heard = keyed ? Math.abs(sidechain[i]) : Math.max(Math.abs(left), Math.abs(right));
                double level = peak.next(Math.min(heard, LOUDEST), 0, release[i]);
                double excess =
                        level < QUIET ? 0 : excessDb(DECIBELS_PER_NEPER * Math.log(level) - threshold[i], knee[i]);
                double downDb = reductionDb.next(excess * (1 - 1 / ratio[i]), attack[i], attack[i]);
                float gain = (float) Signals.exp2((makeup[i] - downDb) * OCTAVES_PER_DECIBEL);
                leftOut[i] = gain * left;
                rightOut[i] = gain * right;
                reduction[i] = 1 - (float) Signals.exp2(-downDb * OCTAVES_PER_DECIBEL);
            }
        }

        @Override
        public void reset() {
            peak.jumpTo(0);
            reductionDb.jumpTo(0);
        }
    }
}
