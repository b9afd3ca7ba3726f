package isochron.dynamics.kernel;

/**
 * Some frames of one signal, transposed. In a block each oscillator has a buffer, and here each frame has a row, in the order of
 * the {@link Lanes}, so that it can be copied to or from a slot at once. The frames must not span a multiple of {@link #FRAMES}.
 */
final class Tile {
    static final int FRAMES = 64;

    final float[] samples;

    private final Lanes lanes;
    private final int firstBuffer;
    private final int stride;

    Tile(Lanes lanes, int firstBuffer) {
        this.lanes = lanes;
        this.firstBuffer = firstBuffer;
        stride = lanes.capacity();
        samples = new float[FRAMES * stride];
    }

    /** Where a frame's row begins. */
    int row(int frame) {
        return (frame & (FRAMES - 1)) * stride;
    }

    /** Takes in some frames from the buffer of each oscillator that plays. */
    void gather(float[][] buffers, int from, int to) {
        for (int place = 0; place < lanes.playingCount(); place++) {
            float[] buffer = buffers[firstBuffer + lanes.oscillatorAt(place)];
            int at = row(from) + place;
            samples[at] = buffer[from];
            for (int frame = from + 1; frame < to; frame++) {
                at += stride;
                samples[at] = buffer[frame];
            }
        }
    }

    /** Hands some frames to the buffer of each oscillator that plays. */
    void scatter(float[][] buffers, int from, int to) {
        for (int place = 0; place < lanes.playingCount(); place++) {
            float[] buffer = buffers[firstBuffer + lanes.oscillatorAt(place)];
            int at = row(from) + place;
            buffer[from] = samples[at];
            for (int frame = from + 1; frame < to; frame++) {
                at += stride;
                buffer[frame] = samples[at];
            }
        }
    }
}
