package isochron.classic.filter;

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
import isochron.classic.dsp.StateVariable;

/** A two-pole state-variable filter with trapezoidal integrators, which stays stable however fast it is swept. */
public final class Filter implements ModuleType {
    static final Input IN = Input.audio("in").help("The sound to filter");
    static final Input CUTOFF = Input.knob("cutoff", 20, 20_000)
            .startingAt(1000)
            .exponential()
            .limitedTo(0, 100_000)
            .unit("Hz")
            .help("The corner frequency at pitch 0");
    static final Input PITCH = Input.pitch("pitch").help("Octaves above cutoff: for envelopes and key tracking");
    static final Input RESONANCE = Input.knob("resonance", 0, 1).help("From flat (Q = 0.71) to ringing (Q = 25)");
    static final Output LOW = Output.audio("low").help("What lies below the cutoff, falling 12 dB an octave");
    static final Output BAND = Output.audio("band").help("What lies round the cutoff, at its own level");
    static final Output HIGH = Output.audio("high").help("What lies above the cutoff, falling 12 dB an octave");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.filter", "Filter")
                .in(Category.FILTERS)
                .describedAs("A clean two-pole filter with low-pass, band-pass and high-pass outputs at once.")
                .withEquations("""
                        s = j f / (cutoff * 2^pitch)
                        k = 1.414 - 1.374 * resonance
                        low = in / (s^2 + k s + 1)
                        band = k s * low
                        high = s^2 * low""")
                .tagged("vcf", "svf", "state variable", "lowpass", "bandpass", "highpass")
                .with(IN, CUTOFF, PITCH, RESONANCE, LOW, BAND, HIGH)
                .bypass(IN, LOW)
                .bypass(IN, BAND)
                .bypass(IN, HIGH);
    }

    @Override
    public Processor create(Setup setup) {
        return Processor.perVoice(() -> new Voice(1 / setup.sampleRate()));
    }

    private static final class Voice implements VoiceProcessor {
        private final double secondsPerSample;
        private final StateVariable lows = new StateVariable();
        private final StateVariable highs = new StateVariable();

        Voice(double secondsPerSample) {
            this.secondsPerSample = secondsPerSample;
        }

        @Override
        public void process(Block block) {
            float[] in = block.read(IN);
            float[] cutoff = block.read(CUTOFF);
            float[] pitch = block.read(PITCH);
            float[] resonance = block.read(RESONANCE);
            float[] low = block.write(LOW);
            float[] band = block.write(BAND);
            float[] high = block.write(HIGH);
            boolean steady = block.isConstant(CUTOFF) && block.isConstant(PITCH) && block.isConstant(RESONANCE);
            for (int i = 0; i < block.frames(); i++) {
                if (i == 0 || !steady) {
                    double damping = StateVariable.BUTTERWORTH + (0.04 - StateVariable.BUTTERWORTH) * resonance[i];
                    lows.tune(Signals.hertz(cutoff[i], pitch[i]) * secondsPerSample, damping);
                    highs.tuneAs(lows);
                }
                low[i] = (float) lows.lowPass(in[i]);
                high[i] = (float) highs.highPass(in[i]);
                band[i] = in[i] - low[i] - high[i];
            }
            lows.flush();
            highs.flush();
        }

        @Override
        public void reset() {
            lows.reset();
            highs.reset();
        }
    }
}
