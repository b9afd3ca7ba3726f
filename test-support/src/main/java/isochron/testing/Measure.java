package isochron.testing;

import java.lang.management.ManagementFactory;
import java.util.Arrays;

/** Measurements of samples in time, and of code. */
public final class Measure {
    private Measure() {}

    public static double cents(double hz, double referenceHz) {
        return 1200 * Math.log(hz / referenceHz) / Math.log(2);
    }

    public static double decibels(double amplitudeRatio) {
        return 20 * Math.log10(amplitudeRatio);
    }

    public static float[] slice(float[] samples, double sampleRate, double fromSeconds, double toSeconds) {
        return Arrays.copyOfRange(
                samples, (int) Math.round(fromSeconds * sampleRate), (int) Math.round(toSeconds * sampleRate));
    }

    /** The greatest magnitude; NaN if any sample is. */
    public static double peak(float[] samples) {
        double peak = 0;
        for (float sample : samples) {
            peak = Math.max(peak, Math.abs(sample));
        }
        return peak;
    }

    public static double mean(float[] samples) {
        double sum = 0;
        for (float sample : samples) {
            sum += sample;
        }
        return sum / samples.length;
    }

    public static double rms(float[] samples) {
        double sum = 0;
        for (float sample : samples) {
            sum += (double) sample * sample;
        }
        return Math.sqrt(sum / samples.length);
    }

    /** The greatest difference between two signals of one length. */
    public static double difference(float[] a, float[] b) {
        if (a.length != b.length) {
            throw new IllegalArgumentException(a.length + " samples against " + b.length);
        }
        double worst = 0;
        for (int i = 0; i < a.length; i++) {
            worst = Math.max(worst, Math.abs(a[i] - b[i]));
        }
        return worst;
    }

    /** The greatest second difference. A sine of amplitude A and w radians a sample has A w²; a click has far more. */
    public static double sharpestBend(float[] samples) {
        double worst = 0;
        for (int i = 2; i < samples.length; i++) {
            worst = Math.max(worst, Math.abs(samples[i] - 2.0 * samples[i - 1] + samples[i - 2]));
        }
        return worst;
    }

    /** The times, in samples and between them, at which the signal rises through a level. */
    public static double[] risingCrossings(float[] samples, double level) {
        double[] times = new double[samples.length];
        int count = 0;
        for (int i = 1; i < samples.length; i++) {
            if (samples[i - 1] < level && samples[i] >= level) {
                times[count++] = i - (samples[i] - level) / (samples[i] - samples[i - 1]);
            }
        }
        return Arrays.copyOf(times, count);
    }

    /**
     * The bytes that one run of {@code work} allocates once the JIT has compiled it: the least of up to {@code tries}
     * runs, stopping at the first that allocates nothing.
     */
    public static long allocatedBytesOnceWarm(int tries, Runnable work) {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int i = 0; i < tries && least > 0; i++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            work.run();
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }
}
