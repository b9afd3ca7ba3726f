package isochron.engine.schedule;

/** Hides the jump in an audio output when one processor takes the place of another. Audio thread only. */
final class Seam {
    private final Signal signal;
    private final int length;
    private final float[] lastSample;
    private final float[] usualStep;
    private final float[] offset;
    private int remaining;

    Seam(Signal signal, int length) {
        this.signal = signal;
        this.length = length;
        lastSample = new float[signal.rows.length];
        usualStep = new float[signal.rows.length];
        offset = new float[signal.rows.length];
    }

    /** Notes how the old output ended. */
    void begin(Signal old, int oldFrames) {
        for (int voice = 0; voice < Math.min(offset.length, old.rows.length); voice++) {
            float[] row = old.rows[voice];
            lastSample[voice] = row[oldFrames - 1];
            for (int i = 1; i < oldFrames; i++) {
                usualStep[voice] = Math.max(usualStep[voice], Math.abs(row[i] - row[i - 1]));
            }
        }
        remaining = length;
    }

    /** Adds an offset that cancels the jump, so far as it exceeds the signal's own steps, and then dies away. */
    void apply(int frames) {
        if (remaining == 0) {
            return;
        }
        int count = Math.min(frames, remaining);
        for (int voice = 0; voice < offset.length; voice++) {
            float[] row = signal.rows[voice];
            if (remaining == length) {
                float jump = lastSample[voice] - row[0];
                offset[voice] = Math.abs(jump) > 1.5f * usualStep[voice] ? jump : 0;
            }
            for (int i = 0; i < count; i++) {
                row[i] += offset[voice] * (remaining - i) / length;
            }
        }
        remaining -= count;
    }
}
