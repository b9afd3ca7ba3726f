package isochron.nonlinear.orbit;

import isochron.nonlinear.wavetable.Playhead;
import isochron.nonlinear.wavetable.Wavetable;
import java.util.Arrays;

/**
 * A waveform that follows some parameters and holds the others at their exact values. It blends the corners of the
 * simplex round it in the {@link ParameterGrid}: n + 1 tables for n moving parameters, where their cube would take 2^n.
 */
final class WavetableBlend {
    private final ParameterGrid grid;
    private final TableSource source;
    private final float[] held;
    private final float[] corner;
    private final int[] cell;
    private final double[] within;

    /** The moving axes, the furthest into its cell first. */
    private final int[] order;

    private final float[] weights;
    private Wavetable[] tables;
    private Wavetable[] arriving;
    private int moving;
    private int corners = 1;

    /** Names the simplex that {@link #tables} belong to. */
    private long simplex = -1;

    WavetableBlend(ParameterGrid grid, TableSource source, float[] parameters, Wavetable table) {
        this.grid = grid;
        this.source = source;
        int axes = grid.axes();
        held = parameters.clone();
        corner = new float[axes];
        cell = new int[axes];
        within = new double[axes];
        order = new int[axes];
        weights = new float[axes + 1];
        tables = new Wavetable[axes + 1];
        Arrays.fill(tables, table);
        arriving = tables.clone();
        weights[0] = 1;
    }

    /** Whether it follows just these parameters, and holds the others where they now are. */
    boolean suits(float[] parameters, int nowMoving) {
        for (int axis = 0; axis < held.length; axis++) {
            if ((moving >> axis & 1) == 0 && held[axis] != parameters[axis]) {
                return false;
            }
        }
        return moving == nowMoving;
    }

    /** Takes up another set of moving parameters. It must not be heard until this has returned true. */
    boolean restart(float[] parameters, int nowMoving) {
        System.arraycopy(parameters, 0, held, 0, held.length);
        moving = nowMoving;
        simplex = -1;
        return follow(parameters);
    }

    /** Moves to these values. If a table is not ready, it stays as it was and returns false. */
    boolean follow(float[] parameters) {
        int cells = ParameterGrid.cells(moving);
        int count = locate(parameters, cells);
        long found = 0;
        for (int i = 0; i < count; i++) {
            found = (found * cells + cell[order[i]]) * held.length + order[i];
        }
        if (found != simplex) {
            if (!fetch(count, cells)) {
                return false;
            }
            simplex = found;
        }
        corners = count + 1;
        double before = 1;
        for (int i = 0; i < corners; i++) {
            double next = i < count ? within[order[i]] : 0;
            weights[i] = (float) (before - next);
            before = next;
        }
        return true;
    }

    /** The waveform without its mean. */
    float at(Playhead head) {
        float sum = 0;
        for (int i = 0; i < corners; i++) {
            sum += weights[i] * tables[i].at(head);
        }
        return sum;
    }

    float mean() {
        double sum = 0;
        for (int i = 0; i < corners; i++) {
            sum += weights[i] * tables[i].mean();
        }
        return (float) sum;
    }

    /** Whether it lies wholly where there is no cycle. */
    boolean isSilent() {
        for (int i = 0; i < corners; i++) {
            if (tables[i] != WavetableCache.SILENCE) {
                return false;
            }
        }
        return true;
    }

    /** Fills {@link #cell}, {@link #within} and {@link #order}, and counts the moving axes. */
    private int locate(float[] parameters, int cells) {
        int count = 0;
        for (int rest = moving; rest != 0; rest &= rest - 1) {
            int axis = Integer.numberOfTrailingZeros(rest);
            double place = grid.place(axis, parameters[axis], cells);
            cell[axis] = Math.min(cells - 1, (int) place);
            within[axis] = place - cell[axis];
            int rank = count++;
            for (; rank > 0 && within[order[rank - 1]] < within[axis]; rank--) {
                order[rank] = order[rank - 1];
            }
            order[rank] = axis;
        }
        return count;
    }

    /** Walks from the cell's lowest corner to its highest, one axis at a time. */
    private boolean fetch(int count, int cells) {
        System.arraycopy(held, 0, corner, 0, held.length);
        for (int i = 0; i < count; i++) {
            corner[order[i]] = grid.value(order[i], cell[order[i]], cells);
        }
        for (int i = 0; i <= count; i++) {
            Wavetable table = source.table(corner, moving);
            if (table == null) {
                return false;
            }
            arriving[i] = table;
            if (i < count) {
                corner[order[i]] = grid.value(order[i], cell[order[i]] + 1, cells);
            }
        }
        Wavetable[] old = tables;
        tables = arriving;
        arriving = old;
        return true;
    }
}
