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

    Signal(int voices, int maxFrames) {
        rows = new float[voices][maxFrames];
        step = new float[voices][1];
        constant = new boolean[voices];
    }

    /** Looks the block over, once for all who read it, and says whether it is finite. */
    boolean survey(int frames) {
        float sum = 0;
        for (int voice = 0; voice < rows.length; voice++) {
            float[] row = rows[voice];
            constant[voice] = isConstant(row, frames);
            sum += constant[voice] ? Math.abs(row[0]) : magnitude(row, frames);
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

    private static boolean isConstant(float[] row, int frames) {
        return row[0] == row[frames - 1] && Arrays.mismatch(row, 0, frames - 1, row, 1, frames) < 0;
    }

    /** The sum of magnitudes, in four chains, because each addition waits for the one before. */
    private static float magnitude(float[] row, int frames) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        int i = 0;
        for (; i < frames - 3; i += 4) {
            a += Math.abs(row[i]);
            b += Math.abs(row[i + 1]);
            c += Math.abs(row[i + 2]);
            d += Math.abs(row[i + 3]);
        }
        for (; i < frames; i++) {
            a += Math.abs(row[i]);
        }
        return a + b + c + d;
    }
}
