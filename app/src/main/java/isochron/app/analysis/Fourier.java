package isochron.app.analysis;

import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** The magnitude spectrum under a Blackman window. It reuses its memory, and so belongs to one thread. */
public final class Fourier {
    private static final double WINDOW_MEAN = 0.42;

    private final DoubleFFT_1D transform;
    private final double[] window;
    private final double[] work;
    private final float[] magnitudes;

    /** For stretches of {@code size} samples, a power of two. */
    public Fourier(int size) {
        transform = transformOf(size);
        window = new double[size];
        work = new double[size];
        magnitudes = new float[size / 2 + 1];
        for (int i = 0; i < size; i++) {
            window[i] = blackman((double) i / size) * 2 / (WINDOW_MEAN * size);
        }
    }

    /**
     * The bins from 0 Hz to half the sample rate, scaled so that a sine on a bin reads its amplitude. The next
     * call overwrites them.
     */
    public float[] magnitudes(float[] samples) {
        for (int i = 0; i < work.length; i++) {
            work[i] = samples[i] * window[i];
        }
        transform.realForward(work);
        magnitudes[0] = (float) Math.abs(work[0]);
        magnitudes[magnitudes.length - 1] = (float) Math.abs(work[1]);
        for (int bin = 1; bin < magnitudes.length - 1; bin++) {
            double real = work[2 * bin];
            double imaginary = work[2 * bin + 1];
            magnitudes[bin] = (float) Math.sqrt(real * real + imaginary * imaginary);
        }
        return magnitudes;
    }

    /** The window at a position from 0 to 1. */
    static double blackman(double position) {
        double angle = 2 * Math.PI * position;
        return WINDOW_MEAN - 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle);
    }

    /** A transform that stays on its caller's thread. Left alone, JTransforms takes the audio thread's core too. */
    static DoubleFFT_1D transformOf(int size) {
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
        return new DoubleFFT_1D(size);
    }
}
