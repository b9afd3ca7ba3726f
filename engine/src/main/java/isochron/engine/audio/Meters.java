package isochron.engine.audio;

import isochron.api.dsp.Signals;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/** How loud a {@link Player} is, and how well it keeps up. Reading them costs the audio thread nothing. */
public final class Meters {
    /** A peak falls by a factor of e in this time: slowly enough for a display to catch every one. */
    private static final double PEAK_FALL_SECONDS = 0.25;

    private static final double LOAD_AVERAGING_SECONDS = 0.5;

    /** Times are counted in bins 2.2% wide, from 1 ns to 18 minutes. */
    private static final int BINS_PER_OCTAVE = 32;

    private static final int BINS = 40 * BINS_PER_OCTAVE;

    private final AtomicLongArray times = new AtomicLongArray(BINS);
    private final AtomicLong dropouts = new AtomicLong();
    private volatile double leftPeak;
    private volatile double rightPeak;
    private volatile double load;
    private volatile int chunkFrames;

    Meters() {}

    /** The recent peak of the left channel, after the volume: 0..1. */
    public double leftPeak() {
        return leftPeak;
    }

    /** The recent peak of the right channel, after the volume: 0..1. */
    public double rightPeak() {
        return rightPeak;
    }

    /** The fraction of real time that making the sound has taken lately. Near 1 there are dropouts. */
    public double load() {
        return load;
    }

    /** How often the device has run out of sound. */
    public long dropouts() {
        return dropouts.get();
    }

    /** The frames in a chunk, which is the blocks that the player makes at once, and what {@link #blockSeconds} times. */
    public int blockFrames() {
        return chunkFrames;
    }

    /** The time within which a fraction of all chunks were made: 0.5 gives the median, and 1 the worst. */
    public double blockSeconds(double fraction) {
        long[] counts = new long[BINS];
        Arrays.setAll(counts, times::get);
        long wanted =
                Math.max(1, (long) Math.ceil(fraction * Arrays.stream(counts).sum()));
        for (int bin = 0; bin < BINS; bin++) {
            wanted -= counts[bin];
            if (wanted <= 0) {
                return 1e-9 * Math.pow(2, (bin + 1.0) / BINS_PER_OCTAVE);
            }
        }
        return 0;
    }

    /** Counts dropouts and times from now. */
    public void reset() {
        dropouts.set(0);
        for (int bin = 0; bin < BINS; bin++) {
            times.set(bin, 0);
        }
    }

    void countDropout() {
        dropouts.incrementAndGet();
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // The audio thread is the only writer.
    void measure(float[] left, float[] right, int frames, double sampleRate, long nanos) {
        double seconds = frames / sampleRate;
        double fall = Math.exp(-seconds / PEAK_FALL_SECONDS);
        leftPeak = peak(left, frames, Signals.flush(leftPeak * fall));
        rightPeak = peak(right, frames, Signals.flush(rightPeak * fall));
        load += (nanos * 1e-9 - load * seconds) / LOAD_AVERAGING_SECONDS;
        chunkFrames = frames;
        int bin = (int) (BINS_PER_OCTAVE * Math.log((double) Math.max(1, nanos)) / Math.log(2));
        times.incrementAndGet(Math.min(BINS - 1, bin));
    }

    private static double peak(float[] samples, int frames, double atLeast) {
        double peak = atLeast;
        for (int i = 0; i < frames; i++) {
            peak = Math.max(peak, Math.abs(samples[i]));
        }
        return peak;
    }
}
