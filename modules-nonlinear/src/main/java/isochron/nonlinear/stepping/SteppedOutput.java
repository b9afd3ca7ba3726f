package isochron.nonlinear.stepping;

import isochron.api.Block;
import isochron.api.Output;
import isochron.api.dsp.Signals;
import java.util.Arrays;

/** An output as a {@link SteppedVoice} writes it: once a step. */
public final class SteppedOutput {
    private static final float[] UNUSED = {};

    private final Output output;
    private final StepClock clock;
    private final boolean isPhase;

    /** A ring, written twice over so that any stretch of it can be read straight through. */
    private final float[] history;

    private int newest;
    private float[] frames = UNUSED;

    SteppedOutput(Output output, StepClock clock, boolean isPhase) {
        this.output = output;
        this.clock = clock;
        this.isPhase = isPhase;
        this.history = new float[2 * clock.taps()];
    }

    /** Gives the value at this step. */
    public void put(double value) {
        int length = history.length / 2;
        newest = (newest == 0 ? length : newest) - 1;
        history[newest] = Signals.flush((float) value);
        history[newest + length] = history[newest];
    }

    /** Whether anything reads the output in this block. */
    public boolean isUsed() {
        return frames.length > 0;
    }

    void open(Block block) {
        frames = block.isUsed(output) ? block.write(output) : UNUSED;
    }

    /** Writes a frame that comes {@code age} steps, 0..1, after the last one. */
    void write(int frame, double age) {
        if (!isUsed()) {
            return;
        }
        if (clock.stepsPerFrame() == 1) {
            frames[frame] = history[newest];
        } else if (isPhase) {
            // A filter would ring at each wrap, so a phase goes the short way round from one step to the next.
            double turn = history[newest] - history[newest + 1];
            frames[frame] = (float) SteppedVoice.wrap(history[newest + 1] + age * (turn - Math.rint(turn)));
        } else {
            frames[frame] = clock.resample(history, newest, age);
        }
    }

    void clear() {
        Arrays.fill(history, 0);
    }

    void takeOver(SteppedOutput previous) {
        if (previous.history.length == history.length) {
            System.arraycopy(previous.history, 0, history, 0, history.length);
            newest = previous.newest;
        }
    }
}
