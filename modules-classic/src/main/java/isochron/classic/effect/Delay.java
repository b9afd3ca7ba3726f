package isochron.classic.effect;

import static isochron.api.dsp.VoiceSets.first;
import static isochron.api.dsp.VoiceSets.has;
import static isochron.api.dsp.VoiceSets.rest;

import isochron.api.Block;
import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceProcessor;
import isochron.api.dsp.Signals;
import isochron.classic.dsp.CrossfadedBank;
import isochron.classic.dsp.Knobs;

/** An echo whose time may move, and may be as short as two samples: a comb, a flanger or a string. */
public final class Delay implements ModuleType {
    private static final Setting.Decimal LONGEST = Setting.decimal("longest", 0.01, 30)
            .startingAt(2)
            .help("The longest time in seconds, for which each voice takes memory");
    private static final Input IN = Input.audio("in").help("The sound to delay");
    private static final Input TIME = time(LONGEST.max());
    private static final Input PITCH = Input.pitch("pitch")
            .help("Each octave halves the time. With a time of 3.822 ms the loop rings at the key's note");
    private static final Input FEEDBACK =
            Input.knob("feedback", -1, 1).startingAt(0.35).help("How much of each echo goes round again");
    private static final Input DAMPING =
            Input.knob("damping", 0, 1).help("Dulls each echo, and leaves the loop in tune");
    private static final Input MIX = Knobs.mix(0.35);
    private static final Output OUT = Output.OUT.help("The sound with its echoes");

    /** At full damping the loop's low-pass has this time constant: a corner at 318 Hz. */
    private static final double DULLEST_SECONDS = 0.0005;

    /** A feedback of 1 would otherwise pile up a steady input for ever. */
    private static final double HEADROOM = 16;

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.delay", "Delay")
                .in(Category.EFFECTS)
                .describedAs("Echoes, or at short times a flanger or a plucked string that plays in tune.")
                .withEquations("""
                        echo(t) = lowpass(in + feedback * echo)(t - time / 2^pitch)
                        out = (1 - mix) in + mix echo""")
                .tagged("echo", "comb", "flanger", "karplus", "string", "waveguide")
                .with(LONGEST, IN, time(settings.get(LONGEST)), FEEDBACK, DAMPING, MIX, PITCH, OUT)
                .delayingUpTo(settings.get(LONGEST))
                .bypass(IN, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        return new Delays(setup);
    }

    private static Input time(double longestSeconds) {
        return Input.knob("time", 0.0001, longestSeconds)
                .limitedTo(0, LONGEST.max())
                .startingAt(0.25)
                .exponential()
                .unit("s")
                .help("The time between echoes at pitch 0, from two samples up");
    }

    /** Skips the voices whose echoes have ended. */
    private static final class Delays extends CrossfadedBank {
        Delays(Setup setup) {
            super(setup, OUT, voice -> new Voice(setup.sampleRate(), setup.get(LONGEST)));
        }

        @Override
        protected void process(PolyBlock block, long set, int share) {
            float[][] time = block.read(TIME);
            float[][] pitch = block.read(PITCH);
            float[][] damping = block.read(DAMPING);
            long unfed = block.silent(IN) & block.constant(TIME) & block.constant(PITCH) & block.constant(DAMPING);
            long silent = 0;
            for (long left = set; left != 0; left = rest(left)) {
                int v = first(left);
                if (has(unfed, v)
                        && voices[v].alone() instanceof Voice voice
                        && voice.restsAt(time[v][0], pitch[v][0], damping[v][0])) {
                    silent |= 1L << v;
                } else {
                    voices[v].process(block.voice(v));
                }
            }
            block.silence(OUT, silent);
        }
    }

    private static final class Voice implements VoiceProcessor {
        private final double sampleRate;
        private final double longestFrames;
        private final DelayLine line;
        private final DelayTap tap;
        private double delay;
        private double pole;
        private double echo;

        /** The inputs that it is tuned for. */
        private float tunedTime = Float.NaN;

        private float tunedPitch;
        private float tunedDamping;

        Voice(double sampleRate, double longestSeconds) {
            this.sampleRate = sampleRate;
            longestFrames = longestSeconds * sampleRate;
            line = new DelayLine(longestFrames);
            tap = new DelayTap(sampleRate, longestFrames);
        }

        @Override
        public void process(Block block) {
            float[] in = block.read(IN);
            float[] time = block.read(TIME);
            float[] pitch = block.read(PITCH);
            float[] feedback = block.read(FEEDBACK);
            float[] damping = block.read(DAMPING);
            float[] mix = block.read(MIX);
            float[] out = block.write(OUT);
            boolean steady = block.isConstant(TIME) && block.isConstant(PITCH) && block.isConstant(DAMPING);
            for (int i = 0; i < block.frames(); i++) {
                if (i == 0 || !steady) {
                    tune(time[i], pitch[i], damping[i]);
                }
                echo = (1 - pole) * tap.read(line, delay) + pole * echo;
                line.write((float) Signals.clamp(in[i] + feedback[i] * echo, -HEADROOM, HEADROOM));
                out[i] = (1 - mix[i]) * in[i] + mix[i] * (float) echo;
            }
            echo = Signals.flush(echo);
        }

        @Override
        public void reset() {
            line.clear();
            tap.reset();
            echo = 0;
        }

        @Override
        public void takeOver(VoiceProcessor previous) {
            if (previous instanceof Voice old) {
                line.copy(old.line);
                echo = old.echo;
            }
        }

        /** Whether silence would leave it as it is. */
        boolean restsAt(float time, float pitch, float damping) {
            return line.isEmpty() && echo == 0 && isTunedFor(time, pitch, damping) && tap.restsAt(delay);
        }

        private boolean isTunedFor(float time, float pitch, float damping) {
            return time == tunedTime && pitch == tunedPitch && damping == tunedDamping;
        }

        /** Shortens the line by the time that the low-pass takes at the loop's fundamental. */
        private void tune(float time, float pitch, float damping) {
            tunedTime = time;
            tunedPitch = pitch;
            tunedDamping = damping;
            double wantedFrames = time * Signals.exp2(-pitch) * sampleRate;
            double period = Signals.clamp(wantedFrames, DelayLine.SHORTEST, longestFrames);
            // The low-pass loses what a time constant of sqrt(t (1 + t)) frames would, so that is held across rates.
            double own = damping * damping * DULLEST_SECONDS * DelayLine.REFERENCE_RATE;
            double scale = sampleRate / DelayLine.REFERENCE_RATE;
            double timeConstant = scale == 1 ? own : Math.sqrt(0.25 + own * (1 + own) * scale * scale) - 0.5;
            pole = timeConstant / (1 + timeConstant);
            delay = period;
            if (pole > 0) {
                double tangent =
                        pole * Signals.sinCycles(1 / period) / (1 - pole * Signals.sinCycles(1 / period + 0.25));
                delay = Math.max(DelayLine.SHORTEST, period * (1 - arctangent(tangent) / (2 * Math.PI)));
            }
        }

        /** A Padé approximant, within 0.0002 up to 1. Beyond that a loop is too damped to have a pitch. */
        private static double arctangent(double x) {
            double xx = x * x;
            return x * (105 + 55 * xx) / (105 + xx * (90 + 9 * xx));
        }
    }
}
