package isochron.classic.oscillator;

import static isochron.api.Input.FREQ;
import static isochron.api.Input.PITCH;
import static isochron.classic.dsp.VoiceSets.first;
import static isochron.classic.dsp.VoiceSets.rest;

import isochron.api.Block;
import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
import isochron.api.dsp.PhaseFeedback;
import isochron.api.dsp.Signals;
import isochron.classic.dsp.Envelopes;
import isochron.classic.dsp.Floats;
import isochron.classic.dsp.Knobs;
import isochron.classic.dsp.VoiceBank;
import java.util.Arrays;
import java.util.stream.Stream;

/** A sine with its own envelope and feedback: the building block of Chowning's FM, in its phase-modulated form. */
public final class FmOperator implements ModuleType {
    private static final Input RATIO = Input.knob("ratio", 0.125, 32)
            .limitedTo(0, 1000)
            .startingAt(1)
            .exponential()
            .help("Multiplies the frequency. Whole numbers give harmonic sounds, others bells");
    private static final Input PM =
            Input.audio("pm").unit("cycles").help("Added to the phase: cable other operators here");
    private static final Input FEEDBACK =
            Input.knob("feedback", 0, 2).unit("rad").help("Modulates itself: toward a saw at 1, and noise beyond");
    private static final Input LEVEL =
            Knobs.gain("level", 1).help("The amplitude. Into another operator's pm, 1 is an index of 2 pi");
    private static final Input GATE = Envelopes.GATE.help("Plays the envelope. Without a cable, the operator drones");
    private static final Output OUT = Output.OUT.help("The sine, under its envelope");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.operator", "FM operator")
                .in(Category.OSCILLATORS)
                .describedAs(
                        "A sine with a ratio, feedback and its own envelope. Chain a few for keys, bells and basses.")
                .withEquations("""
                        phase' = freq * ratio * 2^pitch
                        y = envelope * sin(2 pi (phase + pm) + feedback * y)
                        out = level * y""")
                .tagged("fm", "pm", "dx", "sine", "carrier", "modulator")
                .sleeping(Sleep.WITH_OSCILLATORS)
                .with(PITCH, GATE, PM, FREQ, RATIO, LEVEL, FEEDBACK)
                .with(Envelopes.ATTACK, Envelopes.DECAY, Envelopes.SUSTAIN, Envelopes.RELEASE, Envelopes.PEAK)
                .with(Envelopes.RETRIGGER, OUT)
                .silentUntil(GATE);
    }

    @Override
    public Processor create(Setup setup) {
        return new Operators(setup);
    }

    private static final class Operators extends VoiceBank<Voice> {
        private final Envelopes envelopes;

        Operators(Setup setup) {
            super(Stream.generate(() -> new Voice(setup.sampleRate()))
                    .limit(setup.voices())
                    .toArray(Voice[]::new));
            envelopes = new Envelopes(setup, OUT);
        }

        @Override
        protected void process(PolyBlock block, long set, int share) {
            boolean drones = !block.isConnected(GATE);
            long sounding = drones ? set : envelopes.write(block, set);
            for (long left = set; left != 0; left = rest(left)) {
                int v = first(left);
                if (drones || (sounding >>> v & 1) == 0) {
                    Arrays.fill(block.write(OUT)[v], 0, block.frames(), drones ? 1 : 0);
                }
                voices[v].process(block.voice(v));
            }
        }

        @Override
        public boolean maySleep(int voice) {
            return envelopes.maySleep(voice);
        }

        @Override
        public void wake(int voice, long missedFrames) {
            envelopes.wake(voice, missedFrames);
            voices[voice].phase += missedFrames * voices[voice].step;
        }

        @Override
        public void reset() {
            envelopes.reset();
            for (Voice voice : voices) {
                voice.reset();
            }
        }

        @Override
        public void takeOver(Processor previous, boolean sameSettings) {
            super.takeOver(previous, sameSettings);
            if (previous instanceof Operators old) {
                envelopes.takeOver(old.envelopes, sameSettings);
            }
        }
    }

    /** The phase runs on through silence, so operators at whole ratios stay in step and every note sounds alike. */
    private static final class Voice {
        private final double secondsPerSample;
        private final PhaseFeedback fedBack;
        private long phase;
        private long step;

        Voice(double sampleRate) {
            secondsPerSample = 1 / sampleRate;
            fedBack = new PhaseFeedback(sampleRate);
        }

        /** Finds the envelope in the output. */
        void process(Block block) {
            float[] out = block.write(OUT);
            float[] pm = block.read(PM);
            float[] feedback = block.read(FEEDBACK);
            float[] level = block.read(LEVEL);
            boolean steady = block.isConstant(FREQ) && block.isConstant(PITCH) && block.isConstant(RATIO);
            step = stepAt(block, 0);
            for (int i = 0; i < block.frames(); i++) {
                double y = 0;
                if (out[i] != 0) {
                    double cycles = Phase.cycles(phase) + Floats.widen(pm[i]);
                    y = Floats.widen(out[i])
                            * Signals.sinCycles(
                                    feedback[i] == 0
                                            ? cycles
                                            : cycles + Floats.widen(feedback[i]) * (0.5 / Math.PI) * fedBack.value());
                }
                fedBack.write(y);
                out[i] = level[i] * (float) y;
                step = steady ? step : stepAt(block, i);
                phase += step;
            }
        }

        void reset() {
            phase = 0;
            fedBack.reset();
        }

        private long stepAt(Block block, int frame) {
            double hertz = Signals.hertz(block.read(FREQ)[frame], block.read(PITCH)[frame]);
            return Phase.step(hertz * block.read(RATIO)[frame] * secondsPerSample);
        }
    }
}
