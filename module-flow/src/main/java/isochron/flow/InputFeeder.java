package isochron.flow;

import isochron.api.Input;
import isochron.api.PolyBlock;
import isochron.dynamics.kernel.Feed;

/** Passes one input of some voices on to a feed, with how little of it has to be read. */
final class InputFeeder {
    private final Input input;
    private final Feed feed;
    private final int firstVoice;
    private final int voices;
    /** The value that all voices had throughout the last block, or NaN. */
    private float steady = Float.NaN;

    InputFeeder(Input input, Feed feed, int firstVoice, int voices) {
        this.input = input;
        this.feed = feed;
        this.firstVoice = firstVoice;
        this.voices = voices;
    }

    void pass(PolyBlock block) {
        float[][] rows = block.read(input);
        feed.set(rows, motion(block, rows));
    }

    private Feed.Motion motion(PolyBlock block, float[][] rows) {
        boolean isPolyphonic = block.voices(input) > 1;
        for (int i = 0; i < (isPolyphonic ? voices : 1) && block.frames() > 1; i++) {
            if (!block.isConstant(input, firstVoice + i)) {
                steady = Float.NaN;
                return Feed.Motion.WITHIN_BLOCK;
            }
        }
        float value = isPolyphonic ? Float.NaN : rows[firstVoice][0];
        boolean isUnchanged = value == steady;
        steady = value;
        return isUnchanged ? Feed.Motion.NONE : Feed.Motion.BETWEEN_BLOCKS;
    }
}
