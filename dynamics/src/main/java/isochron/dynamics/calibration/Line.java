package isochron.dynamics.calibration;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The short way to read a grid along one parameter, for when that is modulated at audio rate: in {@link LinePiece}s that are as
 * long as a cubic allows. Threads: any.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class Line {
    /** The fewest cells that a cubic spans. */
    private static final int MIN_CUBIC_CELLS = 4;

    private final int parameter;
    private final float low;
    private final float cellsPerUnit;

    /** For each cell whose ends are known, the straight line between them. */
    private final @Nullable LinePiece[] chords;

    /** For each cell of a stretch that has been {@linkplain #fit fitted}, the piece that covers it. */
    private final @Nullable LinePiece[] fitted;

    Line(int parameter, float low, float cellsPerUnit, int nodes) {
        this.parameter = parameter;
        this.low = low;
        this.cellsPerUnit = cellsPerUnit;
        chords = new LinePiece[nodes - 1];
        fitted = new LinePiece[nodes - 1];
    }

    /** The parameter that the line runs along. */
    public int parameter() {
        return parameter;
    }

    /**
     * Writes the numbers of the {@link Reading} that a {@link Tracker} would make, {@code 2^shift} floats apart.
     *
     * @return false, with nothing written, where that would need calibration
     */
    public boolean read(float value, float[] into, int offset, int shift) {
        int cell = cellAt(value);
        LinePiece chord = chords[cell];
        for (int number = 0; chord != null && number < Reading.SIZE; number++) {
            into[offset + (number << shift)] = chord.at(number, (value - low) * cellsPerUnit - cell);
        }
        return chord != null;
    }

    /** The {@link Tracker#stepShare} at a value that can be {@link #read}. */
    public float stepShare(float value) {
        LinePiece chord = chords[cellAt(value)];
        return chord == null ? 1 : chord.stepShare();
    }

    int cellAt(float value) {
        return Math.max(0, Math.min(chords.length - 1, (int) ((value - low) * cellsPerUnit)));
    }

    @Nullable
    LinePiece chord(int cell) {
        return chords[cell];
    }

    @Nullable
    LinePiece fitted(int cell) {
        return fitted[cell];
    }

    /** Makes the cell that begins at a node readable, if both its ends are known. */
    void join(int index, @Nullable CycleTuning from, @Nullable CycleTuning to) {
        if (from != null && to != null) {
            chords[index] = piece(index, List.of(from, to));
        }
    }

    /** Covers the cells between some nodes, a power of two of them, with the longest pieces that fit. */
    void fit(int first, List<CycleTuning> nodes) {
        int cells = nodes.size() - 1;
        LinePiece whole = cells == 1 || cells >= MIN_CUBIC_CELLS ? piece(first, nodes) : null;
        if (whole != null && (cells == 1 || whole.fits(nodes))) {
            Arrays.fill(fitted, first, first + cells, whole);
        } else {
            fit(first, nodes.subList(0, cells / 2 + 1));
            fit(first + cells / 2, nodes.subList(cells / 2, cells + 1));
        }
    }

    private LinePiece piece(int first, List<CycleTuning> nodes) {
        return new LinePiece(
                parameter, low + first / cellsPerUnit, low + (first + nodes.size() - 1) / cellsPerUnit, nodes);
    }
}
