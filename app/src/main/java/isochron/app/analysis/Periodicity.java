package isochron.app.analysis;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Finds pitch and period from how like itself a signal is after each lag: McLeod and Wyvill's normalized square
 * difference, which is 1 where the signal repeats. It reuses its memory, and so belongs to one thread.
 */
public final class Periodicity {
    /** A signal that is never more like itself than this has no pitch. */
    private static final double PITCHED = 0.8;

    /** The pitch is the first peak to come this near the highest, so that a faint subharmonic does not halve it. */
    private static final double NEAR_HIGHEST = 0.96;

    /** A signal repeats if it differs from itself by less than about 3%. */
    private static final double REPEATS = 0.9995;

    /** A peak can lie between two lags, but is never more than this above the better of them. */
    private static final double HIDDEN_HEIGHT = 0.7;

    /** Well above the rounding of a float near 1. */
    private static final double SAME_VALUE = 1e-5;

    private static final int TAPS_EACH_SIDE = 16;
    private static final int STEPS_PER_SAMPLE = 16;

    /** Windowed sinc filters, for offsets from -1 to 1 sample. */
    private static final double[][] INTERPOLATORS = interpolators();

    private record Peak(double lag, double height) {}

    private final int size;
    private final int longestLag;
    private final DoubleFFT_1D transform;
    private final double[] work;
    private final double[] similarity;
    private final int[] peakLags;
    private int peaks;

    /** For stretches of {@code size} samples, a power of two. It finds periods of up to half of that. */
    public Periodicity(int size) {
        this.size = size;
        longestLag = size / 2;
        transform = WindowedSpectrum.transformOf(2 * size);
        work = new double[2 * size];
        similarity = new double[longestLag + TAPS_EACH_SIDE + 2];
        peakLags = new int[longestLag];
    }

    /** The period of the fundamental that one hears, in samples; NaN for silence and noise. */
    public double pitchPeriod(float[] samples) {
        analyse(samples);
        double highest = 0;
        for (int i = 0; i < peaks; i++) {
            highest = Math.max(highest, similarity[peakLags[i]]);
        }
        return firstPeriod(Math.max(PITCHED, NEAR_HIGHEST * highest));
    }

    /** The samples after which the whole waveform repeats; NaN if it does not, or is silent. */
    public double wholePeriod(float[] samples) {
        analyse(samples);
        return firstPeriod(REPEATS);
    }

    /**
     * The period of a sequence, such as an iterated map's, that has no values between its steps: the least whole number of
     * samples after which it is the same. NaN if there is none up to {@code longest}, or if it is constant.
     */
    public static double cycleLength(float[] samples, int longest) {
        for (int length = 1; length <= longest; length++) {
            int same = length;
            while (same < samples.length && Math.abs(samples[same] - samples[same - length]) < SAME_VALUE) {
                same++;
            }
            if (same == samples.length) {
                return length == 1 ? Double.NaN : length;
            }
        }
        return Double.NaN;
    }

    private double firstPeriod(double height) {
        for (int i = 0; i < peaks; i++) {
            if (similarity[peakLags[i]] > height - HIDDEN_HEIGHT) {
                Peak peak = peakNear(peakLags[i]);
                if (peak.height() >= height) {
                    return sharpened(peak);
                }
            }
        }
        return Double.NaN;
    }

    /** The peak after n periods is placed as well as the first, and so gives the period n times better. */
    private double sharpened(Peak first) {
        double period = first.lag();
        for (int cycles = 2; cycles * period < longestLag; cycles *= 2) {
            Peak later = peakNear((int) Math.round(cycles * period));
            if (later.height() < NEAR_HIGHEST * first.height() || Double.isNaN(later.lag())) {
                break;
            }
            period = later.lag() / cycles;
        }
        return period;
    }

    private void analyse(float[] samples) {
        peaks = 0;
        if (SampleRange.of(samples, 0, size).isSilent()) {
            return;
        }
        double mean = 0;
        for (int i = 0; i < size; i++) {
            mean += samples[i];
        }
        mean /= size;
        for (int i = 0; i < size; i++) {
            work[i] = samples[i] - mean;
        }
        autocorrelate();
        double energy = 2 * work[0];
        for (int lag = 0; lag < similarity.length; lag++) {
            similarity[lag] = energy > 0 ? 2 * work[lag] / energy : 0;
            double head = samples[lag] - mean;
            double tail = samples[size - 1 - lag] - mean;
            energy -= head * head + tail * tail;
        }
        findPeaks();
    }

    private void autocorrelate() {
        Arrays.fill(work, size, work.length, 0);
        transform.realForward(work);
        work[0] *= work[0];
        work[1] *= work[1];
        for (int i = 2; i < work.length; i += 2) {
            work[i] = work[i] * work[i] + work[i + 1] * work[i + 1];
            work[i + 1] = 0;
        }
        transform.realInverse(work, true);
    }

    /** The highest point of each positive stretch but the first, which is the signal being like itself at once. */
    private void findPeaks() {
        int lag = 1;
        while (lag < longestLag && similarity[lag] > 0) {
            lag++;
        }
        int best = 0;
        for (; lag < longestLag; lag++) {
            if (similarity[lag] <= 0 && best > 0) {
                peakLags[peaks++] = best;
                best = 0;
            } else if (similarity[lag] > 0 && (best == 0 || similarity[lag] > similarity[best])) {
                best = lag;
            }
        }
        if (best > 0 && similarity[best] > similarity[best + 1]) {
            peakLags[peaks++] = best;
        }
    }

    /** The top within a sample of a lag. Its lag is NaN if the curve only rises or falls there. */
    private Peak peakNear(int lag) {
        int step = 0;
        double here = similarity[lag];
        double before = between(lag, -1);
        double after = between(lag, 1);
        while (Math.max(before, after) > here) {
            if (Math.abs(step) == STEPS_PER_SAMPLE - 1) {
                return new Peak(Double.NaN, 0);
            }
            step += after > before ? 1 : -1;
            here = between(lag, step);
            before = between(lag, step - 1);
            after = between(lag, step + 1);
        }
        double bend = 2 * here - before - after;
        double shift = bend > 0 ? (after - before) / (2 * bend) : 0;
        return new Peak(lag + (step + shift) / STEPS_PER_SAMPLE, here + (after - before) * shift / 4);
    }

    private double between(int lag, int step) {
        double[] taps = INTERPOLATORS[step + STEPS_PER_SAMPLE];
        double sum = 0;
        for (int tap = 0; tap < taps.length; tap++) {
            sum += taps[tap] * similarity[Math.abs(lag + tap - TAPS_EACH_SIDE)];
        }
        return sum;
    }

    private static double[][] interpolators() {
        double[][] filters = new double[2 * STEPS_PER_SAMPLE + 1][2 * TAPS_EACH_SIDE + 1];
        for (int step = 0; step < filters.length; step++) {
            double[] taps = filters[step];
            for (int tap = 0; tap < taps.length; tap++) {
                double distance = tap - TAPS_EACH_SIDE - (double) (step - STEPS_PER_SAMPLE) / STEPS_PER_SAMPLE;
                double sinc = distance == 0 ? 1 : Math.sin(Math.PI * distance) / (Math.PI * distance);
                boolean inside = Math.abs(distance) < TAPS_EACH_SIDE;
                taps[tap] =
                        inside ? sinc * WindowedSpectrum.Window.BLACKMAN.at(0.5 + distance / (2 * TAPS_EACH_SIDE)) : 0;
            }
            double sum = Arrays.stream(taps).sum();
            Arrays.setAll(taps, tap -> taps[tap] / sum);
        }
        return filters;
    }
}
