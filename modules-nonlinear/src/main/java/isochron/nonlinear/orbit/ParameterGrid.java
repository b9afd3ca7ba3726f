package isochron.nonlinear.orbit;

import isochron.api.Input;
import java.util.List;

/**
 * The points at which tables are made while parameters move. The fewer that move, the finer it is along each. A set of
 * parameters is a mask, with bit i for the i-th. Immutable.
 */
final class ParameterGrid {
    /** Cells along each axis when 1, 2, 3 or 4 parameters move. When more do, only the corners are left. */
    private static final int[] CELLS = {48, 14, 5, 3};

    private final double[] lows;
    private final double[] spans;

    ParameterGrid(List<Input> parameters) {
        lows = parameters.stream().mapToDouble(Input::min).toArray();
        spans = parameters.stream()
                .mapToDouble(input -> input.max() - input.min())
                .toArray();
    }

    static int cells(int moving) {
        int count = Integer.bitCount(moving);
        return count == 0 || count > CELLS.length ? 1 : CELLS[count - 1];
    }

    int axes() {
        return lows.length;
    }

    /** Where a value lies along its axis, from 0 to {@code cells}. */
    double place(int axis, float value, int cells) {
        return Math.max(0, Math.min(1, (value - lows[axis]) / spans[axis])) * cells;
    }

    float value(int axis, int point, int cells) {
        return (float) (lows[axis] + spans[axis] * point / cells);
    }
}
