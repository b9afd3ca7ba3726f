package isochron.engine.schedule;

import java.util.Arrays;

/** The buffers of one output, and what is known of the block that is in them. Audio thread only. */
final class Signal {
    /** {@code [voice][frame]}. */
    final float[][] rows;

    /** The latest sample of each voice, where the module steps inside a loop: {@code [voice][0]}. */
    final float[][] step;

    /** For each voice, whether all frames of the block are equal. */
    final boolean[] constant;

    /** No sample of the block is further from zero than this. */
    float bound;

    boolean used;

    private final float[][] movingRows;
    private final float[] magnitudes;

    Signal(int voices, int maxFrames) {
        rows = new float[voices][maxFrames];
        step = new float[voices][1];
        constant = new boolean[voices];
        movingRows = new float[voices][];
        magnitudes = new float[voices >= 4 ? maxFrames : 0];
    }

    /** Looks the block over, once for all who read it, and says whether it is finite. */
    boolean survey(int frames) {
        float sum = 0;
        int moving = 0;
        for (int voice = 0; voice < rows.length; voice++) {
            float[] row = rows[voice];
            constant[voice] = Rows.isConstant(row, frames);
            if (constant[voice]) {
                sum += Math.abs(row[0]);
            } else {
                movingRows[moving++] = row;
            }
        }
        if (moving >= 4) {
            Arrays.fill(magnitudes, 0, frames, 0);
            for (; moving >= 4; moving -= 4) {
                float[][] next = movingRows;
                Rows.addMagnitudes(
                        next[moving - 1], next[moving - 2], next[moving - 3], next[moving - 4], magnitudes, frames);
            }
            sum += Rows.magnitude(magnitudes, frames);
        }
        while (moving > 0) {
            sum += Rows.magnitude(movingRows[--moving], frames);
        }
        bound = sum;
        return sum <= Float.MAX_VALUE;
    }

    /** Files the sample of a step under its frame, and says whether it is finite. */
    boolean keepStep(int frame) {
        float sum = 0;
        for (int voice = 0; voice < rows.length; voice++) {
            float sample = step[voice][0];
            rows[voice][frame] = sample;
            sum += Math.abs(sample);
        }
        return sum <= Float.MAX_VALUE;
    }

    /** Takes over the last block of the output that this one replaces. */
    void copy(Signal old) {
        for (int voice = 0; voice < Math.min(rows.length, old.rows.length); voice++) {
            System.arraycopy(old.rows[voice], 0, rows[voice], 0, rows[voice].length);
        }
        used = true;
    }

    /** Takes the end of the last block as the step before the first, in case the module is now in a loop. */
    void resume(int lastFrames) {
        for (int voice = 0; voice < rows.length; voice++) {
            step[voice][0] = rows[voice][lastFrames - 1];
        }
    }

    void silence() {
        for (int voice = 0; voice < rows.length; voice++) {
            Arrays.fill(rows[voice], 0);
            step[voice][0] = 0;
        }
        Arrays.fill(constant, true);
        bound = 0;
    }
}
