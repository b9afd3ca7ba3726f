package isochron.classic.filter;

import static isochron.api.dsp.VoiceSets.first;
import static isochron.api.dsp.VoiceSets.rest;
import static isochron.classic.filter.Filter.CUTOFF;
import static isochron.classic.filter.Filter.IN;
import static isochron.classic.filter.Filter.PITCH;

import isochron.api.Category;
import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Point;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
import isochron.api.dsp.Signals;
import isochron.classic.dsp.Floats;
import isochron.classic.dsp.Graphs;
import isochron.classic.dsp.StateVariable;
import isochron.classic.dsp.VoiceBank;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Four poles in a feedback loop, after Moog's ladder.
 *
 * <p>The loop is solved without a delay, and its one saturator shifts no phase. So the four poles turn the phase by half
 * a cycle exactly at the cutoff, and that is where it sings.
 */
public final class Ladder implements ModuleType {
    private static final Input RESONANCE =
            Input.knob("resonance", 0, 1).help("The feedback. Above 0.91 the filter sings at its cutoff");
    private static final Output OUT = Output.OUT.help("What lies below the cutoff, falling 24 dB an octave");

    /** Each pole passes 1/sqrt(2) at the cutoff, so a feedback of 4 just sustains a tone. */
    private static final double SELF_OSCILLATES_AT = 4;

    private static final double MAX_FEEDBACK = 4.4;

    /** Stands in for the noise that starts a real ladder singing. */
    private static final double NUDGE = 1e-3;

    /** The time constants in which it grows from the nudge to its full level, and settles there. */
    private static final double ONSET_TIME_CONSTANTS = 10;

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.ladder", "Ladder filter")
                .in(Category.FILTERS)
                .describedAs("A warm four-pole low-pass. At full resonance it sings a sine that plays in tune.")
                .withEquations("""
                        s = j f / (cutoff * 2^pitch)
                        k = 4.4 * resonance
                        out = ((1 + k/2) in - k out / sqrt(1 + out^2)) / (1 + s)^4""")
                .tagged("vcf", "lowpass", "moog", "24 dB", "acid")
                .sleeping(Sleep.WHEN_UNHEARD)
                .with(IN, CUTOFF, PITCH, RESONANCE, OUT, new Display.Curve("response", Ladder::response))
                .bypass(IN, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        return new Ladders(setup);
    }

    /** For a quiet sound: (1 + k/2) / ((1 + jw)^4 + k), with k no more than makes it sing. */
    private static List<Point> response(ToDoubleFunction<Input> knobs) {
        double k = Math.min(SELF_OSCILLATES_AT, MAX_FEEDBACK * knobs.applyAsDouble(RESONANCE));
        return Graphs.response(hz -> {
            double w = Filter.relative(hz, knobs);
            return (1 + k / 2) / Math.hypot(1 - 6 * w * w + w * w * w * w + k, 4 * w * (1 - w * w));
        });
    }

    /** A sample is a long chain of operations. So the voices take turns at each frame, and their chains overlap. */
    private static final class Ladders extends VoiceBank<Voice> {
        Ladders(Setup setup) {
            super(Stream.generate(() -> new Voice(1 / setup.sampleRate()))
                    .limit(setup.voices())
                    .toArray(Voice[]::new));
        }

        @Override
        protected void process(PolyBlock block, long set, int share) {
            float[][] in = block.read(IN);
            float[][] cutoff = block.read(CUTOFF);
            float[][] pitch = block.read(PITCH);
            float[][] resonance = block.read(RESONANCE);
            float[][] out = block.write(OUT);
            long swept = set & ~(block.constant(CUTOFF) & block.constant(PITCH) & block.constant(RESONANCE));
            for (int i = 0, frames = block.frames(); i < frames; i++) {
                for (long left = i == 0 ? set : swept; left != 0; left = rest(left)) {
                    int v = first(left);
                    voices[v].tune(cutoff[v][i], pitch[v][i], resonance[v][i]);
                }
                for (long left = set; left != 0; left = rest(left)) {
                    int v = first(left);
                    out[v][i] = (float) voices[v].next(Floats.widen(in[v][i]));
                }
            }
            for (long left = set; left != 0; left = rest(left)) {
                voices[first(left)].flush();
            }
        }

        @Override
        public boolean maySleep(int voice) {
            return voices[voice].maySleep();
        }

        @Override
        public void wake(int voice, long missedFrames) {
            // One that sings goes on from where it was.
            voices[voice].restartsFromInput = voices[voice].singingFrames == 0;
        }

        @Override
        public void reset() {
            for (Voice voice : voices) {
                voice.singingFrames = 0;
                Arrays.fill(voice.poles, 0);
            }
        }
    }

    private static final class Voice {
        private final double secondsPerSample;
        private final double[] poles = new double[4];

        /** Each pole passes this fraction of its input at once, and takes the rest from its state. */
        private double through;

        private double feedback;

        /** What the loop leaves of a quiet signal. */
        private double closed;

        private long singingFrames;
        private boolean restartsFromInput;

        Voice(double secondsPerSample) {
            this.secondsPerSample = secondsPerSample;
        }

        void tune(float cutoff, float pitch, float resonance) {
            double gain =
                    StateVariable.warp(Signals.hertz(Floats.widen(cutoff), Floats.widen(pitch)) * secondsPerSample);
            through = gain / (1 + gain);
            feedback = MAX_FEEDBACK * Floats.widen(resonance);
            double squared = through * through;
            closed = 1 / (1 + feedback * squared * squared);
        }

        double next(double in) {
            if (restartsFromInput) {
                restartsFromInput = false;
                Arrays.fill(poles, in * (1 + 0.5 * feedback) / (1 + feedback));
            }
            singingFrames = feedback > SELF_OSCILLATES_AT ? singingFrames + 1 : 0;
            if (singingFrames > 0 && Math.abs(poles[0]) + Math.abs(poles[2]) + Math.abs(poles[3]) < 0.01 * NUDGE) {
                poles[0] = NUDGE;
            }
            double squared = through * through;
            double stored =
                    (1 - through) * (squared * (through * poles[0] + poles[1]) + (through * poles[2] + poles[3]));
            // Feedback takes away bass; this gives half of it back.
            double signal = in * (1 + 0.5 * feedback);
            double expected = (squared * squared * signal + stored) * closed;
            signal -= feedback * expected / Math.sqrt(1 + expected * expected);
            for (int k = 0; k < poles.length; k++) {
                signal = through * signal + (1 - through) * poles[k];
                poles[k] = 2 * signal - poles[k];
            }
            return signal;
        }

        /** Not while its song still grows, nor while it rings for long. */
        boolean maySleep() {
            // The real part of the rightmost root of (1 + s)^4 + k, in nepers a sample.
            double growth = 2 * through / (1 - through) * (Math.sqrt(Math.sqrt(feedback / SELF_OSCILLATES_AT)) - 1);
            return singingFrames > 0
                    ? growth * (double) singingFrames > ONSET_TIME_CONSTANTS
                    : -growth * Filter.MAX_SETTLING_SECONDS > secondsPerSample;
        }

        void flush() {
            for (int k = 0; k < poles.length; k++) {
                poles[k] = Signals.flush(poles[k]);
            }
        }
    }
}
