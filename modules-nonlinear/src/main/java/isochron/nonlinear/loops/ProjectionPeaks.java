package isochron.nonlinear.loops;

import isochron.api.dsp.Signals;

/** How far a loop's projection reaches, tabulated so that tension and angle can move at audio rate. Immutable. */
final class ProjectionPeaks {
    private static final int TENSIONS = 24;

    /** Over half a turn, after which the reach repeats. A line between them falls short by at most 1e-4. */
    private static final int ANGLES = 128;

    private final float[][] table = new float[TENSIONS + 2][ANGLES + 2];

    ProjectionPeaks(Loop loop) {
        for (int i = 0; i < table.length; i++) {
            double tension = Loop.MIN_TENSION + (Loop.MAX_TENSION - Loop.MIN_TENSION) * i / TENSIONS;
            for (int j = 0; j < table[i].length; j++) {
                double angle = Math.PI * j / ANGLES;
                table[i][j] = (float) loop.reach(tension, Math.sin(angle), Math.cos(angle));
            }
        }
    }

    /** The gain that keeps the projection within -1..1: 1 wherever it is within them already. */
    double gain(double tension, double angleCycles) {
        double row =
                Signals.clamp((tension - Loop.MIN_TENSION) / (Loop.MAX_TENSION - Loop.MIN_TENSION), 0, 1) * TENSIONS;
        double column = (2 * angleCycles - Math.floor(2 * angleCycles)) * ANGLES;
        int i = (int) row;
        double below = along(table[i], column);
        return 1 / Math.max(1, below + (row - i) * (along(table[i + 1], column) - below));
    }

    private static double along(float[] row, double column) {
        int j = (int) column;
        return row[j] + (column - j) * (row[j + 1] - row[j]);
    }
}
