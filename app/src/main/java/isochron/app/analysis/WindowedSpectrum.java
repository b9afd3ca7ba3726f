package isochron.app.analysis;

import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** The magnitude spectrum under a window. It reuses its memory, and so belongs to one thread. */
public final class WindowedSpectrum {
    /** A sum of cosines that tapers a stretch of samples to zero at both ends. */
    public enum Window {
        /** The one that PeakSparsity is defined with. Its side lobes reach -58 dB. */
        BLACKMAN(0.42, 0.5, 0.08, 0),
        /** Nuttall's with four terms and a continuous slope. Its side lobes, -93 dB, do not pass for distortion. */
        NUTTALL(0.355768, 0.487396, 0.144232, 0.012604);

        private final double mean;
        private final double first;
        private final double second;
        private final double third;

        Window(double mean, double first, double second, double third) {
            this.mean = mean;
            this.first = first;
            this.second = second;
            this.third = third;
        }

        /** At a position from 0 to 1. */
        double at(double position) {
            double angle = 2 * Math.PI * position;
            return mean - first * Math.cos(angle) + second * Math.cos(2 * angle) - third * Math.cos(3 * angle);
        }
    }

    private final DoubleFFT_1D transform;
    private final double[] window;
    private final double[] work;
    private final float[] magnitudes;

    /** For stretches of {@code size} samples, a power of two. */
    public WindowedSpectrum(int size, Window shape) {
        transform = transformOf(size);
        window = new double[size];
        work = new double[size];
        magnitudes = new float[size / 2 + 1];
        for (int i = 0; i < size; i++) {
            window[i] = shape.at((double) i / size) * 2 / (shape.mean * size);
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

    /** A transform that stays on its caller's thread. Left alone, JTransforms takes the audio thread's core too. */
    public static DoubleFFT_1D transformOf(int size) {
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
        return new DoubleFFT_1D(size);
    }
}
