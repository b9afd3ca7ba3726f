package isochron.dynamics.kernel;

/**
 * One input of a {@link Bank}: a buffer of samples for each oscillator. It stays as it is until it is set again.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class Feed {
    /** How much of a feed has to be read. */
    public enum Motion {
        /** Every buffer has the one value that it had in the last block. */
        NONE,
        /** Each buffer has one value throughout the block. */
        BETWEEN_BLOCKS,
        /** Any frame may differ from the one before. */
        WITHIN_BLOCK
    }

    float[][] buffers = {};
    boolean isValidAsleep;
    private Motion motion = Motion.NONE;
    private long constantBuffers;

    Feed() {}

    /** Sets the samples of the next block. */
    public void set(float[][] samples, Motion change) {
        if (buffers != samples) {
            buffers = samples;
        }
        motion = change;
        constantBuffers = 0;
    }

    /** After {@link #set}, says by a bit for each of the first 64 buffers that it has one value throughout the block. */
    public void setConstant(long bufferBits) {
        constantBuffers = bufferBits;
    }

    /** Says whether the buffers of sleeping oscillators are up to date too, so that their tuning can follow. */
    public void setValidAsleep(boolean isValid) {
        isValidAsleep = isValid;
    }

    /** One oscillator's value in a frame of this block. Zero if the feed has never been set. */
    float at(int buffer, int frame) {
        return buffers.length == 0 ? 0 : buffers[buffer][index(frame)];
    }

    /** Where in a buffer a frame's value is. */
    int index(int frame) {
        return moves() ? frame : 0;
    }

    /** The first of some frames that is further than {@code tolerance} from a value, or else {@code to}. */
    int firstAway(int buffer, float value, float tolerance, int from, int to) {
        for (int frame = from; frame < to && mayChange(buffer, frame); frame++) {
            if (Math.abs(buffers[buffer][frame] - value) > tolerance) {
                return frame;
            }
        }
        return to;
    }

    /** The first of some frames that is on the other side of a threshold, or else {@code to}. */
    int firstCrossing(int buffer, float threshold, boolean isAbove, int from, int to) {
        for (int frame = from; frame < to && mayChange(buffer, frame); frame++) {
            if ((buffers[buffer][frame] > threshold) != isAbove) {
                return frame;
            }
        }
        return to;
    }

    boolean moves() {
        return motion == Motion.WITHIN_BLOCK;
    }

    boolean isDue(int frame) {
        return frame == 0 ? motion != Motion.NONE : motion == Motion.WITHIN_BLOCK;
    }

    private boolean mayChange(int buffer, int frame) {
        return isDue(frame) && (frame == 0 || buffer >= Long.SIZE || (constantBuffers >>> buffer & 1) == 0);
    }
}
