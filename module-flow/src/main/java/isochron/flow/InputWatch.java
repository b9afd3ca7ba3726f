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
    private final int voices;

    InputWatch(Input input, int firstVoice, int voices) {
        this.input = input;
        this.firstVoice = firstVoice;
        this.voices = voices;
    }

    void pass(PolyBlock block, Feed feed) {
        Feed.Motion motion = read(block);
        feed.set(buffers, motion);
    }

    Feed.Motion read(PolyBlock block) {
        float[][] latest = block.read(input);
        if (buffers != latest) {
            buffers = latest;
        }
        int cabledVoices = block.voices(input);
        isConnected = cabledVoices > 0;
        boolean isPolyphonic = cabledVoices > 1;
        for (int i = 0; i < (isPolyphonic ? voices : 1) && block.frames() > 1; i++) {
            if (!block.isConstant(input, firstVoice + i)) {
                steady = Float.NaN;
                return Feed.Motion.WITHIN_BLOCK;
            }
        }
        float value = isPolyphonic ? Float.NaN : latest[firstVoice][0];
        boolean isUnchanged = value == steady;
        steady = value;
        return isUnchanged ? Feed.Motion.NONE : Feed.Motion.BETWEEN_BLOCKS;
    }
}
