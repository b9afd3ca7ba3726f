package isochron.engine.dsp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A value that goes to each new target in a straight line, and arrives exactly. Audio thread only. */
public final class Ramp {
    private double target;
    private double step;
    private int framesLeft;

    public Ramp(double value) {
        target = value;
    }

    /** Sets off from wherever it is. With 0 frames it jumps. */
    public void moveTo(double newTarget, int frames) {
        if (frames == 0) {
            framesLeft = 0;
        } else if (newTarget != target) {
            step = (newTarget - exactlyAfter(0)) / frames;
            framesLeft = frames;
        }
        target = newTarget;
    }

    public boolean isSteady() {
        return framesLeft == 0;
    }

    public float target() {
        return (float) target;
    }

    /** The value some frames from now. Counted back from the target, it does not depend on the block size. */
    public float after(int frames) {
        return (float) exactlyAfter(frames);
    }

    public void advance(int frames) {
        framesLeft = Math.max(0, framesLeft - frames);
    }

    public void finish() {
        framesLeft = 0;
    }

    /** Moves on, and writes the values unless nothing reads them. */
    public void fill(float @Nullable [] out, int from, int to) {
        if (out != null) {
            int end = from + Math.min(to - from, framesLeft);
            for (int i = from; i < end; i++) {
                out[i] = after(i - from + 1);
            }
            Arrays.fill(out, end, to, target());
        }
        advance(to - from);
    }

    /** Moves this ramp and another on, and writes their sum. */
    public void fillPlus(Ramp other, float[] out, int from, int to) {
        int end = from + Math.min(to - from, Math.max(framesLeft, other.framesLeft));
        for (int i = from; i < end; i++) {
            out[i] = (float) (exactlyAfter(i - from + 1) + other.exactlyAfter(i - from + 1));
        }
        Arrays.fill(out, end, to, (float) (target + other.target));
        advance(to - from);
        other.advance(to - from);
    }

    private double exactlyAfter(int frames) {
        return frames >= framesLeft ? target : target - step * (framesLeft - frames);
    }
}
