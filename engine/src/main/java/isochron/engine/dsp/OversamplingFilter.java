package isochron.engine.dsp;

import isochron.api.dsp.Kaiser;
import isochron.api.dsp.Signals;

/**
 * The linear-phase low-pass between a sample rate and a multiple of it: a sinc under a Kaiser window, with its cutoff at half
 * the lower rate. It is flat to 20 kHz, and 110 dB down wherever it would fold below that. Immutable.
 */
public final class OversamplingFilter {
    private static final double STOP_BAND_DB = 110;
    private static final double PASS_BAND_HZ = 20_000;

    private final int factor;
    private final int latencyFrames;

    /** From the middle outward. */
    private final float[] taps;

    /** @param sampleRate the lower rate */
    public OversamplingFilter(int factor, double sampleRate) {
        this.factor = factor;
        // Above 48 kHz the pass band widens with the rate, and below 44.1 it narrows.
        double transition = 1 - 2 * PASS_BAND_HZ / Signals.clamp(sampleRate, 44_100, 48_000);
        // Kaiser's formulas (1974) for the length and the shape, with 2 dB to spare.
        double attenuation = STOP_BAND_DB + 2;
        latencyFrames = factor == 1 ? 0 : (int) Math.ceil((attenuation - 7.95) / (14.36 * transition) / 2);
        double beta = 0.1102 * (attenuation - 8.7);
        taps = new float[latencyFrames * factor + 1];
        taps[0] = 1f / factor;
        for (int i = 1; i < taps.length; i++) {
            double window = Kaiser.window((double) i / (taps.length - 1), beta);
            taps[i] = (float) (window * StrictMath.sin(Math.PI * i / factor) / (Math.PI * i));
        }
    }

    public int factor() {
        return factor;
    }

    /** How far the filter reaches to either side, in frames of the lower rate. */
    public int latencyFrames() {
        return latencyFrames;
    }

    /** The filtered value at {@code centre} of samples at the higher rate. */
    public float decimate(float[] samples, int centre) {
        // Two sums, because each addition waits for the one before. The smallest terms come first.
        float even = 0;
        float odd = 0;
        for (int i = taps.length - 1; i > 0; i -= 2) {
            even += taps[i] * (samples[centre - i] + samples[centre + i]);
            odd += taps[i - 1] * (samples[centre - i + 1] + samples[centre + i - 1]);
        }
        return even + odd + taps[0] * samples[centre];
    }

    /** The value {@code phase / factor} of a frame after {@code centre}, of samples at the lower rate. */
    public float interpolate(float[] samples, int centre, int phase) {
        if (phase == 0) {
            return samples[centre];
        }
        float sum = 0;
        for (int i = latencyFrames; i > 0; i--) {
            sum += taps[i * factor - phase] * samples[centre + i]
                    + taps[(i - 1) * factor + phase] * samples[centre - i + 1];
        }
        return factor * sum;
    }
}
