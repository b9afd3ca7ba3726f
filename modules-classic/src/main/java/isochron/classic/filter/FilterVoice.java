package isochron.classic.filter;

import static isochron.classic.dsp.Floats.mulAdd;

import isochron.api.dsp.Signals;

/** One voice of {@link Filter}, arranged so that only three operations lie between one sample's state and the next. */
final class FilterVoice {
    /** Below this cutoff, notes lie mostly above it, and the low state is near their mean. Above it, it follows them. */
    private static final double FOLLOWING_HZ = 150;

    /** A filter that hardly rings, such as one that blocks DC, may sleep with a longer time constant: that of 15 Hz. */
    private static final double MAX_FLAT_SETTLING_SECONDS = 0.015;

    /** The coefficients while the inputs stand still. See {@link Coefficients}. */
    float across;

    float direct;
    float kept;
    float bandState;
    float lowState;

    private float damping;

    /** The inputs that those coefficients are for. */
    private float heldCutoff = Float.NaN;

    private float heldPitch;
    private float heldResonance;

    /** The inputs at the end of the latest block. */
    private float lastCutoff;

    private float lastPitch;
    private float lastResonance;

    private boolean restartsFromInput;

    /** Begins a block, given its first sample and its last tuning. */
    void begin(float in, float cutoff, float pitch, float resonance) {
        if (restartsFromInput) {
            restartsFromInput = false;
            lowState = in;
        }
        lastCutoff = cutoff;
        lastPitch = pitch;
        lastResonance = resonance;
    }

    boolean isAtRest() {
        return bandState == 0 && lowState == 0;
    }

    /** Whether it would make up for a sleep before a listener could tell. */
    boolean settlesSoon() {
        float k = Coefficients.dampingAt(lastResonance);
        double seconds = 1 / (Math.PI * k * Signals.hertz(lastCutoff, lastPitch));
        return seconds <= (k > 1 ? MAX_FLAT_SETTLING_SECONDS : Filter.MAX_SETTLING_SECONDS);
    }

    /** Goes on as after a long steady input: the next sample, or at a low cutoff the mean of those before the sleep. */
    void wake() {
        bandState = 0;
        restartsFromInput = Signals.hertz(lastCutoff, lastPitch) >= FOLLOWING_HZ;
    }

    /** Tunes the voice for a block in which these inputs are constant. */
    void hold(float[] cutoff, float[] pitch, float[] resonance, Coefficients scratch) {
        if (cutoff[0] != heldCutoff || pitch[0] != heldPitch || resonance[0] != heldResonance) {
            heldCutoff = cutoff[0];
            heldPitch = pitch[0];
            heldResonance = resonance[0];
            scratch.setKnobs(0, cutoff, resonance, 0, 1);
            scratch.setPitch(0, pitch, 0, 1);
            scratch.workOut(1);
            across = scratch.across(0);
            direct = scratch.direct(0);
            kept = scratch.kept(0);
            damping = scratch.damping(0);
        }
    }

    /** Filters a block as the voice is held. */
    void runHeld(float[] in, float[] low, float[] band, int frames) {
        float bandNow = bandState;
        float lowNow = lowState;
        for (int i = 0; i < frames; i++) {
            float error = in[i] - lowNow;
            float bandNext = nextBand(bandNow, error, kept, across);
            float lowNext = nextLow(lowNow, bandNow, error, across, direct);
            low[i] = 0.5f * (lowNow + lowNext);
            band[i] = 0.5f * damping * (bandNow + bandNext);
            bandNow = bandNext;
            lowNow = lowNext;
        }
        keep(bandNow, lowNow);
    }

    /** Filters some frames by the coefficients of a lane. */
    void runSwept(Coefficients sweep, int lane, float[] in, float[] low, float[] band, int from, int to) {
        float bandNow = bandState;
        float lowNow = lowState;
        for (int i = from; i < to; i++) {
            int k = lane * Coefficients.FRAMES + i - from;
            float error = in[i] - lowNow;
            float bandNext = nextBand(bandNow, error, sweep.kept(k), sweep.across(k));
            float lowNext = nextLow(lowNow, bandNow, error, sweep.across(k), sweep.direct(k));
            low[i] = 0.5f * (lowNow + lowNext);
            band[i] = 0.5f * sweep.damping(k) * (bandNow + bandNext);
            bandNow = bandNext;
            lowNow = lowNext;
        }
        keep(bandNow, lowNow);
    }

    /** The error is the input less the low state. */
    static float nextBand(float band, float error, float kept, float across) {
        return mulAdd(across, error, kept * band);
    }

    static float nextLow(float low, float band, float error, float across, float direct) {
        return mulAdd(direct, error, mulAdd(across, band, low));
    }

    /** Ends a block with these states. */
    void keep(float band, float low) {
        bandState = Signals.flush(band);
        lowState = Signals.flush(low);
    }
}
