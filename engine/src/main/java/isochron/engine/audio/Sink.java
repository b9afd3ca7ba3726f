package isochron.engine.audio;

import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import java.util.Optional;

/** Where the audio thread puts its sound, and what makes it wait for time to pass: Java Sound, JACK or silence. */
interface Sink {
    int MAX_CHUNK_FRAMES = 256;

    int sampleRate();

    int bufferFrames();

    /** The frames that are made at once: a quarter of the buffer, so that it is never much less than full. */
    default int chunkFrames() {
        int blocks = Math.max(1, bufferFrames() / 4 / Timing.DEFAULT_BLOCK_FRAMES);
        return Math.min(MAX_CHUNK_FRAMES, blocks * Timing.DEFAULT_BLOCK_FRAMES);
    }

    /** From a key to the device. */
    default int latencyFrames() {
        return bufferFrames() + 2 * chunkFrames();
    }

    /** On the audio thread: has the loop play for a while. A device that calls back plays it on a thread of its own meanwhile. */
    default void drive(AudioLoop loop) {
        loop.playChunk(this, chunkFrames());
    }

    /** Before each chunk: gives the synth the device's own messages, and says whether it has filled the arrays with its input. */
    default boolean receive(Synth synth, float[] left, float[] right, int frames) {
        return false;
    }

    /**
     * On the audio thread: waits for room, and takes the frames.
     *
     * @return false if they came too late, and a gap was heard
     */
    boolean write(float[] left, float[] right, int frames);

    /** Whether the device refuses sound, or has stopped asking for it. */
    default boolean isDead() {
        return false;
    }

    /** What the user should know of a device that plays. */
    default Optional<String> problem() {
        return Optional.empty();
    }

    /** It may ask the driver, so it is not for the audio thread. Empty if there is no device. */
    default Optional<OutputLine> describe() {
        return Optional.empty();
    }

    /** Also frees an audio thread that is waiting for the device. */
    default void close() {}
}
