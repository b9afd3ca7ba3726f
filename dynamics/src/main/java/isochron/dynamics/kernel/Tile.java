package isochron.dynamics.kernel;

/**
 * Some frames of one signal, transposed. In a block each oscillator has a buffer, and here each frame has a row, in the order of
 * the {@link Lanes}, so that it can be copied to or from a slot at once. The frames must not span a multiple of {@link #FRAMES}.
 * A single frame, as in a feedback loop, has loops of its own: see the benchmark row {@code feedback}.
 */
final class Tile {
    static final int FRAMES = 64;

    /** A row holds so many places, the lanes of the widest vector. Further places have further rows, after all of these. */
    private static final int ROW = 16;

    final float[] samples;

    private final Lanes lanes;
    private final int firstBuffer;

    /** A bank's only oscillator needs no rows. */
    private final boolean isSingle;

    Tile(Lanes lanes, int firstBuffer) {
        this.lanes = lanes;
        this.firstBuffer = firstBuffer;
        isSingle = lanes.count() == 1;
        samples = new float[isSingle ? FRAMES : (lanes.count() + ROW - 1) / ROW * ROW * FRAMES];
    }

    /** Where the sample of a place and a frame is. */
    int index(int place, int frame) {
        int row = frame & (FRAMES - 1);
        return isSingle ? row : (place & -ROW) * FRAMES + row * ROW + (place & (ROW - 1));
    }

    /** Takes in some frames from the buffer of each oscillator that plays. */
    void gather(float[][] buffers, int from, int to) {
        int count = lanes.playingCount();
        if (to - from == 1) {
            for (int place = 0; place < count; place++) {
                samples[index(place, from)] = buffers[firstBuffer + lanes.oscillatorAt(place)][from];
            }
            return;
        }
        for (int place = 0; place < count; place++) {
            float[] buffer = buffers[firstBuffer + lanes.oscillatorAt(place)];
            int first = index(place, from);
            if (isSingle) {
                System.arraycopy(buffer, from, samples, first, to - from);
            } else {
                for (int i = 0; i < to - from; i++) {
                    samples[first + i * ROW] = buffer[from + i];
                }
            }
        }
    }

    /** Hands some frames to the buffer of each oscillator that plays. What is not below {@code bound} in size becomes zero. */
    void scatter(float[][] buffers, int from, int to, float bound) {
        int count = lanes.playingCount();
        if (to - from == 1) {
            for (int place = 0; place < count; place++) {
                buffers[firstBuffer + lanes.oscillatorAt(place)][from] = within(samples[index(place, from)], bound);
            }
            return;
        }
        for (int place = 0; place < count; place++) {
            float[] buffer = buffers[firstBuffer + lanes.oscillatorAt(place)];
            int first = index(place, from);
            if (isSingle) {
                System.arraycopy(samples, first, buffer, from, to - from);
            } else {
                for (int i = 0; i < to - from; i++) {
                    buffer[from + i] = samples[first + i * ROW];
                }
            }
            for (int frame = from; bound < Float.POSITIVE_INFINITY && frame < to; frame++) {
                buffer[frame] = within(buffer[frame], bound);
            }
        }
    }

    private static float within(float value, float bound) {
        return Math.abs(value) < bound ? value : 0;
    }
}
