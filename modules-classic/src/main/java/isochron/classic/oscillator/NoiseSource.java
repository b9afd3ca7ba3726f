package isochron.classic.oscillator;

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
import isochron.api.dsp.Noise;
import isochron.classic.dsp.Knobs;
import isochron.classic.dsp.VoiceCrossfade;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** White and pink noise, different in every voice and the same in every render. */
public final class NoiseSource implements ModuleType {
    private static final Setting.Choice SPECTRUM = Setting.choice("spectrum", "white", "pink")
            .help("White has equal power in every hertz, pink in every octave");
    private static final Input LEVEL =
            Knobs.gain("level", 1).help("The amplitude. An envelope here gives each of its voices its own noise");
    private static final Output OUT = Output.OUT.help("The noise");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.noise", "Noise")
                .in(Category.OSCILLATORS)
                .describedAs("White or pink noise, for breath, drums, wind and chance.")
                .withEquations("white: uniform in -level..level\npink: power falls 3 dB an octave, rms = level / 4")
                .tagged("white", "pink", "hiss", "random")
                .with(SPECTRUM, LEVEL, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        Pinking pinking = setup.get(SPECTRUM).equals("pink") ? new Pinking(setup.sampleRate()) : null;
        return VoiceCrossfade.perVoice(setup, OUT, voice -> new Voice(new Noise(setup.seed(), voice), pinking));
    }

    /** Poles two octaves apart, with a zero midway between each pair, fall by 3 dB an octave on the whole. */
    private static final class Pinking {
        private static final int STAGES = 7;
        private static final double LOWEST_POLE_HZ = 6;

        /** Four deviations then lie within -1..1. */
        private static final double RMS = 0.25;

        private final double[] poles = new double[STAGES];
        private final double[] zeros = new double[STAGES];
        private final double gain;

        Pinking(double sampleRate) {
            Arrays.setAll(poles, k -> Math.exp(-2 * Math.PI * LOWEST_POLE_HZ * Math.pow(4, k) / sampleRate));
            Arrays.setAll(zeros, k -> poles[k] * poles[k]);
            double[] state = new double[STAGES];
            double energy = 0;
            for (int i = 0; i < sampleRate / LOWEST_POLE_HZ; i++) {
                double response = filter(i == 0 ? 1 : 0, state);
                energy += response * response;
            }
            // Uniform noise has a third of the power of its peak.
            gain = RMS / Math.sqrt(energy / 3);
        }

        double filter(double in, double[] state) {
            double signal = in;
            for (int k = 0; k < STAGES; k++) {
                double out = signal + state[k];
                state[k] = poles[k] * out - zeros[k] * signal;
                signal = out;
            }
            return signal;
        }
    }

    private static final class Voice implements VoiceProcessor {
        private final Noise noise;
        private final @Nullable Pinking pinking;
        private final double[] state = new double[Pinking.STAGES];

        Voice(Noise noise, @Nullable Pinking pinking) {
            this.noise = noise;
            this.pinking = pinking;
        }

        @Override
        public void process(Block block) {
            float[] level = block.read(LEVEL);
            float[] out = block.write(OUT);
            for (int i = 0; i < block.frames(); i++) {
                double white = noise.nextSigned();
                out[i] = level[i] * (float) (pinking == null ? white : pinking.gain * pinking.filter(white, state));
            }
        }

        @Override
        public void reset() {
            Arrays.fill(state, 0);
        }
    }
}
