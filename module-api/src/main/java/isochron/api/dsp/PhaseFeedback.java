package isochron.api.dsp;

/**
 * What an oscillator feeds back into its own phase: the mean of its last two samples, which keeps strong feedback from
 * ringing at half the sample rate. That delay shapes the sound, so at higher rates the samples are still those of 44.1 or
 * 48 kHz. Threads: one at a time.
 */
public final class PhaseFeedback {
    private static final double OWN_RATE = 48_000;

    private final int framesPerSample;
    private int frame;
    private double last;
    private double mean;
    private double nextMean;

    /** Starts from silence. */
    public PhaseFeedback(double sampleRate) {
        framesPerSample = (int) Math.max(1, Math.round(sampleRate / OWN_RATE));
    }

    /** The feedback for the frame that is about to be written. */
    public double value() {
        return frame == 0 ? mean : mean + (nextMean - mean) * frame / framesPerSample;
    }

    /** Takes the oscillator's output, at every frame. */
    public void write(double sample) {
        if (frame == 0) {
            nextMean = 0.5 * (sample + last);
            last = sample;
        }
        if (++frame == framesPerSample) {
            frame = 0;
            mean = nextMean;
        }
    }

    /** Goes back to silence. */
    public void reset() {
        last = 0;
        mean = 0;
        nextMean = 0;
    }
}
