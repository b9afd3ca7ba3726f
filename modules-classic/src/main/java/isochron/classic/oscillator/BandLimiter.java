package isochron.classic.oscillator;

import isochron.classic.dsp.Sinc;
import java.util.Arrays;

/**
 * Turns a waveform with jumps and corners into its band-limited form, {@link #DELAY} samples later.
 *
 * <p>The caller adds the plain samples, and reports each break with its time between samples. Round each break goes the
 * difference between the filtered break and the plain one (Brandt's BLEP, in linear phase, which overshoots least).
 */
final class BandLimiter {
    /** Half the filter's length. */
    static final int DELAY = 16;

    /** Breaks in the value and in its first five derivatives can be smoothed. */
    static final int ORDERS = 6;

    private static final int TAPS = 2 * DELAY;

    /** At 44.1 kHz the filter is flat to 16.5 kHz and 90 dB down from 24.1 kHz, the least that aliases below 20. */
    private static final double CUTOFF = 0.452;

    private static final double BETA = 9;

    /** Rows of the table to a sample. Interpolating between them errs by less than -90 dB. */
    private static final int ROWS = 128;

    /** By order, row and tap. */
    private static final float[][][] RESIDUALS = residuals();

    /** Room to advance through, so that short blocks seldom pay for moving the tail back. */
    private static final int SLACK = 128;

    private final float[] samples;
    private int start;

    BandLimiter(int maxFrames) {
        samples = new float[maxFrames + SLACK + TAPS];
    }

    /** Adds to the plain waveform at a frame of this block. */
    void add(int frame, float value) {
        samples[start + frame + DELAY] += value;
    }

    /** Adds a steady saw to some frames, given its phase at the frame before them, and gives its phase at the last. */
    long addSaw(int from, int to, long phaseBefore, long step, float gain) {
        float[] ahead = samples;

        long phase = phaseBefore;
        for (int i = start + DELAY + from, end = i + to - from; i < end; i++) {
            phase += step;
            ahead[i] += gain * Phase.saw(phase);
        }
        smoothSaw(from, to, phaseBefore, step, gain);
        return phase;
    }

    /** Goes from one of a saw's jumps straight to the next, which spares the loop over its samples a branch. */
    private void smoothSaw(int from, int to, long phaseBefore, long step, float gain) {
        long phase = phaseBefore;
        for (int frame = from; frame < to; frame++) {
            int steps = Phase.stepsBeforeHalf(phase, step, to - frame);
            frame += steps;
            if (frame == to) {
                return;
            }
            phase += (steps + 1) * step;
            smooth(frame, Phase.sinceHalf(phase, step), 0, step < 0 ? 2 * gain : -2 * gain);
        }
    }

    /**
     * Smooths a break that came just before a frame of this block.
     *
     * @param since the samples from the break to the frame, 0..1
     * @param order 0 for a jump, 1 for a change of slope, and so on
     * @param size the change, with time in samples
     */
    void smooth(int frame, double since, int order, double size) {
        double place = since * ROWS;
        int row = Math.min((int) place, ROWS - 1);
        float[] early = RESIDUALS[order][row];
        float[] late = RESIDUALS[order][row + 1];
        float lateShare = (float) (size * (place - row));
        float earlyShare = (float) size - lateShare;
        int first = start + frame;
        for (int tap = 0; tap < TAPS; tap++) {
            samples[first + tap] += earlyShare * early[tap] + lateShare * late[tap];
        }
    }

    /** Ends the block, and gives its samples. */
    void drain(float[] out, int frames) {
        System.arraycopy(samples, start, out, 0, frames);
        skip(frames);
    }

    /** Ends the block, and drops its samples. */
    void skip(int frames) {
        start += frames;
        if (start >= SLACK) {
            System.arraycopy(samples, start, samples, 0, TAPS);
            Arrays.fill(samples, TAPS, start + TAPS, 0);
            start = 0;
        }
    }

    void reset() {
        Arrays.fill(samples, 0);
    }

    /** Integrates the filter's first half again and again. The second half follows by symmetry. */
    private static float[][][] residuals() {
        int centre = DELAY * ROWS;
        double[] curve = new double[centre + 1];
        Arrays.setAll(curve, i -> Sinc.windowed((double) (i - centre) / ROWS, CUTOFF, DELAY, BETA));
        float[][][] table = new float[ORDERS][ROWS + 1][TAPS];
        double[] step = integral(curve);
        double scale = 0.5 / step[centre];
        for (int order = 0; order < ORDERS; order++) {
            curve = integral(curve);
            if (order > 0 && order % 2 == 0) {
                // The halves must meet at zero. The pass band's ripple leaves a gap, which a filtered step closes.
                double gap = curve[centre] / step[centre];
                for (int i = 0; i <= centre; i++) {
                    curve[i] -= gap * step[i];
                }
            }
            double mirror = order % 2 == 0 ? -scale : scale;
            for (int row = 0; row <= ROWS; row++) {
                for (int tap = 0; tap < TAPS; tap++) {
                    int i = tap * ROWS + row;
                    table[order][row][tap] = (float) (tap < DELAY ? scale * curve[i] : mirror * curve[2 * centre - i]);
                }
            }
        }
        return table;
    }

    private static double[] integral(double[] curve) {
        double[] sums = new double[curve.length];
        for (int i = 1; i < sums.length; i++) {
            sums[i] = sums[i - 1] + (curve[i - 1] + curve[i]) / (2 * ROWS);
        }
        return sums;
    }
}
