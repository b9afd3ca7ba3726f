package isochron.testing;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;

/** The spectrum of a steady sound under a Kaiser window with beta = 20, whose side lobes are below -150 dB. */
public final class Spectrum {
    private static final double BETA = 20;

    /** The window's main lobe is 6.4 bins wide on each side. */
    private static final int LOBE_BINS = 8;

    private static final Map<Integer, double[]> WINDOWS = new ConcurrentHashMap<>();
    private static final Map<Integer, DoubleFFT_1D> TRANSFORMS = new ConcurrentHashMap<>();

    /** Scaled so that the bins of a sine sum to the square of its amplitude. */
    private final double[] power;

    private final double binHz;

    private Spectrum(double[] power, double binHz) {
        this.power = power;
        this.binHz = binHz;
    }

    /** Drops the first second: with a render of 3 s, the project's standard measurement. */
    public static Spectrum settled(float[] samples, double sampleRate) {
        return of(Arrays.copyOfRange(samples, (int) sampleRate, samples.length), sampleRate);
    }

    /** Takes all the samples. */
    public static Spectrum of(float[] samples, double sampleRate) {
        int n = samples.length & ~1;
        double[] window = WINDOWS.computeIfAbsent(n, Spectrum::kaiser);
        double[] data = new double[n];
        double energy = 0;
        for (int i = 0; i < n; i++) {
            data[i] = samples[i] * window[i];
            energy += window[i] * window[i];
        }
        TRANSFORMS.computeIfAbsent(n, DoubleFFT_1D::new).realForward(data);
        double[] power = new double[n / 2];
        for (int bin = 1; bin < power.length; bin++) {
            power[bin] = 4 * (data[2 * bin] * data[2 * bin] + data[2 * bin + 1] * data[2 * bin + 1]) / (n * energy);
        }
        return new Spectrum(power, sampleRate / n);
    }

    /** The frequency of the strongest peak within a major third of {@code nearHz}, refined between bins. */
    public double peakHz(double nearHz) {
        return peakHz(nearHz / 1.26, nearHz * 1.26);
    }

    /** The frequency of the strongest peak in a band, refined between bins. */
    public double peakHz(double fromHz, double toHz) {
        int peak = Math.max(1, bin(fromHz));
        for (int bin = peak; bin <= bin(toHz); bin++) {
            peak = power[bin] > power[peak] ? bin : peak;
        }
        // The centroid of a lobe's power is the sine's frequency exactly.
        double moment = 0;
        double sum = 0;
        for (int bin = Math.max(0, peak - LOBE_BINS); bin <= Math.min(power.length - 1, peak + LOBE_BINS); bin++) {
            moment += bin * power[bin];
            sum += power[bin];
        }
        return binHz * moment / sum;
    }

    /** How far the fundamental is from {@code expectedHz}, in cents. */
    public double centsFrom(double expectedHz) {
        return Measure.cents(peakHz(expectedHz), expectedHz);
    }

    /** The amplitude of the sine at a frequency. */
    public double amplitude(double hz) {
        return Math.sqrt(power(hz - LOBE_BINS * binHz, hz + LOBE_BINS * binHz));
    }

    /** The sum of the squared amplitudes in a band. */
    public double power(double fromHz, double toHz) {
        return Arrays.stream(power, bin(fromHz), bin(toHz) + 1).sum();
    }

    /** The power from 20 Hz to 20 kHz more than 8 bins from a harmonic, against the power on them, in dB. */
    public double nonHarmonicDb(double nearHz) {
        double fundamentalHz = peakHz(nearHz);
        double on = 0;
        double off = 0;
        for (int bin = bin(20); bin <= bin(20_000); bin++) {
            double harmonic = Math.max(1, Math.rint(bin * binHz / fundamentalHz));
            if (Math.abs(bin - harmonic * fundamentalHz / binHz) <= LOBE_BINS) {
                on += power[bin];
            } else {
                off += power[bin];
            }
        }
        return 10 * Math.log10(off / on);
    }

    private int bin(double hz) {
        return (int) Math.max(0, Math.min(power.length - 1, Math.round(hz / binHz)));
    }

    private static double[] kaiser(int n) {
        double[] window = new double[n];
        for (int i = 0; i < n; i++) {
            double x = 2.0 * i / (n - 1) - 1;
            double half = BETA * Math.sqrt(Math.max(0, 1 - x * x)) / 2;
            double term = 1;
            for (int k = 1; k < 50; k++) {
                window[i] += term;
                term *= half * half / ((double) k * k);
            }
        }
        return window;
    }
}
