package isochron.engine.schedule;

/**
 * How a {@link Synth} runs.
 *
 * @param blockFrames the most frames that a module is given at once, times its patch's {@code oversample}
 * @param threads the threads that share the work, the caller's among them; the samples do not depend on it
 * @param isLive whether someone listens as it plays; if not, modules wait for their background work
 */
public record Timing(double sampleRate, int blockFrames, int threads, boolean isLive) {
    public static final int DEFAULT_BLOCK_FRAMES = 64;

    public Timing {
        if (!(sampleRate > 0 && Double.isFinite(sampleRate)) || blockFrames < 1 || threads < 1) {
            throw new IllegalArgumentException("The sample rate, the block size and the threads must be above zero");
        }
    }

    public static Timing live(double sampleRate) {
        return new Timing(sampleRate, DEFAULT_BLOCK_FRAMES, 1, true);
    }

    public static Timing offline(double sampleRate) {
        return new Timing(sampleRate, DEFAULT_BLOCK_FRAMES, 1, false);
    }

    public Timing withBlockFrames(int frames) {
        return new Timing(sampleRate, frames, threads, isLive);
    }

    public Timing withThreads(int count) {
        return new Timing(sampleRate, blockFrames, count, isLive);
    }

    int frames(double seconds) {
        return (int) Math.max(1, Math.round(seconds * sampleRate));
    }

    /** Long enough not to click, short enough not to be heard as a fade. */
    int fadeFrames() {
        return frames(0.01);
    }

    /** A little over the time between two mouse events, so that a drag is one unbroken line. */
    int knobFrames() {
        return frames(0.02);
    }
}
