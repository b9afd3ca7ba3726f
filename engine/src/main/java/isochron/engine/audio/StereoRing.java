package isochron.engine.audio;

/** Hands sound from one thread to one other, without locks. */
final class StereoRing {
    private final float[][] samples;
    private final int mask;
    private volatile long written;
    private volatile long consumed;

    StereoRing(int leastFrames) {
        int capacity = Integer.highestOneBit(leastFrames) * 2;
        samples = new float[2][capacity];
        mask = capacity - 1;
    }

    /** For the writer: adds all the frames, or none if there is no room. */
    boolean offer(float[] left, float[] right, int frames) {
        long end = written;
        if (end + frames - consumed > mask + 1L) {
            return false;
        }
        for (int i = 0; i < frames; i++) {
            samples[0][(int) (end + i) & mask] = left[i];
            samples[1][(int) (end + i) & mask] = right[i];
        }
        written = end + frames;
        return true;
    }

    int waitingFrames() {
        return (int) (written - consumed);
    }

    /** For the reader: a waiting frame, counted from the oldest. */
    float peek(int channel, int frame) {
        return samples[channel][(int) (consumed + frame) & mask];
    }

    /** For the reader. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // The reader is the only writer of this field.
    void consume(int frames) {
        consumed += frames;
    }
}
