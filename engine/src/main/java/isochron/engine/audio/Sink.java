package isochron.engine.audio;

import isochron.engine.schedule.Timing;

/** Where the audio thread puts its sound, and what makes it wait for time to pass. */
interface Sink {
    int MAX_CHUNK_FRAMES = 256;

    int sampleRate();

    int bufferFrames();

    /** The frames that are made at once: a quarter of the buffer, so that it is never much less than full. */
    default int chunkFrames() {
        int blocks = Math.max(1, bufferFrames() / 4 / Timing.DEFAULT_BLOCK_FRAMES);
        return Math.min(MAX_CHUNK_FRAMES, blocks * Timing.DEFAULT_BLOCK_FRAMES);
    }

    /**
     * On the audio thread: waits for room, and takes the frames.
     *
     * @return false if they came too late, and a gap was heard
     */
    boolean write(float[] left, float[] right, int frames);
}
