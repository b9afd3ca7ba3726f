package isochron.classic.filter;

import static isochron.api.dsp.VoiceSets.first;
import static isochron.api.dsp.VoiceSets.has;
import static isochron.api.dsp.VoiceSets.rest;
import static isochron.classic.filter.Filter.BAND;
import static isochron.classic.filter.Filter.CUTOFF;
import static isochron.classic.filter.Filter.HIGH;
import static isochron.classic.filter.Filter.IN;
import static isochron.classic.filter.Filter.LOW;
import static isochron.classic.filter.Filter.PITCH;
import static isochron.classic.filter.Filter.RESONANCE;

import isochron.api.PolyBlock;
import isochron.api.Setup;
import isochron.classic.dsp.VoiceBank;
import java.util.stream.Stream;

/** All voices of a {@link Filter}, taken a few at a time: first those that are held, and then those that are swept. */
final class FilterBank extends VoiceBank<FilterVoice> {

    /** One for each share. */
    private final FilterLanes[] groupLanes;

    FilterBank(Setup setup) {
        super(Stream.generate(FilterVoice::new).limit(setup.voices()).toArray(FilterVoice[]::new));
        groupLanes = Stream.generate(() -> new FilterLanes(voices, setup.sampleRate()))
                .limit(shares())
                .toArray(FilterLanes[]::new);
    }

    @Override
    protected void process(PolyBlock block, long set, int share) {
        float[][] in = block.read(IN);
        float[][] cutoff = block.read(CUTOFF);
        float[][] pitch = block.read(PITCH);
        float[][] resonance = block.read(RESONANCE);
        float[][] low = block.write(LOW);
        float[][] band = block.write(BAND);
        int frames = block.frames();
        boolean wantsHigh = block.isUsed(HIGH);
        boolean wantsBand = wantsHigh || block.isUsed(BAND);
        FilterLanes lanes = groupLanes[share];
        long silent = 0;
        long unfed = block.silent(IN);
        for (long left = set; left != 0; left = rest(left)) {
            int v = first(left);
            voices[v].begin(in[v][0], cutoff[v][frames - 1], pitch[v][frames - 1], resonance[v][frames - 1]);
            silent |= has(unfed, v) && voices[v].isAtRest() ? 1L << v : 0;
        }
        if (silent != 0) {
            block.silence(LOW, silent);
            block.silence(BAND, silent);
            block.silence(HIGH, silent);
        }
        long sounding = set & ~silent;
        long held = sounding & block.constant(CUTOFF) & block.constant(PITCH) & block.constant(RESONANCE);
        for (long waiting = held; waiting != 0; ) {
            waiting = lanes.lane(waiting);
            lanes.hold(cutoff, pitch, resonance);
            lanes.runHeld(in, low, band, wantsBand, frames);
        }
        long swept = sounding & ~held;
        boolean knobsDiffer = block.voices(CUTOFF) > 1 || block.voices(RESONANCE) > 1;
        for (int start = 0; start < frames; start += Coefficients.FRAMES) {
            int end = Math.min(frames, start + Coefficients.FRAMES);
            for (long waiting = swept; waiting != 0; ) {
                boolean isFirst = waiting == swept;
                waiting = lanes.lane(waiting);
                if (isFirst || knobsDiffer) {
                    lanes.turn(cutoff, resonance, start, end);
                }
                lanes.sweep(pitch, start, end);
                lanes.runSwept(in, low, band, wantsBand, start, end);
            }
        }
        for (long left = wantsHigh ? sounding : 0; left != 0; left = rest(left)) {
            int v = first(left);
            remainder(in[v], low[v], band[v], block.write(HIGH)[v], frames);
        }
    }

    @Override
    public boolean maySleep(int voice) {
        return voices[voice].settlesSoon();
    }

    @Override
    public void wake(int voice, long missedFrames) {
        voices[voice].wake();
    }

    @Override
    public void reset() {
        for (FilterVoice voice : voices) {
            voice.keep(0, 0);
        }
    }

    private static void remainder(float[] in, float[] low, float[] band, float[] high, int frames) {
        for (int i = 0; i < frames; i++) {
            high[i] = in[i] - band[i] - low[i];
        }
    }
}
