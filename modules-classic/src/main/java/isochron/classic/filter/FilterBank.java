package isochron.classic.filter;

import static isochron.classic.filter.Filter.BAND;
import static isochron.classic.filter.Filter.CUTOFF;
import static isochron.classic.filter.Filter.HIGH;
import static isochron.classic.filter.Filter.IN;
import static isochron.classic.filter.Filter.LOW;
import static isochron.classic.filter.Filter.PITCH;
import static isochron.classic.filter.Filter.RESONANCE;

import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Setup;
import java.util.Arrays;

/** All voices of a {@link Filter}, taken two at a time. */
final class FilterBank implements Processor {
    private final FilterVoice[] voices;

    FilterBank(Setup setup) {
        voices = new FilterVoice[setup.voices()];
        Arrays.setAll(voices, voice -> new FilterVoice(setup));
    }

    @Override
    public void process(PolyBlock block) {
        process(block, 0, voices.length);
    }

    @Override
    public int shares() {
        return (voices.length + 1) / 2;
    }

    @Override
    public void processShare(PolyBlock block, int share) {
        process(block, 2 * share, Math.min(voices.length, 2 * share + 2));
    }

    @Override
    public void reset() {
        for (FilterVoice voice : voices) {
            voice.reset();
        }
    }

    @Override
    public void takeOver(Processor previous, boolean sameSettings) {
        if (previous instanceof FilterBank old) {
            System.arraycopy(old.voices, 0, voices, 0, Math.min(voices.length, old.voices.length));
        }
    }

    private void process(PolyBlock block, int from, int to) {
        float[][] in = block.read(IN);
        float[][] cutoff = block.read(CUTOFF);
        float[][] pitch = block.read(PITCH);
        float[][] resonance = block.read(RESONANCE);
        float[][] low = block.write(LOW);
        float[][] band = block.write(BAND);
        int frames = block.frames();
        boolean wantsHigh = block.isUsed(HIGH);
        boolean lowOnly = !wantsHigh && !block.isUsed(BAND);
        int waiting = -1;
        for (int v = from; v < to; v++) {
            boolean steady =
                    block.isConstant(CUTOFF, v) && block.isConstant(PITCH, v) && block.isConstant(RESONANCE, v);
            voices[v].tune(cutoff[v], pitch[v], resonance[v], steady ? 1 : frames);
            if (!(steady && lowOnly)) {
                voices[v].run(in[v], low[v], band[v], frames, steady);
            } else if (waiting < 0) {
                waiting = v;
            } else {
                voices[v].runSteadyLowWith(voices[waiting], in[v], low[v], in[waiting], low[waiting], frames);
                waiting = -1;
            }
            if (wantsHigh) {
                remainder(in[v], low[v], band[v], block.write(HIGH)[v], frames);
            }
        }
        if (waiting >= 0) {
            voices[waiting].run(in[waiting], low[waiting], band[waiting], frames, true);
        }
    }

    private static void remainder(float[] in, float[] low, float[] band, float[] high, int frames) {
        for (int i = 0; i < frames; i++) {
            high[i] = in[i] - band[i] - low[i];
        }
    }
}
