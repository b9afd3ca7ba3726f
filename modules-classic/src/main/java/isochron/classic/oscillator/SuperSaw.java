package isochron.classic.oscillator;

import static isochron.api.Input.FREQ;
import static isochron.api.Input.PITCH;
import static isochron.api.Output.OUT;
import static isochron.api.dsp.SuperSawLaw.CENTRE;
import static isochron.api.dsp.SuperSawLaw.OSCILLATORS;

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
import isochron.api.dsp.Edge;
import isochron.api.dsp.Noise;
import isochron.api.dsp.Signals;
import isochron.api.dsp.SuperSawLaw;
import isochron.classic.dsp.StateVariable;
import java.util.Arrays;

/** The JP-8000's seven detuned saws, without its aliasing. */
public final class SuperSaw implements ModuleType {
    private static final Input DETUNE =
            Input.knob("detune", 0, 1).startingAt(0.5).help("How far the six side saws lie from the centre one");
    private static final Input MIX = Input.knob("mix", 0, 1).startingAt(0.75).help("The level of the side saws");
    private static final Input SPREAD =
            Input.knob("spread", 0, 1).startingAt(0.7).help("The stereo width of left and right");
    private static final Input RESET = Input.gate("reset").help("Gives each saw a new random phase");
    private static final Output LEFT = Output.audio("left").help("The left of the stereo pair");
    private static final Output RIGHT = Output.audio("right").help("The right of the stereo pair");

    /** Keeps the sum near -1..1 at full mix. */
    private static final double LEVEL = 0.4;

    /** Neighbours in pitch go to opposite sides, so that neither side is sharp or flat. */
    private static final float[] PANS = {-1, 1, -1, 0, 1, -1, 1};

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.supersaw", "Supersaw")
                .in(Category.OSCILLATORS)
                .describedAs("Seven detuned saws, tuned and mixed as in the Roland JP-8000: wide leads and pads.")
                .withEquations("f[i] = freq * 2^pitch * (1 + offset[i] * curve(detune))\n"
                        + "out = highpass(0.4 * sum of gain[i](mix) * saw(f[i]))")
                .citing("Adam Szabo, How to Emulate the Super Saw (2010)")
                .tagged("unison", "trance", "detune", "pad", "lead")
                .with(FREQ, PITCH, DETUNE, MIX, SPREAD, RESET)
                .with(OUT.help("All seven saws, in mono"), LEFT, RIGHT);
    }

    @Override
    public Processor create(Setup setup) {
        return Processor.perVoice(voice -> new Voice(setup, new Noise(setup.seed(), voice)));
    }

    /** Sums the saws twice: all alike for the middle, and with the signs of their pans for the side. */
    private static final class Voice implements VoiceProcessor {
        private final double secondsPerSample;
        private final Noise noise;
        private final BandLimiter midSaws;
        private final BandLimiter sideSaws;
        private final StateVariable midFilter = new StateVariable();
        private final StateVariable sideFilter = new StateVariable();
        private final Edge reset = new Edge();
        private final long[] phases = new long[OSCILLATORS];

        Voice(Setup setup, Noise noise) {
            this.noise = noise;
            secondsPerSample = 1 / setup.sampleRate();
            midSaws = new BandLimiter(setup.maxFrames());
            sideSaws = new BandLimiter(setup.maxFrames());
            Arrays.setAll(phases, saw -> Phase.of(noise.nextUnit()));
        }

        @Override
        public void process(Block block) {
            boolean stereo = block.isUsed(LEFT) || block.isUsed(RIGHT);
            boolean steady = block.isConstant(FREQ) && block.isConstant(PITCH);
            int frames = block.frames();
            int stretch =
                    steady && block.isConstant(DETUNE) && block.isConstant(MIX) && block.isConstant(RESET) ? frames : 1;
            for (int i = 0; i < frames; i += stretch) {
                draw(block, i, i + stretch, stereo);
            }
            midSaws.drain(block.write(OUT), frames);
            sideSaws.drain(block.write(RIGHT), frames);
            filter(block, steady);
        }

        @Override
        public void reset() {
            midSaws.reset();
            sideSaws.reset();
            midFilter.reset();
            sideFilter.reset();
            reset.reset();
        }

        private double cyclesPerSample(Block block, int frame) {
            return Signals.hertz(block.read(FREQ)[frame], block.read(PITCH)[frame]) * secondsPerSample;
        }

        /** Draws frames over which no input changes. */
        private void draw(Block block, int from, int to, boolean stereo) {
            double centre = cyclesPerSample(block, from);
            double spread = SuperSawLaw.spread(block.read(DETUNE)[from]);
            float mix = block.read(MIX)[from];
            float centreGain = (float) (LEVEL * SuperSawLaw.centreGain(mix));
            float sideGain = (float) (LEVEL * SuperSawLaw.sideGain(mix));
            boolean scatters = reset.rises(block.read(RESET)[from]);
            for (int saw = 0; saw < OSCILLATORS; saw++) {
                long step = Phase.step(centre * SuperSawLaw.ratio(saw, spread));
                float gain = saw == CENTRE ? centreGain : sideGain;
                if (scatters) {
                    scatter(saw, from, gain);
                }
                if (stereo && saw != CENTRE) {
                    sideSaws.addSaw(from, to, phases[saw], step, gain * PANS[saw]);
                }
                phases[saw] = midSaws.addSaw(from, to, phases[saw], step, gain);
            }
        }

        private void scatter(int saw, int frame, float gain) {
            long phase = Phase.of(noise.nextUnit());
            float jump = gain * (Phase.saw(phase) - Phase.saw(phases[saw]));
            midSaws.smooth(frame, 1, 0, jump);
            sideSaws.smooth(frame, 1, 0, jump * PANS[saw]);
            phases[saw] = phase;
        }

        /** Finds the middle in {@code out} and the side in {@code right}. */
        private void filter(Block block, boolean steady) {
            float[] spread = block.read(SPREAD);
            float[] out = block.write(OUT);
            float[] left = block.write(LEFT);
            float[] right = block.write(RIGHT);
            for (int i = 0; i < block.frames(); i++) {
                if (i == 0 || !steady) {
                    midFilter.tune(Math.abs(cyclesPerSample(block, i)), StateVariable.BUTTERWORTH);
                    sideFilter.tuneAs(midFilter);
                }
                float middle = (float) midFilter.highPass(out[i]);
                float difference = spread[i] * (float) sideFilter.highPass(right[i]);
                out[i] = middle;
                left[i] = middle - difference;
                right[i] = middle + difference;
            }
            midFilter.flush();
            sideFilter.flush();
        }
    }
}
