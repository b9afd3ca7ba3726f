package isochron.dynamics.calibration;

import org.jspecify.annotations.Nullable;

/**
 * The short way to read a grid along one parameter, for when that is modulated at audio rate. Threads: any.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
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
            float stepRate,
            float stepShare) {}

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
        Cell cell = cellAt(position);
        if (cell == null) {
            return false;
        }
        float fraction = position - cell.position;
        into[offset + (Reading.PERIOD << shift)] = cell.period + fraction * cell.periodRise;
        into[offset + (Reading.CENTRE << shift)] = cell.centre + fraction * cell.centreRise;
        into[offset + (Reading.MEAN << shift)] = cell.mean + fraction * cell.meanRise;
        into[offset + (Reading.GAIN << shift)] = cell.gain + fraction * cell.gainRise;
        into[offset + (Reading.SOUNDING << shift)] = cell.sounding + fraction * cell.soundingRise;
        into[offset + (Reading.STEP_RATE << shift)] = cell.stepRate;
        return true;
    }

    /** The {@link Tracker#stepShare} at a value that can be {@link #read}. */
    public float stepShare(float value) {
        Cell cell = cellAt((value - low) * cellsPerUnit);
        return cell == null ? 1 : cell.stepShare;
    }

    private @Nullable Cell cellAt(float position) {
        int index = (int) position;
        return index >= 0 && index < cells.length ? cells[index] : null;
    }

    /** Makes the cell that begins at a node readable, if both its ends are known. */
    void join(int index, @Nullable CycleTuning from, @Nullable CycleTuning to) {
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
                Math.max(from.stepRate(), to.stepRate()),
                Math.max(from.stepShare(), to.stepShare()));
        if (index == cells.length - 2) {
            cells[index + 1] = cells[index];
        }
    }
}
