package isochron.engine.schedule;

import java.util.Arrays;

/**
 * The loops over a row of samples in which the engine spends its own time. They are written so that the JIT turns them into
 * vector code, which it does for neither a comparison nor a running sum.
 */
final class BufferLoops {
    private BufferLoops() {}

    static boolean isConstant(float[] row, int frames) {
        return row[0] == row[frames - 1] && Arrays.mismatch(row, 0, frames - 1, row, 1, frames) < 0;
    }

    static void scale(float[] source, float gain, float offset, float[] row, int frames) {
        for (int i = 0; i < frames; i++) {
            row[i] = offset + gain * source[i];
        }
    }

    static void add(float[] source, float gain, float[] row, int frames) {
        for (int i = 0; i < frames; i++) {
            row[i] += gain * source[i];
        }
    }

    /** Adds to {@code excess} what is zero exactly where the row is within the limits. */
    static void addExcess(float[] row, float lower, float upper, float[] excess, int frames) {
        for (int i = 0; i < frames; i++) {
            float above = row[i] - lower;
            float below = upper - row[i];
            excess[i] += (Math.abs(above) - above) + (Math.abs(below) - below);
        }
    }

    /** Adds the magnitudes of four rows, frame by frame. */
    static void addMagnitudes(float[] a, float[] b, float[] c, float[] d, float[] sum, int frames) {
        for (int i = 0; i < frames; i++) {
            sum[i] += (Math.abs(a[i]) + Math.abs(b[i])) + (Math.abs(c[i]) + Math.abs(d[i]));
        }
    }

    /** Raises each frame of {@code peaks} to the greatest magnitude of four rows, but for rounding. */
    static void raisePeaks(float[] a, float[] b, float[] c, float[] d, float[] peaks, int frames) {
        for (int i = 0; i < frames; i++) {
            // |x + y| + |x - y| is twice the greater magnitude.
            float left = Math.abs(a[i] + b[i]) + Math.abs(a[i] - b[i]);
            float right = Math.abs(c[i] + d[i]) + Math.abs(c[i] - d[i]);
            float all = 0.25f * ((left + right) + Math.abs(left - right));
            peaks[i] = 0.5f * ((peaks[i] + all) + Math.abs(peaks[i] - all));
        }
    }

    /** The greatest magnitude in a row. */
    static float peak(float[] row, int frames) {
        int bits = 0;
        for (int i = 0; i < frames; i++) {
            bits = Math.max(bits, magnitudeBits(row[i]));
        }
        return Float.intBitsToFloat(bits);
    }

    /** These have the order of the magnitudes, with NaN above infinity, and are quicker to compare. */
    static int magnitudeBits(float value) {
        return Float.floatToRawIntBits(value) & Integer.MAX_VALUE;
    }

    /** The sum of a row's magnitudes, in four chains, because each addition waits for the one before. */
    static float magnitude(float[] row, int frames) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        int i = 0;
        for (; i < frames - 3; i += 4) {
            a += Math.abs(row[i]);
            b += Math.abs(row[i + 1]);
            c += Math.abs(row[i + 2]);
            d += Math.abs(row[i + 3]);
        }
        for (; i < frames; i++) {
            a += Math.abs(row[i]);
        }
        return a + b + c + d;
    }
}
