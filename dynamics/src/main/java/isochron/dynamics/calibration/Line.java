package isochron.dynamics.calibration;

import org.jspecify.annotations.Nullable;

/** The short way to read a grid along one parameter, for when that is modulated at audio rate. Threads: any. */
public final class Line {
    private final int parameter;
    private final float low;
    private final float cellsPerUnit;
    private final @Nullable Tuning[] nodes;

    Line(int parameter, float low, float cellsPerUnit, @Nullable Tuning[] nodes) {
        this.parameter = parameter;
        this.low = low;
        this.cellsPerUnit = cellsPerUnit;
        this.nodes = nodes;
    }

    /** The parameter that the line runs along. */
    public int parameter() {
        return parameter;
    }

    /**
     * Writes exactly the numbers of the {@link Reading} that a {@link Tracker} would make, {@code 2^shift} floats apart.
     *
     * @return false, with nothing written, where that would need calibration
     */
    public boolean read(float value, float[] into, int offset, int shift) {
        float position = (value - low) * cellsPerUnit;
        int cell = Slice.cell(position, nodes.length);
        Tuning from = nodes[cell];
        Tuning to = nodes[cell + 1];
        if (from == null || to == null) {
            return false;
        }
        Reading.blend(from, to, position - cell, into, offset, shift);
        return true;
    }
}
