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

/** All voices of a {@link Filter}, taken four at a time where they are steady. */
final class FilterBank implements Processor {
    private static final int GROUP = 4;

    private final FilterVoice[] voices;

    /** For each share, the steady voices that wait for their group to fill. */
    private final int[][] waiting;

    FilterBank(Setup setup) {
        voices = new FilterVoice[setup.voices()];
        Arrays.setAll(voices, voice -> new FilterVoice(setup));
        waiting = new int[(voices.length + GROUP - 1) / GROUP][GROUP];
    }

    @Override
    public void process(PolyBlock block) {
        process(block, 0, voices.length);
    }

    @Override
    public int shares() {
        return waiting.length;
    }

    @Override
    public void processShare(PolyBlock block, int share) {
        process(block, GROUP * share, Math.min(voices.length, GROUP * (share + 1)));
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
        int[] group = waiting[from / GROUP];
        int count = 0;
        for (int v = from; v < to; v++) {
            boolean steady =
                    block.isConstant(CUTOFF, v) && block.isConstant(PITCH, v) && block.isConstant(RESONANCE, v);
            voices[v].tune(cutoff[v], pitch[v], resonance[v], steady ? 1 : frames);
            if (steady && lowOnly) {
                group[count++] = v;
            } else {
                voices[v].run(in[v], low[v], band[v], frames, steady);
            }
            if (count == GROUP) {
                FilterVoice.runSteadyLows(voices, group, in, low, frames);
                count = 0;
            }
            if (wantsHigh) {
                remainder(in[v], low[v], band[v], block.write(HIGH)[v], frames);
            }
        }
        for (int k = 0; k < count; k++) {
            voices[group[k]].run(in[group[k]], low[group[k]], band[group[k]], frames, true);
        }
    }

    private static void remainder(float[] in, float[] low, float[] band, float[] high, int frames) {
        for (int i = 0; i < frames; i++) {
            high[i] = in[i] - band[i] - low[i];
        }
    }
}
