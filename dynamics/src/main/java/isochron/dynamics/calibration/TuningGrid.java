package isochron.dynamics.calibration;

import isochron.dynamics.language.Equations;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A grid of tunings over some parameters, filled as it is needed. With none it is a single, exact point. Threads: any. A
 * node is immutable and follows from its place alone, so a race can only do the same work twice.
 */
final class TuningGrid {
    /** The nodes that a cubic goes through. */
    static final int STENCIL = 4;

    /** A cubic that strays from the straight line by more than this fraction is ringing at a bifurcation. */
    private static final float MAX_BEND = 0.02f;

    /** A line with so many nodes has them cheaply, and is fitted in stretches of so many cells. Any other is not fitted. */
    private static final int FINE_SIDE = 257;

    private static final int STRETCH = 32;

    /** A bit for each parameter that the grid runs along. */
    final int moving;

    /** The same grid, if it has one dimension. */
    final @Nullable Line line;

    private final Atlas atlas;
    private final float[] origin;
    private final int side;
    private final int[] axes;
    private final float[] lows;
    private final float[] cellsPerUnit;
    private final @Nullable CycleTuning[] nodes;

    TuningGrid(Atlas atlas, int moving, float[] origin, int side) {
        this.atlas = atlas;
        this.moving = moving;
        this.origin = origin.clone();
        this.side = side;
        axes = IntStream.range(0, origin.length)
                .filter(i -> (moving >> i & 1) != 0)
                .toArray();
        lows = new float[axes.length];
        cellsPerUnit = new float[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            Equations.Parameter range = atlas.parameters.get(axes[axis]);
            lows[axis] = (float) range.min();
            cellsPerUnit[axis] = (float) ((side - 1) / (range.max() - range.min()));
        }
        nodes = new CycleTuning[(int) Math.pow(side, axes.length)];
        line = axes.length == 1 ? new Line(axes[0], lows[0], cellsPerUnit[0], side) : null;
    }

    /** Whether the parameters that the grid does not run along have these values. */
    boolean passesThrough(float[] values) {
        for (int i = 0; i < values.length; i++) {
            if ((moving >> i & 1) == 0 && values[i] != origin[i]) {
                return false;
            }
        }
        return true;
    }

    /**
     * Interpolates within the simplex round a point (Kuhn's triangulation), which takes one node more than there are
     * dimensions. It neither allocates nor waits unless it {@code mayCalibrate}.
     *
     * @return false if a node is missing, and then the reading keeps its numbers
     */
    boolean read(float[] values, Reading reading, boolean mayCalibrate) {
        float[] fractions = reading.fractions;
        int[] strides = reading.strides;
        int index = 0;
        for (int axis = 0, stride = 1; axis < axes.length; axis++, stride *= side) {
            float position = position(values, axis);
            int cell = Math.max(0, Math.min(side - 2, (int) position));
            index += cell * stride;
            int rank = axis;
            for (; rank > 0 && fractions[rank - 1] < position - cell; rank--) {
                fractions[rank] = fractions[rank - 1];
                strides[rank] = strides[rank - 1];
            }
            fractions[rank] = position - cell;
            strides[rank] = stride;
        }

        for (int corner = 0; corner <= axes.length; corner++) {
            CycleTuning node = mayCalibrate ? fill(index) : nodes[index];
            if (node == null) {
                return false;
            }
            reading.corners[corner] = node;
            index += strides[corner];
        }
        float cubicPeriod = axes.length == 2 ? cubicPeriod(values, reading.weights, mayCalibrate) : 0;
        if (Float.isNaN(cubicPeriod)) {
            return false;
        }
        reading.interpolate(axes.length);
        if (Math.abs(cubicPeriod - reading.numbers[Reading.PERIOD]) < MAX_BEND * cubicPeriod) {
            reading.numbers[Reading.PERIOD] = cubicPeriod;
        }
        return true;
    }

    /** A plane cannot afford the fine cells of a line, so its period is from a bicubic. NaN if a node is missing. */
    private float cubicPeriod(float[] values, float[] weights, boolean mayCalibrate) {
        int corner = weigh(values, 0, weights) + side * weigh(values, 1, weights);
        float sum = 0;
        for (int row = 0; row < STENCIL; row++) {
            float rowSum = 0;
            for (int column = 0; column < STENCIL; column++) {
                int index = corner + row * side + column;
                CycleTuning node = mayCalibrate ? fill(index) : nodes[index];
                if (node == null) {
                    return Float.NaN;
                }
                rowSum += weights[column] * node.period();
            }
            sum += weights[STENCIL + row] * rowSum;
        }
        return sum;
    }

    /** Sets Lagrange's weights for four nodes along an axis, and gives the first node. */
    private int weigh(float[] values, int axis, float[] weights) {
        float position = position(values, axis);
        int first = Math.max(0, Math.min(side - STENCIL, (int) position - 1));
        float t = position - first;
        weights[STENCIL * axis] = (1 - t) * (t - 2) * (t - 3) * (1f / 6);
        weights[STENCIL * axis + 1] = t * (t - 2) * (t - 3) * 0.5f;
        weights[STENCIL * axis + 2] = t * (1 - t) * (t - 3) * 0.5f;
        weights[STENCIL * axis + 3] = t * (t - 1) * (t - 2) * (1f / 6);
        return first;
    }

    private float position(float[] values, int axis) {
        return (values[axes[axis]] - lows[axis]) * cellsPerUnit[axis];
    }

    /**
     * The piece of the {@link #line} at a point. If it {@code mayCalibrate} that follows from the point alone. Otherwise it is
     * the best that is known, and it neither allocates nor waits.
     */
    @Nullable
    LinePiece piece(float[] values, boolean mayCalibrate) {
        if (line == null) {
            return null;
        }
        int cell = line.cellAt(values[axes[0]]);
        if (mayCalibrate && line.fitted(cell) == null) {
            int cells = side == FINE_SIDE ? STRETCH : 1;
            fit(line, cell - cell % cells, cells);
        }
        return line.fitted(cell) != null ? line.fitted(cell) : line.chord(cell);
    }

    /** Fills the node of this number, and fits any stretch that ends there. For filling all nodes in order. */
    void fillAndFit(int index) {
        fill(index);
        if (line != null && side == FINE_SIDE && index > 0 && index % STRETCH == 0) {
            fit(line, index - STRETCH, STRETCH);
        }
    }

    private void fit(Line along, int first, int cells) {
        along.fit(
                first,
                IntStream.rangeClosed(first, first + cells).mapToObj(this::fill).toList());
    }

    int size() {
        return nodes.length;
    }

    /** The node of this number, calibrated now if need be. */
    CycleTuning fill(int index) {
        CycleTuning node = nodes[index];
        return node != null ? node : calibrate(index);
    }

    private CycleTuning calibrate(int index) {
        double[] values =
                IntStream.range(0, origin.length).mapToDouble(i -> origin[i]).toArray();
        for (int axis = 0, rest = index; axis < axes.length; axis++, rest /= side) {
            values = atlas.along(values, axes[axis], rest % side / (side - 1.0));
        }
        CycleTuning node = atlas.tuningAt(values, axes.length == 0);
        nodes[index] = node;
        for (int cell = Math.max(0, index - 1); line != null && cell <= Math.min(index, side - 2); cell++) {
            line.join(cell, nodes[cell], nodes[cell + 1]);
        }
        return node;
    }
}
