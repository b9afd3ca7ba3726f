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
import isochron.api.Sleep;
import isochron.api.VoiceProcessor;
import isochron.api.dsp.Edge;
import isochron.api.dsp.Noise;
import isochron.api.dsp.Signals;
import isochron.api.dsp.SuperSawLaw;
import isochron.classic.dsp.Floats;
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

    /** The high-pass lies at the fundamental, so what it remembers falls by 39 dB in each cycle. */
    private static final double SETTLING_CYCLES = 2;

    /** Keeps the cost of waking a chord of low notes far below that of a chunk. */
    private static final int MAX_SETTLING_FRAMES = 1024;

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.supersaw", "Supersaw")
                .in(Category.OSCILLATORS)
                .describedAs("Seven detuned saws, tuned and mixed as in the Roland JP-8000: wide leads and pads.")
                .withEquations("f[i] = freq * 2^pitch * (1 + offset[i] * curve(detune))\n"
                        + "out = highpass(0.4 * sum of gain[i](mix) * saw(f[i]))")
                .citing("Adam Szabo, How to Emulate the Super Saw (2010)")
                .tagged("unison", "trance", "detune", "pad", "lead")
                .sleeping(Sleep.WITH_OSCILLATORS)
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
        private final BandLimiter midSaws = new BandLimiter();
        private final BandLimiter sideSaws = new BandLimiter();
        private final StateVariable midFilter = new StateVariable();
        private final StateVariable sideFilter = new StateVariable();
        private final Edge reset = new Edge();
        private final long[] phases = new long[OSCILLATORS];
        private final long[] steps = new long[OSCILLATORS];
        private final float[] gains = new float[OSCILLATORS];
        private float detune = Float.NaN;
        private double spread;
        private float mix = Float.NaN;
        private boolean isStereo;
        private float middle;
        private float side;

        Voice(Setup setup, Noise noise) {
            this.noise = noise;
            secondsPerSample = 1 / setup.sampleRate();
            Arrays.setAll(phases, saw -> Phase.of(noise.nextUnit()));
        }

        @Override
        public void process(Block block) {
            float[] freq = block.read(FREQ);
            float[] pitch = block.read(PITCH);
            float[] detunes = block.read(DETUNE);
            float[] mixes = block.read(MIX);
            float[] resets = block.read(RESET);
            float[] width = block.read(SPREAD);
            float[] out = block.write(OUT);
            float[] left = block.write(LEFT);
            float[] right = block.write(RIGHT);
            isStereo = block.isUsed(LEFT) || block.isUsed(RIGHT);
            boolean steady = block.isConstant(FREQ) && block.isConstant(PITCH) && block.isConstant(DETUNE);
            for (int i = 0, frames = block.frames(); i < frames; i++) {
                if (i == 0 || !steady) {
                    tune(Signals.hertz(freq[i], pitch[i]) * secondsPerSample, detunes[i]);
                }
                if (mixes[i] != mix) {
                    blend(mixes[i]);
                }
                if (reset.rises(resets[i])) {
                    scatter();
                }
                advance();
                float difference = width[i] * side;
                out[i] = middle;
                left[i] = middle - difference;
                right[i] = middle + difference;
            }
            midFilter.flush();
            sideFilter.flush();
        }

        /** A gate that closed and opened in its sleep would go unseen. */
        @Override
        public boolean maySleep() {
            return !reset.isOpen();
        }

        /** Plays the last of the missed frames unheard, which fills the limiters and lets the high-passes settle. */
        @Override
        public void wake(long missedFrames) {
            double settling = Residuals.TAPS + SETTLING_CYCLES / Math.abs(Phase.cycles(steps[CENTRE]));
            long replayed = Math.min(missedFrames, (long) Math.min(MAX_SETTLING_FRAMES, settling));
            if (replayed < missedFrames) {
                reset();
            }
            for (int saw = 0; saw < OSCILLATORS; saw++) {
                phases[saw] += (missedFrames - replayed) * steps[saw];
            }
            for (int i = 0; i < replayed; i++) {
                advance();
            }
        }

        @Override
        public void reset() {
            midSaws.reset();
            sideSaws.reset();
            midFilter.reset();
            sideFilter.reset();
            reset.reset();
        }

        private void tune(double cyclesPerSample, float newDetune) {
            if (newDetune != detune) {
                detune = newDetune;
                spread = SuperSawLaw.spread(detune);
            }
            for (int saw = 0; saw < OSCILLATORS; saw++) {
                steps[saw] = Phase.step(cyclesPerSample * SuperSawLaw.ratio(saw, spread));
            }
            midFilter.tune(Math.abs(cyclesPerSample), StateVariable.BUTTERWORTH);
            sideFilter.tuneAs(midFilter);
        }

        private void blend(float newMix) {
            mix = newMix;
            Arrays.fill(gains, (float) (LEVEL * SuperSawLaw.sideGain(mix)));
            gains[CENTRE] = (float) (LEVEL * SuperSawLaw.centreGain(mix));
        }

        private void scatter() {
            for (int saw = 0; saw < OSCILLATORS; saw++) {
                long phase = Phase.of(noise.nextUnit());
                smooth(saw, 1, Phase.saw(phase) - Phase.saw(phases[saw]));
                phases[saw] = phase;
            }
        }

        /** Takes a step, and leaves its sound in {@link #middle} and {@link #side}. */
        private void advance() {
            // In locals, so that the loop need not fetch them again for each saw.
            long[] now = phases;
            long[] pace = steps;
            float[] levels = gains;
            boolean jumps = false;
            float midSum = 0;
            float sideSum = 0;
            for (int saw = 0; saw < OSCILLATORS; saw++) {
                jumps |= Phase.passesHalf(now[saw], pace[saw]);
                now[saw] += pace[saw];
                float sample = levels[saw] * Phase.saw(now[saw]);
                midSum += sample;
                sideSum += PANS[saw] * sample;
            }
            for (int saw = 0; jumps && saw < OSCILLATORS; saw++) {
                long step = steps[saw];
                if (Phase.passesHalf(phases[saw] - step, step)) {
                    smooth(saw, Phase.sinceHalf(phases[saw], step), step < 0 ? 2 : -2);
                }
            }
            middle = (float) midFilter.highPass(Floats.widen(midSaws.next(midSum)));
            side = isStereo ? (float) sideFilter.highPass(Floats.widen(sideSaws.next(sideSum))) : 0;
        }

        private void smooth(int saw, double since, float jump) {
            midSaws.smooth(since, 0, gains[saw] * jump);
            if (isStereo && saw != CENTRE) {
                sideSaws.smooth(since, 0, PANS[saw] * gains[saw] * jump);
            }
        }
    }
}
