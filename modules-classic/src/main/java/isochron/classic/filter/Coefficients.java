package isochron.classic.filter;

import static isochron.classic.dsp.Floats.mulAdd;

import isochron.classic.dsp.StateVariable;

/**
 * The coefficients of a {@link FilterLanes} for some frames. A place is {@code lane * FRAMES + frame}.
 *
 * <p>The loops are short and free of branches, so that the JIT compiles them to vector instructions. It leaves a vector's
 * worth of each loop scalar, which is why they take all lanes in one run.
 */
final class Coefficients {
    /** The most frames that are worked out at a time. */
    static final int FRAMES = 64;

    static final int LANES = 8;

    private static final float FLAT = (float) StateVariable.BUTTERWORTH;
    private static final float RINGING = 1f / 25;
    private static final float HIGHEST_ANGLE = (float) (Math.PI * StateVariable.HIGHEST_CUTOFF);

    /** A pitch is at most 16 octaves, so a 32nd of it is small enough for a short series. */
    private static final float LN_2_OVER_32 = (float) (Math.log(2) / 32);

    /** The parts of one array, which so lie alike in the cache's lines and need only one register. */
    private static final int PART = LANES * FRAMES;

    private static final int DIRECT = 0;
    private static final int ACROSS = PART;
    private static final int KEPT = 2 * PART;
    private static final int CUTOFF = 3 * PART;
    private static final int RESONANCE = 4 * PART;

    /** What the first two parts hold on the way. */
    private static final int PITCH = DIRECT;

    private static final int ANGLE = DIRECT;
    private static final int NUMERATOR = DIRECT;
    private static final int DENOMINATOR = ACROSS;

    private final float[] parts = new float[5 * PART];
    private final float anglePerHz;

    Coefficients(double sampleRate) {
        anglePerHz = (float) (Math.PI / sampleRate);
    }

    /** Takes some frames of a lane's cutoff and resonance, which stay until they are set again. */
    void setKnobs(int lane, float[] cutoff, float[] resonance, int from, int frames) {
        System.arraycopy(cutoff, from, parts, CUTOFF + lane * FRAMES, frames);
        System.arraycopy(resonance, from, parts, RESONANCE + lane * FRAMES, frames);
    }

    /** Takes some frames of a lane's pitch, which {@link #workOut} uses up. */
    void setPitch(int lane, float[] pitch, int from, int frames) {
        System.arraycopy(pitch, from, parts, PITCH + lane * FRAMES, frames);
    }

    /** Turns the inputs at the first places into coefficients. */
    void workOut(int places) {
        angles(parts, places, anglePerHz);
        tangents(parts, places);
        fractions(parts, places);
    }

    /** The fraction of the input that goes straight to the low state. */
    float direct(int place) {
        return parts[DIRECT + place];
    }

    /** The fraction of each state that crosses to the other. */
    float across(int place) {
        return parts[ACROSS + place];
    }

    /** The fraction of the band state that stays. */
    float kept(int place) {
        return parts[KEPT + place];
    }

    /** 1/Q. */
    float damping(int place) {
        return dampingAt(parts[RESONANCE + place]);
    }

    /** 1/Q for a setting of the knob. */
    static float dampingAt(float resonance) {
        return mulAdd(resonance, RINGING - FLAT, FLAT);
    }

    /** Half the angle that {@code cutoff * 2^pitch} covers in a sample. */
    private static void angles(float[] parts, int places, float anglePerHz) {
        for (int i = 0; i < places; i++) {
            float x = parts[PITCH + i] * LN_2_OVER_32;
            float rise = x * mulAdd(x, mulAdd(x, mulAdd(x, mulAdd(x, 1f / 120, 1f / 24), 1f / 6), 1f / 2), 1);
            float second = mulAdd(rise, rise + 2, 1);
            float fourth = second * second;
            float eighth = fourth * fourth;
            float sixteenth = eighth * eighth;
            parts[ANGLE + i] = sixteenth * sixteenth * parts[CUTOFF + i] * anglePerHz;
        }
    }

    /** As {@link StateVariable#warp}, but as a fraction, since a division costs as much as all the rest. */
    private static void tangents(float[] parts, int places) {
        for (int i = 0; i < places; i++) {
            float w = Math.min(HIGHEST_ANGLE, parts[ANGLE + i]);
            float ww = w * w;
            parts[NUMERATOR + i] = w * mulAdd(ww, ww - 105, 945);
            parts[DENOMINATOR + i] = mulAdd(ww, mulAdd(ww, 15, -420), 945);
        }
    }

    /** With the tangent g, across is 2g / (1 + g (g + damping)), and direct is g times that. */
    private static void fractions(float[] parts, int places) {
        for (int i = 0; i < places; i++) {
            float n = parts[NUMERATOR + i];
            float d = parts[DENOMINATOR + i];
            float inner = mulAdd(dampingAt(parts[RESONANCE + i]), d, n);
            float scale = (n + n) / mulAdd(n, inner, d * d);
            parts[DIRECT + i] = scale * n;
            parts[ACROSS + i] = scale * d;
            parts[KEPT + i] = 1 - scale * inner;
        }
    }
}
