package isochron.nonlinear.stepping;

import isochron.api.Block;
import isochron.api.Input;

/** An input as a {@link SteppedVoice} reads it: at the time of a step, which may lie between two frames. */
public final class SteppedInput {
    private final Input input;
    private float[] frames = {};
    private double lastOfBlockBefore;
    private double value;

    SteppedInput(Input input) {
        this.input = input;
    }

    /** The input's value at this step. */
    public double value() {
        return value;
    }

    void open(Block block) {
        frames = block.read(input);
    }

    /** Moves to a time that is {@code early} frames, 0..1, before a frame. */
    void seek(int frame, double early) {
        double now = frames[frame];
        value = now + early * ((frame == 0 ? lastOfBlockBefore : frames[frame - 1]) - now);
    }

    void close(int lastFrame) {
        lastOfBlockBefore = frames[lastFrame];
    }

    void takeOver(SteppedInput previous) {
        lastOfBlockBefore = previous.lastOfBlockBefore;
    }
}
