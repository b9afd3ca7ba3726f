package isochron.classic.dsp;

import isochron.api.dsp.Signals;

/**
 * A way from one level to another along an exponential that is aimed past its goal, so that it arrives in exactly the time
 * asked for. The time and the goal may change on the way.
 *
 * <p>Levels are worked out a chunk ahead from a table of powers, which the JIT does in vectors, as it could not a running
 * product. Chunks count from the last change, not from a block, so the samples are the same at any block size.
 */
final class Segment {
    private static final int CHUNK = 128;
    private static final double LOG2_E = 1 / Math.log(2);

    private final float[] powers = new float[CHUNK];
    private final float[] levels = new float[CHUNK];
    private float start;
    private double timeConstants;

    /** How far beyond the goal it is aimed, as a part of the whole way. */
    private double overshoot;

    private float goal;
    private double lengthFrames;

    /** The part of the time that had passed at the last change, and the frames since. */
    private double progress;

    private int elapsed;
    private int arrival;

    /** How much of the present chunk is in {@link #levels}. */
    private int ready;

    /** Sets off. The more time constants it spans, the more it bends. */
    void begin(float from, double newTimeConstants) {
        start = from;
        timeConstants = newTimeConstants;
        overshoot = 1 / (Signals.exp2(timeConstants * LOG2_E) - 1);
        lengthFrames = -1;
        progress = 0;
        elapsed = 0;
    }

    boolean hasArrived() {
        return elapsed == arrival;
    }

    /** Writes at least one frame, and gives the frame after the last that it wrote. */
    int write(float[] out, int from, int to, float newGoal, double newLengthFrames) {
        boolean changes = newGoal != goal || newLengthFrames != lengthFrames;
        if (changes) {
            aim(newGoal, newLengthFrames);
        }
        int place = elapsed % CHUNK;
        int count = Math.min(Math.min(to - from, CHUNK - place), arrival - elapsed);
        if (place == 0 || ready < CHUNK) {
            // What has just changed may change again at the next frame.
            prepare(changes ? count : CHUNK);
        }
        System.arraycopy(levels, place, out, from, count);
        elapsed += count;
        if (hasArrived()) {
            out[from + count - 1] = goal;
        }
        return from + count;
    }

    private void aim(float newGoal, double newLengthFrames) {
        progress += elapsed / lengthFrames;
        goal = newGoal;
        lengthFrames = newLengthFrames;
        elapsed = 0;
        arrival = (int) Math.max(1, Math.rint((1 - progress) * lengthFrames));
    }

    private void prepare(int count) {
        if (elapsed < CHUNK) {
            double factor = fall(1 / lengthFrames);
            double power = 1;
            for (int i = 0; i < count; i++) {
                power *= factor;
                powers[i] = (float) Signals.flush(power);
            }
        }
        double span = (double) start - goal;
        float base = (float) (goal - span * overshoot);
        float scale = (float) (span * (1 + overshoot) * fall(progress + (elapsed - elapsed % CHUNK) / lengthFrames));
        for (int i = 0; i < count; i++) {
            levels[i] = base + scale * powers[i];
        }
        ready = count;
    }

    /** What the exponential is multiplied by over a part of the time. */
    private double fall(double part) {
        return Signals.exp2(-timeConstants * LOG2_E * part);
    }
}
