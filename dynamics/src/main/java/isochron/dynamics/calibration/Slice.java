package isochron.dynamics.calibration;

import isochron.dynamics.language.Equations;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A grid of tunings over some parameters, filled as it is needed. With none it is a single, exact point. Threads: any. A
 * node is immutable and follows from its place alone, so a race can only do the same work twice.
 */
final class Slice {
    /** A bit for each parameter that the grid runs along. */
    final int moving;

    private final Atlas atlas;
    private final float[] origin;
    private final int side;
    private final int[] axes;
    private final float[] lows;
    private final float[] cellsPerUnit;
    private final @Nullable Tuning[] nodes;

    Slice(Atlas atlas, int moving, float[] origin, int side) {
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
        nodes = new Tuning[(int) Math.pow(side, axes.length)];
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
     * @return false if a node is missing, and then the reading is spoilt
     */
    boolean read(float[] values, Reading reading, boolean mayCalibrate) {
        float[] fractions = reading.fractions;
        int[] strides = reading.strides;
        int index = 0;
        for (int axis = 0, stride = 1; axis < axes.length; axis++, stride *= side) {
            float position = (values[axes[axis]] - lows[axis]) * cellsPerUnit[axis];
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
        fractions[axes.length] = 0;
        reading.clear();
        float share = 1;
        for (int corner = 0; corner <= axes.length; corner++) {
            Tuning node = nodes[index];
            if (node == null) {
                if (!mayCalibrate) {
                    return false;
                }
                node = fill(index);
            }
            reading.add(node, share - fractions[corner]);
            share = fractions[corner];
            index += strides[corner];
        }
        return true;
    }

    int size() {
        return nodes.length;
    }

    /** The node of this number, calibrated now if need be. */
    Tuning fill(int index) {
        Tuning node = nodes[index];
        if (node == null) {
            double[] values = IntStream.range(0, origin.length)
                    .mapToDouble(i -> origin[i])
                    .toArray();
            for (int axis = 0, rest = index; axis < axes.length; axis++, rest /= side) {
                values = atlas.along(values, axes[axis], rest % side / (side - 1.0));
            }
            node = atlas.tuningAt(values, axes.length == 0);
            nodes[index] = node;
        }
        return node;
    }
}
