package isochron.classic.filter;

import isochron.api.Setup;
import isochron.api.dsp.Signals;
import isochron.classic.dsp.StateVariable;

/**
 * One voice of {@link Filter}, arranged so that only three operations lie between one sample's state and the next.
 *
 * <p>Its coefficients are worked out beforehand, in loops that are kept short and free of branches so that the JIT
 * compiles them to vector instructions.
 */
final class FilterVoice {
    private static final float FLAT = (float) StateVariable.BUTTERWORTH;
    private static final float RINGING = 1f / 25;
    private static final float HIGHEST_ANGLE = (float) (Math.PI * StateVariable.HIGHEST_CUTOFF);

    /** A pitch is at most 16 octaves, so a 32nd of it is small enough for a short series. */
    private static final float LN_2_OVER_32 = (float) (Math.log(2) / 32);

    private final float anglePerHz;

    /** By frame: 1/Q; the share of each state that crosses to the other; of the input that goes straight to low; and of band that stays. */
    private final float[] damping;

    private final float[] across;
    private final float[] direct;
    private final float[] kept;

    /** What frame 0 of the coefficients is for. */
    private float tunedCutoff = Float.NaN;

    private float tunedPitch;
    private float tunedResonance;
    private float bandState;
    private float lowState;

    FilterVoice(Setup setup) {
        anglePerHz = (float) (Math.PI / setup.sampleRate());
        damping = new float[setup.maxFrames()];
        across = new float[setup.maxFrames()];
        direct = new float[setup.maxFrames()];
        kept = new float[setup.maxFrames()];
    }

    /** Works out the coefficients of a block, or with one frame, those of a steady block. */
    void tune(float[] cutoff, float[] pitch, float[] resonance, int frames) {
        if (frames == 1 && cutoff[0] == tunedCutoff && pitch[0] == tunedPitch && resonance[0] == tunedResonance) {
            return;
        }
        tunedCutoff = cutoff[0];
        tunedPitch = pitch[0];
        tunedResonance = resonance[0];
        float[] gain = direct;
        warp(cutoff, pitch, gain, frames);
        for (int i = 0; i < frames; i++) {
            damping[i] = FLAT + (RINGING - FLAT) * resonance[i];
        }
        for (int i = 0; i < frames; i++) {
            across[i] = 2 * gain[i] / (1 + gain[i] * (gain[i] + damping[i]));
        }
        for (int i = 0; i < frames; i++) {
            direct[i] = gain[i] * across[i];
            kept[i] = 1 - direct[i] - damping[i] * across[i];
        }
    }

    /** Filters a block that has been tuned. */
    void run(float[] in, float[] low, float[] band, int frames, boolean steady) {
        float bandNow = bandState;
        float lowNow = lowState;
        for (int i = 0; i < frames; i++) {
            int k = steady ? 0 : i;
            float error = in[i] - lowNow;
            float bandNext = kept[k] * bandNow + across[k] * error;
            float lowNext = (lowNow + across[k] * bandNow) + direct[k] * error;
            low[i] = 0.5f * (lowNow + lowNext);
            band[i] = 0.5f * damping[k] * (bandNow + bandNext);
            bandNow = bandNext;
            lowNow = lowNext;
        }
        keep(bandNow, lowNow);
    }

    /**
     * Low-passes a steady block of four voices. It gives the samples that {@link #run}
     * would, but sooner: while one voice waits for its last result, the processor works on the others. That takes
     * the four spelt out, so that their states stay in registers.
     */
    static void runSteadyLows(FilterVoice[] voices, int[] numbers, float[][] in, float[][] low, int frames) {
        FilterVoice a = voices[numbers[0]];
        FilterVoice b = voices[numbers[1]];
        FilterVoice c = voices[numbers[2]];
        FilterVoice d = voices[numbers[3]];
        float[] inA = in[numbers[0]], outA = low[numbers[0]];
        float[] inB = in[numbers[1]], outB = low[numbers[1]];
        float[] inC = in[numbers[2]], outC = low[numbers[2]];
        float[] inD = in[numbers[3]], outD = low[numbers[3]];
        float keptA = a.kept[0], acrossA = a.across[0], directA = a.direct[0];
        float keptB = b.kept[0], acrossB = b.across[0], directB = b.direct[0];
        float keptC = c.kept[0], acrossC = c.across[0], directC = c.direct[0];
        float keptD = d.kept[0], acrossD = d.across[0], directD = d.direct[0];
        float bandA = a.bandState, lowA = a.lowState;
        float bandB = b.bandState, lowB = b.lowState;
        float bandC = c.bandState, lowC = c.lowState;
        float bandD = d.bandState, lowD = d.lowState;
        for (int i = 0; i < frames; i++) {
            float errorA = inA[i] - lowA;
            float nextA = (lowA + acrossA * bandA) + directA * errorA;
            bandA = keptA * bandA + acrossA * errorA;
            outA[i] = 0.5f * (lowA + nextA);
            lowA = nextA;

            float errorB = inB[i] - lowB;
            float nextB = (lowB + acrossB * bandB) + directB * errorB;
            bandB = keptB * bandB + acrossB * errorB;
            outB[i] = 0.5f * (lowB + nextB);
            lowB = nextB;

            float errorC = inC[i] - lowC;
            float nextC = (lowC + acrossC * bandC) + directC * errorC;
            bandC = keptC * bandC + acrossC * errorC;
            outC[i] = 0.5f * (lowC + nextC);
            lowC = nextC;

            float errorD = inD[i] - lowD;
            float nextD = (lowD + acrossD * bandD) + directD * errorD;
            bandD = keptD * bandD + acrossD * errorD;
            outD[i] = 0.5f * (lowD + nextD);
            lowD = nextD;
        }
        a.keep(bandA, lowA);
        b.keep(bandB, lowB);
        c.keep(bandC, lowC);
        d.keep(bandD, lowD);
    }

    void reset() {
        keep(0, 0);
    }

    private void keep(float band, float low) {
        bandState = Signals.flush(band);
        lowState = Signals.flush(low);
    }

    /** As {@link StateVariable#warp}, of {@code cutoff * 2^pitch}. */
    private void warp(float[] cutoff, float[] pitch, float[] gain, int frames) {
        for (int i = 0; i < frames; i++) {
            float x = pitch[i] * LN_2_OVER_32;
            gain[i] = x * (1 + x * (1f / 2 + x * (1f / 6 + x * (1f / 24 + x * (1f / 120)))));
        }
        for (int i = 0; i < frames; i++) {
            float second = gain[i] * (gain[i] + 2) + 1;
            float fourth = second * second;
            float eighth = fourth * fourth;
            float sixteenth = eighth * eighth;
            gain[i] = Math.min(HIGHEST_ANGLE, sixteenth * sixteenth * cutoff[i] * anglePerHz);
        }
        for (int i = 0; i < frames; i++) {
            float ww = gain[i] * gain[i];
            gain[i] *= (945 + ww * (ww - 105)) / (945 + ww * (15 * ww - 420));
        }
    }
}
