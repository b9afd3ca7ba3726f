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
    private static final int QUARTET = 4;

    private final FilterVoice[] voices;
    private final Coefficients coefficients;

    /** The voices' numbers. The last one also fills up its quartet, and so writes the same samples again. */
    private final int[] seats = new int[Coefficients.SEATS];

    private int count;

    /** The seats that are played. A voice that would have a quartet to itself is quicker alone. */
    private int taken;

    FilterLanes(FilterVoice[] voices, double sampleRate) {
        this.voices = voices;
        coefficients = new Coefficients(sampleRate);
    }

    /** Takes the first voices of a set that is not empty, and gives the rest. */
    long seat(long set) {
        long rest = set;
        count = Math.min(seats.length, Long.bitCount(set));
        taken = count % QUARTET == 1 ? count : (count + QUARTET - 1) / QUARTET * QUARTET;
        for (int seat = 0; seat < taken; seat++) {
            seats[seat] = seat < count ? Long.numberOfTrailingZeros(rest) : seats[seat - 1];
            rest &= rest - 1;
        }
        return rest;
    }

    /** Tunes voices whose inputs are constant. */
    void hold(float[][] cutoff, float[][] pitch, float[][] resonance) {
        for (int seat = 0; seat < count; seat++) {
            int v = seats[seat];
            voices[v].hold(cutoff[v], pitch[v], resonance[v], coefficients);
        }
    }

    /** Takes the knobs for {@link #sweep}. */
    void turn(float[][] cutoff, float[][] resonance, int from, int to) {
        for (int seat = 0; seat < taken; seat++) {
            coefficients.setKnobs(seat, cutoff[seats[seat]], resonance[seats[seat]], from, to - from);
        }
    }

    /** Tunes voices for each frame of a range, which is at most {@link Coefficients#FRAMES} long. */
    void sweep(float[][] pitch, int from, int to) {
        for (int seat = 0; seat < taken; seat++) {
            coefficients.setPitch(seat, pitch[seats[seat]], from, to - from);
        }
        coefficients.workOut((taken - 1) * FRAMES + to - from);
    }

    void runHeld(float[][] in, float[][] low, float[][] band, boolean wantsBand, int frames) {
        int seat = 0;
        for (; !wantsBand && seat + QUARTET <= taken; seat += QUARTET) {
            heldLows(seat, in, low, frames);
        }
        for (; seat < count; seat++) {
            int v = seats[seat];
            voices[v].runHeld(in[v], low[v], band[v], frames);
        }
    }

    void runSwept(float[][] in, float[][] low, float[][] band, boolean wantsBand, int from, int to) {
        int seat = 0;
        for (; !wantsBand && seat + QUARTET <= taken; seat += QUARTET) {
            sweptLows(seat, in, low, from, to);
        }
        for (; seat < count; seat++) {
            int v = seats[seat];
            voices[v].runSwept(coefficients, seat, in[v], low[v], band[v], from, to);
        }
    }

    private void heldLows(int first, float[][] in, float[][] low, int frames) {
        FilterVoice a = voices[seats[first]];
        FilterVoice b = voices[seats[first + 1]];
        FilterVoice c = voices[seats[first + 2]];
        FilterVoice d = voices[seats[first + 3]];
        float[] inA = in[seats[first]], outA = low[seats[first]];
        float[] inB = in[seats[first + 1]], outB = low[seats[first + 1]];
        float[] inC = in[seats[first + 2]], outC = low[seats[first + 2]];
        float[] inD = in[seats[first + 3]], outD = low[seats[first + 3]];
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
        FilterVoice a = voices[seats[first]];
        FilterVoice b = voices[seats[first + 1]];
        FilterVoice c = voices[seats[first + 2]];
        FilterVoice d = voices[seats[first + 3]];
        float[] inA = in[seats[first]], outA = low[seats[first]];
        float[] inB = in[seats[first + 1]], outB = low[seats[first + 1]];
        float[] inC = in[seats[first + 2]], outC = low[seats[first + 2]];
        float[] inD = in[seats[first + 3]], outD = low[seats[first + 3]];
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
