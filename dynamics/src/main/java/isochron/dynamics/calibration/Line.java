package isochron.dynamics.calibration;

import org.jspecify.annotations.Nullable;

/** The short way to read a grid along one parameter, for when that is modulated at audio rate. Threads: any. */
public final class Line {
    /** The numbers at one node, and what each rises by on the way to the next. */
    private record Cell(
            float position,
            float period,
            float periodRise,
            float centre,
            float centreRise,
            float mean,
            float meanRise,
            float gain,
            float gainRise,
            float sounding,
            float soundingRise,
            float stepRate) {}

    private final int parameter;
    private final float low;
    private final float cellsPerUnit;
    /** The last cell comes twice, for the top of the range. */
    private final @Nullable Cell[] cells;

    Line(int parameter, float low, float cellsPerUnit, int nodes) {
        this.parameter = parameter;
        this.low = low;
        this.cellsPerUnit = cellsPerUnit;
        cells = new Cell[nodes];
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
        int index = (int) position;
        Cell cell = index >= 0 && index < cells.length ? cells[index] : null;
        if (cell == null) {
            return false;
        }
        float share = position - cell.position;
        into[offset + (Reading.PERIOD << shift)] = cell.period + share * cell.periodRise;
        into[offset + (Reading.CENTRE << shift)] = cell.centre + share * cell.centreRise;
        into[offset + (Reading.MEAN << shift)] = cell.mean + share * cell.meanRise;
        into[offset + (Reading.GAIN << shift)] = cell.gain + share * cell.gainRise;
        into[offset + (Reading.SOUNDING << shift)] = cell.sounding + share * cell.soundingRise;
        into[offset + (Reading.STEP_RATE << shift)] = cell.stepRate;
        return true;
    }

    /** Makes the cell that begins at a node readable, if both its ends are known. */
    void join(int index, @Nullable Tuning from, @Nullable Tuning to) {
        if (from == null || to == null) {
            return;
        }
        cells[index] = new Cell(
                index,
                from.period(),
                to.period() - from.period(),
                from.centre(),
                to.centre() - from.centre(),
                from.mean(),
                to.mean() - from.mean(),
                from.gain(),
                to.gain() - from.gain(),
                from.sounding(),
                to.sounding() - from.sounding(),
                Math.max(from.stepRate(), to.stepRate()));
        if (index == cells.length - 2) {
            cells[index + 1] = cells[index];
        }
    }
}
