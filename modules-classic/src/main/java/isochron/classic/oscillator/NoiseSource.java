package isochron.classic.oscillator;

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
import isochron.api.Sleep;
import isochron.api.VoiceProcessor;
import isochron.api.dsp.Noise;
import isochron.classic.dsp.CrossfadedBank;
import isochron.classic.dsp.Floats;
import isochron.classic.dsp.Knobs;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * White and pink noise, different in every voice and the same in every render. Its power in each hertz does not depend on
 * the sample rate: above 48 kHz it is the very noise of 48 kHz, and below it lacks only the top of the band.
 */
public final class NoiseSource implements ModuleType {
    private static final double OWN_RATE = 48_000;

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
                .sleeping(Sleep.WHEN_UNHEARD)
                .with(SPECTRUM, LEVEL, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        Pinking pinking =
                setup.get(SPECTRUM).equals("pink") ? new Pinking(Math.min(OWN_RATE, setup.sampleRate())) : null;
        return new Noises(setup, pinking);
    }

    /** Skips voices at level zero, unless they have a filter to keep up. */
    private static final class Noises extends CrossfadedBank {
        Noises(Setup setup, @Nullable Pinking pinking) {
            super(setup, OUT, voice -> new Voice(new Noise(setup.seed(), voice), pinking, setup.sampleRate()));
        }

        @Override
        protected void process(PolyBlock block, long set, int share) {
            long muted = block.silent(LEVEL);
            long silent = 0;
            for (long left = set; left != 0; left = rest(left)) {
                int v = first(left);
                if (has(muted, v) && voices[v].alone() instanceof Voice voice && voice.isUnfiltered()) {
                    voice.noise.skip(block.frames());
                    silent |= 1L << v;
                } else {
                    voices[v].process(block.voice(v));
                }
            }
            block.silence(OUT, silent);
        }
    }

    /** Poles two octaves apart, with a zero midway between each pair, fall by 3 dB an octave on the whole. */
    private static final class Pinking {
        private static final int STAGES = 7;
        private static final double LOWEST_POLE_HZ = 6;

        /** Four deviations then lie within -1..1. */
        private static final double RMS = 0.25;

        private final double[] poles = new double[STAGES];
        private final double[] zeros = new double[STAGES];

        /** The power of uniform noise is a third of that of its peak. */
        private static final double GAIN_AT_OWN_RATE = RMS / Math.sqrt(new Pinking(OWN_RATE).energy() / 3);

        private static final double MATCHED_HZ = 200;

        private final double sampleRate;

        Pinking(double sampleRate) {
            this.sampleRate = sampleRate;
            Arrays.setAll(poles, k -> Math.exp(-2 * Math.PI * LOWEST_POLE_HZ * Math.pow(4, k) / sampleRate));
            Arrays.setAll(zeros, k -> poles[k] * poles[k]);
        }

        /** The gain that gives the response that it has at the noise's own rate. */
        double gain() {
            return GAIN_AT_OWN_RATE * (new Pinking(OWN_RATE).response() / response());
        }

        private double energy() {
            double[] state = new double[STAGES];
            double energy = 0;
            for (int i = 0; i < sampleRate / LOWEST_POLE_HZ; i++) {
                double response = filter(i == 0 ? 1 : 0, state);
                energy += response * response;
            }
            return energy;
        }

        private double response() {
            double cosine = Math.cos(2 * Math.PI * MATCHED_HZ / sampleRate);
            double power = 1;
            for (int k = 0; k < STAGES; k++) {
                power *= (1 + zeros[k] * (zeros[k] - 2 * cosine)) / (1 + poles[k] * (poles[k] - 2 * cosine));
            }
            return Math.sqrt(power);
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
        private final double gain;
        private final @Nullable Upsampler upsampler;
        private final double[] state = new double[Pinking.STAGES];

        Voice(Noise noise, @Nullable Pinking pinking, double sampleRate) {
            this.noise = noise;
            this.pinking = pinking;
            gain = Math.sqrt(Math.min(1, sampleRate / OWN_RATE)) * (pinking == null ? 1 : pinking.gain());
            upsampler = sampleRate > OWN_RATE ? new Upsampler(this::next, OWN_RATE / sampleRate) : null;
        }

        boolean isUnfiltered() {
            return pinking == null && upsampler == null;
        }

        private double next() {
            double white = noise.nextSigned();
            return gain * (pinking == null ? white : pinking.filter(white, state));
        }

        @Override
        public void process(Block block) {
            float[] level = block.read(LEVEL);
            float[] out = block.write(OUT);
            for (int i = 0; i < block.frames(); i++) {
                out[i] = Floats.product(level[i], (float) (upsampler == null ? next() : upsampler.next()));
            }
        }

        /** The filters go on from where they were, as one stretch of noise is as good as another. */
        @Override
        public void wake(long missedFrames) {
            noise.skip(missedFrames);
        }

        @Override
        public void reset() {
            Arrays.fill(state, 0);
        }
    }
}
