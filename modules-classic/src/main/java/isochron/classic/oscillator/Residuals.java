package isochron.classic.oscillator;

import isochron.classic.dsp.Floats;
import isochron.classic.dsp.Sinc;
import java.util.Arrays;

/**
 * What turns a waveform with jumps and corners into its band-limited form: round each break, the difference between the
 * filtered break and the plain one (Brandt's BLEP, in linear phase, which overshoots least).
 */
final class Residuals {
    /** Half the filter's length: the samples that a break changes on each side. */
    static final int REACH = 16;

    static final int TAPS = 2 * REACH;

    /** Breaks in the value and in its first five derivatives can be smoothed. */
    static final int ORDERS = 6;

    /** At 44.1 kHz the filter is flat to 16.5 kHz and 90 dB down from 24.1 kHz, the least that aliases below 20. */
    private static final double CUTOFF = 0.452;

    private static final double BETA = 9;

    /** Rows of the table to a sample. Interpolating between them errs by less than -90 dB. */
    private static final int ROWS = 128;

    /** By order, row and tap. */
    private static final float[] TABLE = table();

    private Residuals() {}

    /** Has the table made now, which is too slow to leave to the audio thread. */
    static void load() {
        Floats.load();
    }

    /**
     * Adds the residual of a break that came just before a frame, as far as it falls within the first {@code length} samples.
     *
     * @param since the samples from the break to the frame, 0..1
     * @param order 0 for a jump, 1 for a change of slope, and so on
     * @param size the change, with time in samples
     */
    static void add(float[] samples, int length, int frame, double since, int order, double size) {
        double place = since * ROWS;
        int row = Math.min((int) place, ROWS - 1);
        float lateFraction = (float) (size * (place - row));
        float earlyFraction = (float) size - lateFraction;
        int shift = index(order, row) + REACH - frame;
        for (int i = Math.max(0, frame - REACH), end = Math.min(length, frame + REACH); i < end; i++) {
            samples[i] += Floats.mulAdd(earlyFraction, TABLE[i + shift], lateFraction * TABLE[i + shift + TAPS]);
        }
    }

    private static int index(int order, int row) {
        return (order * (ROWS + 1) + row) * TAPS;
    }

    /** Integrates the filter's first half again and again. The second half follows by symmetry. */
    private static float[] table() {
        int centre = REACH * ROWS;
        double[] curve = new double[centre + 1];
        Arrays.setAll(curve, i -> Sinc.windowed((double) (i - centre) / ROWS, CUTOFF, REACH, BETA));
        float[] table = new float[ORDERS * (ROWS + 1) * TAPS];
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
                    table[index(order, row) + tap] =
                            (float) (tap < REACH ? scale * curve[i] : mirror * curve[2 * centre - i]);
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
