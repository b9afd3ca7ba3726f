package isochron.classic.oscillator;

import static isochron.classic.dsp.Floats.mulAdd;

import isochron.api.Setup;
import isochron.classic.dsp.Floats;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Works out the phase-modulated sines of several voices in one loop, which the JIT compiles to vector instructions. It leaves a
 * vector's worth of each loop scalar, which is why the voices lie end to end. Java 17 also needs all numbers of such a loop to
 * have one type, so floats are converted apart. Doubles leave a sample with a single rounding. The {@code classic-fm}
 * benchmarks time it.
 *
 * <p>For each voice, call {@link #begin} and then give its phases. {@link #finish} writes what is left. A frame has the same bits
 * by every method here, so long as steps have only the {@link #STEP_BITS}.
 */
sealed class Sines permits FedBackSines {
    /** The frames of all voices that are worked out at a time, unless one block is longer. */
    private static final int PLACES = 512;

    /** Steps have 44 bits, which is 3 nHz at 48 kHz, so that a double holds the sum of {@link #PLACES} of them exactly. */
    static final long STEP_BITS = -1L << 20;

    /** The lowest bit of a double near this is the lowest of a step. */
    private static final double ORIGIN = 384;

    private static final long QUARTER_BEFORE_ORIGIN = Double.doubleToLongBits(ORIGIN - 0.25);

    /** Whole cycles, three times the greatest {@code pm}. With them a phase rounds alike however many cycles it has had. */
    private static final double BIAS = 0x1.8p21;

    /** Adding this rounds a number to a whole one. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double[] PLACE_NUMBERS = new double[PLACES];

    static {
        Arrays.setAll(PLACE_NUMBERS, place -> place);
    }

    /** First phases, and then their sines. */
    final double[] places;

    private final float[][] outs;
    private final float[] @Nullable [] gains;

    /** The voices that have been begun, the frames of each, and the first place of the last. */
    int count;

    int frames;
    int start;

    Sines(Setup setup) {
        places = new double[Math.max(setup.maxFrames(), Math.min(PLACES, setup.voices() * setup.maxFrames()))];
        outs = new float[setup.voices()][];
        gains = new float[setup.voices()][];
    }

    /** One frame: the sine of a phase that is shifted by some cycles. */
    static double at(long phase, double shift) {
        return cosine(cosinePhase(phase) + (shift + BIAS));
    }

    /** Begins a voice whose sine, times {@code gain} if there is one, goes to {@code out}. The two may be one array. */
    void begin(float[] out, float @Nullable [] gain, int blockFrames) {
        frames = blockFrames;
        if (count > 0 && (count + 1) * frames > PLACES) {
            finish();
        }
        start = count * frames;
        outs[count] = out;
        gains[count++] = gain;
    }

    /** Gives the voice's phases at one frequency, from that of its first frame. */
    void setPhases(long phase, long step, float[] pm, boolean isPmConstant) {
        if (frames > PLACES) {
            for (int i = 0; i < frames; i++) {
                setPhase(i, phase + i * step, pm[i]);
            }
            return;
        }
        double atZero = cosinePhase(phase - start * step) - ORIGIN;
        if (isPmConstant) {
            ramp(atZero, Phase.cycles(step), pm[0] + BIAS, places, start, start + frames);
        } else {
            widen(pm, places, start, frames);
            addRamp(atZero, Phase.cycles(step), places, start, start + frames);
        }
    }

    /** Gives the voice's phases, with steps of {@code freq * scale} cycles, and returns that of the frame after them. */
    long setPhases(long first, float[] freq, double scale, float[] pm) {
        double[] phases = places;
        long phase = first;
        for (int i = 0, from = start, end = frames; i < end; i++) {
            phases[from + i] = cosinePhase(phase) + (pm[i] + BIAS);
            phase += Phase.step(freq[i] * scale) & STEP_BITS;
        }
        return phase;
    }

    /** Gives one of the voice's phases. */
    void setPhase(int frame, long phase, float pm) {
        places[start + frame] = cosinePhase(phase) + (pm + BIAS);
    }

    /** Writes the voices that have been begun. */
    void finish() {
        evaluate();
        for (int k = 0; k < count; k++) {
            float[] gain = gains[k];
            if (gain == null) {
                narrow(places, k * frames, outs[k], frames);
            } else {
                narrow(places, k * frames, gain, outs[k], frames);
            }
        }
        count = 0;
    }

    /** Turns the phases into sines. */
    void evaluate() {
        cosines(places, count * frames);
    }

    static void widen(float[] values, double[] places, int start, int frames) {
        for (int i = 0; i < frames; i++) {
            places[start + i] = values[i];
        }
    }

    private static void ramp(double atZero, double slope, double shift, double[] places, int from, int to) {
        for (int i = from; i < to; i++) {
            places[i] = mulAdd(PLACE_NUMBERS[i], slope, atZero) + shift;
        }
    }

    private static void addRamp(double atZero, double slope, double[] places, int from, int to) {
        for (int i = from; i < to; i++) {
            places[i] = mulAdd(PLACE_NUMBERS[i], slope, atZero) + (places[i] + BIAS);
        }
    }

    private static void cosines(double[] places, int count) {
        for (int i = 0; i < count; i++) {
            places[i] = cosine(places[i]);
        }
    }

    private static void narrow(double[] places, int start, float[] out, int frames) {
        for (int i = 0; i < frames; i++) {
            out[i] = (float) places[start + i];
        }
    }

    private static void narrow(double[] places, int start, float[] gain, float[] out, int frames) {
        for (int i = 0; i < frames; i++) {
            out[i] = Floats.product(gain[i], (float) places[start + i]);
        }
    }

    /** The cycles at which a cosine has the value of the sine at a phase, within one of {@link #ORIGIN}. */
    private static double cosinePhase(long phase) {
        return Double.longBitsToDouble(QUARTER_BEFORE_ORIGIN + (phase >> Long.numberOfTrailingZeros(STEP_BITS)));
    }

    static double cosine(double cycles) {
        double x = 0.25 - Math.abs(cycles - ((cycles + ROUNDER) - ROUNDER));
        // The minimax polynomial for sin(2 pi x) over a quarter of a cycle, within 1.4e-11.
        double xx = x * x;
        double tail = mulAdd(xx, mulAdd(xx, -14.337024331558496, 41.9999897690941), -76.70366782409837);
        return x * mulAdd(xx, mulAdd(xx, mulAdd(xx, tail, 81.60520943098243), -41.34170192977155), 6.283185306487502);
    }
}
