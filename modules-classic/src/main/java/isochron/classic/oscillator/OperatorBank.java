package isochron.classic.oscillator;

import static isochron.api.Input.FREQ;
import static isochron.api.Input.PITCH;
import static isochron.api.dsp.VoiceSets.first;
import static isochron.api.dsp.VoiceSets.has;
import static isochron.api.dsp.VoiceSets.rest;
import static isochron.classic.oscillator.FmOperator.FEEDBACK;
import static isochron.classic.oscillator.FmOperator.GATE;
import static isochron.classic.oscillator.FmOperator.LEVEL;
import static isochron.classic.oscillator.FmOperator.OUT;
import static isochron.classic.oscillator.FmOperator.PM;
import static isochron.classic.oscillator.FmOperator.RATIO;

import isochron.api.Input;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Setup;
import isochron.classic.dsp.Envelopes;
import isochron.classic.dsp.VoiceBank;
import java.util.stream.Stream;

/** All voices of an {@link FmOperator}. Each finds its envelope in the output, and leaves its sound there. */
final class OperatorBank extends VoiceBank<OperatorVoice> {
    private final Envelopes envelopes;

    /** One for each share. */
    private final Sines[] plainSines;

    private final FedBackSines[] fedBackSines;

    OperatorBank(Setup setup) {
        super(Stream.generate(() -> new OperatorVoice(setup))
                .limit(setup.voices())
                .toArray(OperatorVoice[]::new));
        envelopes = new Envelopes(setup, OUT);
        plainSines = Stream.generate(() -> new Sines(setup)).limit(shares()).toArray(Sines[]::new);
        fedBackSines =
                Stream.generate(() -> new FedBackSines(setup)).limit(shares()).toArray(FedBackSines[]::new);
    }

    @Override
    protected void process(PolyBlock block, long set, int share) {
        long sounding = block.isConnected(GATE) ? envelopes.write(block, set) : set;
        long steady = block.constant(FREQ) & block.constant(PITCH) & block.constant(RATIO);
        long fedBack = sounding & ~at(block, FEEDBACK, 0, sounding);
        if (sounding != set) {
            skip(block, set & ~sounding, steady);
        }
        if (sounding != fedBack) {
            play(block, sounding & ~fedBack, steady, plainSines[share]);
        }
        if (fedBack != 0) {
            play(block, fedBack, steady, fedBackSines[share]);
        }
    }

    private void skip(PolyBlock block, long set, long steady) {
        float[][] freq = block.read(FREQ);
        float[][] pitch = block.read(PITCH);
        float[][] ratio = block.read(RATIO);
        block.silence(OUT, set);
        for (long left = set; left != 0; left = rest(left)) {
            int v = first(left);
            voices[v].loop.reset();
            int run = has(steady, v) ? block.frames() : 1;
            for (int i = 0; i < block.frames(); i += run) {
                voices[v].tune(freq[v][i], pitch[v][i], ratio[v][i]);
                voices[v].skip(run);
            }
        }
    }

    private void play(PolyBlock block, long set, long steady, Sines sines) {
        float[][] freq = block.read(FREQ);
        float[][] pitch = block.read(PITCH);
        float[][] ratio = block.read(RATIO);
        float[][] pm = block.read(PM);
        float[][] level = block.read(LEVEL);
        float[][] out = block.write(OUT);
        int frames = block.frames();
        boolean drones = !block.isConnected(GATE);
        long unmodulated = block.constant(PM);
        long unscaled = at(block, LEVEL, 1, set);
        for (long left = set; left != 0; left = rest(left)) {
            int v = first(left);
            sines.begin(out[v], !drones ? out[v] : has(unscaled, v) ? null : level[v], frames);
            if (sines instanceof FedBackSines fedBack) {
                fedBack.setFeedback(voices[v].loop, block.read(FEEDBACK)[v], drones ? null : out[v]);
            } else {
                voices[v].loop.reset();
            }
            if (!drones && !has(unscaled, v)) {
                multiply(out[v], level[v], frames);
            }
            if (has(steady, v)) {
                voices[v].tune(freq[v][0], pitch[v][0], ratio[v][0]);
                voices[v].hold(pm[v], has(unmodulated, v), sines, frames);
            } else {
                voices[v].sweep(freq[v], pitch[v], ratio[v], pm[v], sines, frames);
            }
        }
        sines.finish();
    }

    @Override
    public boolean maySleep(int voice) {
        return envelopes.maySleep(voice);
    }

    @Override
    public void wake(int voice, long missedFrames) {
        envelopes.wake(voice, missedFrames);
        voices[voice].skip(missedFrames);
        voices[voice].loop.reset();
    }

    @Override
    public void reset() {
        envelopes.reset();
        for (OperatorVoice voice : voices) {
            voice.reset();
        }
    }

    @Override
    public void takeOver(Processor previous, boolean sameSettings) {
        super.takeOver(previous, sameSettings);
        if (previous instanceof OperatorBank old) {
            envelopes.takeOver(old.envelopes, sameSettings);
        }
    }

    /** The voices of a set in which an input stays at a value. */
    private static long at(PolyBlock block, Input input, float value, long set) {
        float[][] values = block.read(input);
        long found = set & block.constant(input);
        if (block.voices(input) <= 1) {
            return values[0][0] == value ? found : 0;
        }
        for (long left = found; left != 0; left = rest(left)) {
            found ^= values[first(left)][0] == value ? 0 : Long.lowestOneBit(left);
        }
        return found;
    }

    private static void multiply(float[] envelope, float[] level, int frames) {
        for (int i = 0; i < frames; i++) {
            envelope[i] *= level[i];
        }
    }
}
