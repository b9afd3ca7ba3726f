package isochron.flow;

import isochron.api.Input;
import isochron.api.PolyBlock;
import isochron.dynamics.kernel.Feed;

/** Reads one input of some voices, and finds how little of it a {@link Feed} has to read. */
final class InputWatch {
    float[][] buffers = {};
    boolean isConnected;
    /** The value that all voices had throughout the last block, or NaN. */
    float steady = Float.NaN;

    private final Input input;
    private final int firstVoice;
    private boolean isPolyphonic;

    InputWatch(Input input, int firstVoice) {
        this.input = input;
        this.firstVoice = firstVoice;
    }

    void pass(PolyBlock block, long awake, Feed feed) {
        Feed.Motion motion = read(block, awake);
        feed.set(buffers, motion);
        if (motion == Feed.Motion.WITHIN_BLOCK) {
            feed.setConstant(block.constant(input));
        }
        feed.setValidAsleep(!isPolyphonic);
    }

    /** {@code awake} has a bit for each of the voices that is. */
    Feed.Motion read(PolyBlock block, long awake) {
        float[][] latest = block.read(input);
        if (buffers != latest) {
            buffers = latest;
        }
        int cabledVoices = block.voices(input);
        isConnected = cabledVoices > 0;
        isPolyphonic = cabledVoices > 1;
        long watched = isPolyphonic ? awake : 1;
        if (block.frames() > 1 && (watched & ~(block.constant(input) >>> firstVoice)) != 0) {
            steady = Float.NaN;
            return Feed.Motion.WITHIN_BLOCK;
        }
        float value = isPolyphonic ? Float.NaN : latest[firstVoice][0];
        boolean isUnchanged = value == steady;
        steady = value;
        return isUnchanged ? Feed.Motion.NONE : Feed.Motion.BETWEEN_BLOCKS;
    }
}
