package isochron.classic.filter;

import static isochron.classic.filter.Coefficients.FRAMES;
import static isochron.classic.filter.FilterVoice.nextBand;
import static isochron.classic.filter.FilterVoice.nextLow;

/**
 * Some voices of a filter that are tuned together, and run four at a time. They give the samples that they would alone, but
 * sooner: while one waits for its last result, the processor works on the others. That takes the four spelt out, so that
 * their states stay in registers.
 */
final class FilterLanes {
    private static final int UNROLL = 4;

    private final FilterVoice[] voices;
    private final Coefficients coefficients;

    /** The voices' numbers. The last one also fills up its group of four, and so writes the same samples again. */
    private final int[] laneVoices = new int[Coefficients.LANES];

    private int count;

    /** The lanes that are played. A voice that would have a group of four to itself is quicker alone. */
    private int taken;

    FilterLanes(FilterVoice[] voices, double sampleRate) {
        this.voices = voices;
        coefficients = new Coefficients(sampleRate);
    }

    /** Takes the first voices of a set that is not empty, and gives the rest. */
    long lane(long set) {
        long rest = set;
        count = Math.min(laneVoices.length, Long.bitCount(set));
        taken = count % UNROLL == 1 ? count : (count + UNROLL - 1) / UNROLL * UNROLL;
        for (int lane = 0; lane < taken; lane++) {
            laneVoices[lane] = lane < count ? Long.numberOfTrailingZeros(rest) : laneVoices[lane - 1];
            rest &= rest - 1;
        }
        return rest;
    }

    /** Tunes voices whose inputs are constant. */
    void hold(float[][] cutoff, float[][] pitch, float[][] resonance) {
        for (int lane = 0; lane < count; lane++) {
            int v = laneVoices[lane];
            voices[v].hold(cutoff[v], pitch[v], resonance[v], coefficients);
        }
    }

    /** Takes the knobs for {@link #sweep}. */
    void turn(float[][] cutoff, float[][] resonance, int from, int to) {
        for (int lane = 0; lane < taken; lane++) {
            coefficients.setKnobs(lane, cutoff[laneVoices[lane]], resonance[laneVoices[lane]], from, to - from);
        }
    }

    /** Tunes voices for each frame of a range, which is at most {@link Coefficients#FRAMES} long. */
    void sweep(float[][] pitch, int from, int to) {
        for (int lane = 0; lane < taken; lane++) {
            coefficients.setPitch(lane, pitch[laneVoices[lane]], from, to - from);
        }
        coefficients.workOut((taken - 1) * FRAMES + to - from);
    }

    void runHeld(float[][] in, float[][] low, float[][] band, boolean wantsBand, int frames) {
        int lane = 0;
        for (; !wantsBand && lane + UNROLL <= taken; lane += UNROLL) {
            heldLows(lane, in, low, frames);
        }
        for (; lane < count; lane++) {
            int v = laneVoices[lane];
            voices[v].runHeld(in[v], low[v], band[v], frames);
        }
    }

    void runSwept(float[][] in, float[][] low, float[][] band, boolean wantsBand, int from, int to) {
        int lane = 0;
        for (; !wantsBand && lane + UNROLL <= taken; lane += UNROLL) {
            sweptLows(lane, in, low, from, to);
        }
        for (; lane < count; lane++) {
            int v = laneVoices[lane];
            voices[v].runSwept(coefficients, lane, in[v], low[v], band[v], from, to);
        }
    }

