package isochron.engine.schedule;

import isochron.engine.dsp.OversamplingFilter;

/**
 * The samples of a {@link Tap}, at the rate of the modules. The reader brings them down to the synth's rate, so that the audio
 * thread only copies, and voices that nobody looks at are never filtered.
 */
final class TapRing {
    private final float[][] voices;
    private final OversamplingFilter filter;
    private final boolean isAudio;
    private final int length;
    private float[] scratch = {};

    /** @param isAudio if not, samples are picked without filtering, as a gate or a pitch must not ring */
    TapRing(int voiceCount, int capacityFrames, OversamplingFilter filter, boolean isAudio) {
        this.filter = filter;
        this.isAudio = isAudio;
        length = filter.factor() * (capacityFrames + 2 * filter.latencyFrames());
        voices = new float[voiceCount][length];
    }

    int voices() {
        return voices.length;
    }

    boolean serves(int voiceCount, OversamplingFilter otherFilter, boolean isOtherAudio) {
        return voices.length == voiceCount && filter.factor() == otherFilter.factor() && isAudio == isOtherAudio;
    }

    /** On the audio thread. */
    void write(float[][] buffers, long position, int frames) {
        int count = frames * filter.factor();
        int start = (int) (position * filter.factor() % length);
        int head = Math.min(count, length - start);
        for (int voice = 0; voice < voices.length; voice++) {
            System.arraycopy(buffers[voice], 0, voices[voice], start, head);
            System.arraycopy(buffers[voice], head, voices[voice], 0, count - head);
        }
    }

    /** The lock is between readers alone. */
    synchronized void read(int voice, long endPosition, float[] into, int frames) {
        int factor = filter.factor();
        if (factor == 1) {
            copy(voice, endPosition, into, frames);
            return;
        }
        int count = factor * (frames + 2 * filter.latencyFrames());
        scratch = scratch.length < count ? new float[count] : scratch;
        copy(voice, factor * endPosition, scratch, count);
        for (int i = 0; i < frames; i++) {
            int centre = factor * (i + filter.latencyFrames());
            into[i] = isAudio ? filter.decimate(scratch, centre) : scratch[centre];
        }
    }

    private void copy(int voice, long end, float[] into, int count) {
        int start = Math.floorMod(end - count, length);
        int head = Math.min(count, length - start);
        System.arraycopy(voices[voice], start, into, 0, head);
        System.arraycopy(voices[voice], 0, into, head, count - head);
    }
}
