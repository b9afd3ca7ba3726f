package isochron.app.analysis;

/** The least and the greatest of some samples. */
public record SampleRange(double low, double high) {
    /** Less than this from peak to peak, 66 dB below a full-scale wave, counts as silence. */
    public static final double SILENT_SPAN = 1e-3;

    /** Of the samples from {@code from} up to {@code to}; there must be one at least. */
    public static SampleRange of(float[] samples, int from, int to) {
        float low = samples[from];
        float high = low;
        for (int i = from + 1; i < to; i++) {
            float sample = samples[i];
            low = sample < low ? sample : low;
            high = sample > high ? sample : high;
        }
        return new SampleRange(low, high);
    }

    public static SampleRange of(float[] samples) {
        return of(samples, 0, samples.length);
    }

    /** The amplitude from peak to peak. */
    public double span() {
        return high - low;
    }

    public double middle() {
        return (low + high) / 2;
    }

    /** The greatest magnitude. */
    public double peak() {
        return Math.max(Math.abs(low), Math.abs(high));
    }

    /** Whether nothing would be heard. A constant is silent, whatever its value. */
    public boolean isSilent() {
        return span() < SILENT_SPAN;
    }

    public SampleRange union(SampleRange other) {
        return new SampleRange(Math.min(low, other.low), Math.max(high, other.high));
    }
}
