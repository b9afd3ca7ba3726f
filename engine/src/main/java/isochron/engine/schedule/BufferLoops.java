package isochron.engine.schedule;

import java.util.Arrays;

/**
 * The loops over a buffer of samples in which the engine spends its own time. They are written so that the JIT turns them into
 * vector code, which it does for neither a comparison nor a running sum.
 */
final class BufferLoops {
    private BufferLoops() {}

    static boolean isConstant(float[] buffer, int frames) {
        return buffer[0] == buffer[frames - 1] && Arrays.mismatch(buffer, 0, frames - 1, buffer, 1, frames) < 0;
    }

    static void scale(float[] source, float gain, float offset, float[] buffer, int frames) {
        for (int i = 0; i < frames; i++) {
            buffer[i] = offset + gain * source[i];
        }
    }

    static void add(float[] source, float gain, float[] buffer, int frames) {
        for (int i = 0; i < frames; i++) {
            buffer[i] += gain * source[i];
        }
    }

    /** Adds to {@code excess} what is zero exactly where the buffer is within the limits. */
    static void addExcess(float[] buffer, float lower, float upper, float[] excess, int frames) {
        for (int i = 0; i < frames; i++) {
            float above = buffer[i] - lower;
            float below = upper - buffer[i];
            excess[i] += (Math.abs(above) - above) + (Math.abs(below) - below);
        }
    }

    /** Adds the magnitudes of four buffers, frame by frame. */
    static void addMagnitudes(float[] a, float[] b, float[] c, float[] d, float[] sum, int frames) {
        for (int i = 0; i < frames; i++) {
            sum[i] += (Math.abs(a[i]) + Math.abs(b[i])) + (Math.abs(c[i]) + Math.abs(d[i]));
        }
    }

    /** Raises each frame of {@code peaks} to the greatest magnitude of four buffers, but for rounding. */
    static void raisePeaks(float[] a, float[] b, float[] c, float[] d, float[] peaks, int frames) {
        for (int i = 0; i < frames; i++) {
            // |x + y| + |x - y| is twice the greater magnitude.
            float left = Math.abs(a[i] + b[i]) + Math.abs(a[i] - b[i]);
            float right = Math.abs(c[i] + d[i]) + Math.abs(c[i] - d[i]);
            float all = 0.25f * ((left + right) + Math.abs(left - right));
            peaks[i] = 0.5f * ((peaks[i] + all) + Math.abs(peaks[i] - all));
        }
    }

    /** The greatest magnitude in a buffer. */
    static float peak(float[] buffer, int frames) {
        int bits = 0;
        for (int i = 0; i < frames; i++) {
            bits = Math.max(bits, magnitudeBits(buffer[i]));
        }
        return Float.intBitsToFloat(bits);
    }

    /** These have the order of the magnitudes, with NaN above infinity, and are quicker to compare. */
    static int magnitudeBits(float value) {
        return Float.floatToRawIntBits(value) & Integer.MAX_VALUE;
    }

    /** The sum of a buffer's magnitudes, in four chains, because each addition waits for the one before. */
    static float magnitude(float[] buffer, int frames) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        int i = 0;
        for (; i < frames - 3; i += 4) {
            a += Math.abs(buffer[i]);
            b += Math.abs(buffer[i + 1]);
            c += Math.abs(buffer[i + 2]);
            d += Math.abs(buffer[i + 3]);
        }
        for (; i < frames; i++) {
            a += Math.abs(buffer[i]);
        }
        return a + b + c + d;
    }
}