    private void heldLows(int first, float[][] in, float[][] low, int frames) {
        FilterVoice a = voices[laneVoices[first]];
        FilterVoice b = voices[laneVoices[first + 1]];
        FilterVoice c = voices[laneVoices[first + 2]];
        FilterVoice d = voices[laneVoices[first + 3]];
        float[] inA = in[laneVoices[first]], outA = low[laneVoices[first]];
        float[] inB = in[laneVoices[first + 1]], outB = low[laneVoices[first + 1]];
        float[] inC = in[laneVoices[first + 2]], outC = low[laneVoices[first + 2]];
        float[] inD = in[laneVoices[first + 3]], outD = low[laneVoices[first + 3]];
        float bandA = a.bandState, lowA = a.lowState;
        float bandB = b.bandState, lowB = b.lowState;
        float bandC = c.bandState, lowC = c.lowState;
        float bandD = d.bandState, lowD = d.lowState;
        float keptA = a.kept, acrossA = a.across, directA = a.direct;
        float keptB = b.kept, acrossB = b.across, directB = b.direct;
        float keptC = c.kept, acrossC = c.across, directC = c.direct;
        float keptD = d.kept, acrossD = d.across, directD = d.direct;
        for (int i = 0; i < frames; i++) {
            float errorA = inA[i] - lowA;
            float nextA = nextLow(lowA, bandA, errorA, acrossA, directA);
            bandA = nextBand(bandA, errorA, keptA, acrossA);
            outA[i] = 0.5f * (lowA + nextA);
            lowA = nextA;

            float errorB = inB[i] - lowB;
            float nextB = nextLow(lowB, bandB, errorB, acrossB, directB);
            bandB = nextBand(bandB, errorB, keptB, acrossB);
            outB[i] = 0.5f * (lowB + nextB);
            lowB = nextB;

            float errorC = inC[i] - lowC;
            float nextC = nextLow(lowC, bandC, errorC, acrossC, directC);
            bandC = nextBand(bandC, errorC, keptC, acrossC);
            outC[i] = 0.5f * (lowC + nextC);
            lowC = nextC;

            float errorD = inD[i] - lowD;
            float nextD = nextLow(lowD, bandD, errorD, acrossD, directD);
            bandD = nextBand(bandD, errorD, keptD, acrossD);
            outD[i] = 0.5f * (lowD + nextD);
            lowD = nextD;
        }
        a.keep(bandA, lowA);
        b.keep(bandB, lowB);
        c.keep(bandC, lowC);
        d.keep(bandD, lowD);
    }

    private void sweptLows(int first, float[][] in, float[][] low, int from, int to) {
        FilterVoice a = voices[laneVoices[first]];
        FilterVoice b = voices[laneVoices[first + 1]];
        FilterVoice c = voices[laneVoices[first + 2]];
        FilterVoice d = voices[laneVoices[first + 3]];
        float[] inA = in[laneVoices[first]], outA = low[laneVoices[first]];
        float[] inB = in[laneVoices[first + 1]], outB = low[laneVoices[first + 1]];
        float[] inC = in[laneVoices[first + 2]], outC = low[laneVoices[first + 2]];
        float[] inD = in[laneVoices[first + 3]], outD = low[laneVoices[first + 3]];
        float bandA = a.bandState, lowA = a.lowState;
        float bandB = b.bandState, lowB = b.lowState;
        float bandC = c.bandState, lowC = c.lowState;
        float bandD = d.bandState, lowD = d.lowState;
        Coefficients sweep = coefficients;
        for (int i = from; i < to; i++) {
            int atA = first * FRAMES + i - from, atB = atA + FRAMES, atC = atB + FRAMES, atD = atC + FRAMES;
            float errorA = inA[i] - lowA;
            float nextA = nextLow(lowA, bandA, errorA, sweep.across(atA), sweep.direct(atA));
            bandA = nextBand(bandA, errorA, sweep.kept(atA), sweep.across(atA));
            outA[i] = 0.5f * (lowA + nextA);
            lowA = nextA;

            float errorB = inB[i] - lowB;
            float nextB = nextLow(lowB, bandB, errorB, sweep.across(atB), sweep.direct(atB));
            bandB = nextBand(bandB, errorB, sweep.kept(atB), sweep.across(atB));
            outB[i] = 0.5f * (lowB + nextB);
            lowB = nextB;

            float errorC = inC[i] - lowC;
            float nextC = nextLow(lowC, bandC, errorC, sweep.across(atC), sweep.direct(atC));
            bandC = nextBand(bandC, errorC, sweep.kept(atC), sweep.across(atC));
            outC[i] = 0.5f * (lowC + nextC);
            lowC = nextC;

            float errorD = inD[i] - lowD;
            float nextD = nextLow(lowD, bandD, errorD, sweep.across(atD), sweep.direct(atD));
            bandD = nextBand(bandD, errorD, sweep.kept(atD), sweep.across(atD));
            outD[i] = 0.5f * (lowD + nextD);
            lowD = nextD;
        }
        a.keep(bandA, lowA);
        b.keep(bandB, lowB);
        c.keep(bandC, lowC);
        d.keep(bandD, lowD);
    }
}
