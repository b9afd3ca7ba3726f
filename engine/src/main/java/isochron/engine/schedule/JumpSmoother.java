package isochron.engine.schedule;

import isochron.api.dsp.VoiceSets;

/** Hides the jump in an audio or control output when one processor takes the place of another. Audio thread only. */
final class JumpSmoother {
    private final Signal signal;
    private final int length;
    private final float[] lastSample;
    private final float[] usualStep;
    private final float[] offset;
    private int remaining;

    JumpSmoother(Signal signal, int length) {
        this.signal = signal;
        this.length = length;
        lastSample = new float[signal.buffers.length];
        usualStep = new float[signal.buffers.length];
        offset = new float[signal.buffers.length];
    }

    /** Notes how the old output ended. */
    void begin(Signal old, int oldFrames) {
        for (int voice = 0; voice < Math.min(offset.length, old.buffers.length); voice++) {
            float[] buffer = old.buffers[voice];
            lastSample[voice] = buffer[oldFrames - 1];
            for (int i = 1; i < oldFrames; i++) {
                usualStep[voice] = Math.max(usualStep[voice], Math.abs(buffer[i] - buffer[i - 1]));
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
            float[] buffer = signal.buffers[voice];
            if (remaining == length) {
                float jump = lastSample[voice] - buffer[0];
                offset[voice] = Math.abs(jump) > 1.5f * usualStep[voice] ? jump : 0;
            }
            for (int i = 0; i < count; i++) {
                buffer[i] += offset[voice] * (remaining - i) / length;
            }
        }
        remaining -= count;
        signal.touch(VoiceSets.EVERY);
    }
}
