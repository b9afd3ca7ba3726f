package isochron.app.map;

import isochron.api.VoiceRule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** A map as it fills, from coarse to fine. Any number of threads may fill it while others look at it. */
public final class ParameterMap {
    /** The first pass measures at least so many cells along each side, and fewer than twice as many. */
    private static final int FIRST_PASS_SIDE = 4;

    private final MapRequest request;
    private final double[] values;
    private final BitSet measured = new BitSet();

    /** The cells to measure, as row times side plus column: a queue for each pass. */
    private final List<Queue<Integer>> passes = new ArrayList<>();

    private final int firstPassCells;
    private @Nullable String fault;

    public ParameterMap(MapRequest request) {
        this.request = request;
        int side = request.cells();
        values = new double[side * side];
        Arrays.fill(values, Double.NaN);
        int coarsest = Math.max(1, Integer.highestOneBit(side / FIRST_PASS_SIDE));
        for (int stride = coarsest; stride > 0; stride /= 2) {
            Queue<Integer> pass = new ArrayDeque<>();
            for (int row = 0; row < side; row += stride) {
                for (int column = 0; column < side; column += stride) {
                    if (stride == coarsest || (row | column) % (2 * stride) != 0) {
                        pass.add(row * side + column);
                    }
                }
            }
            passes.add(pass);
        }
        firstPassCells = passes.get(0).size();
    }

    public MapRequest request() {
        return request;
    }

    /**
     * Measures cells until none are left or the thread is interrupted. A later call carries on.
     *
     * @param betweenRuns called after each few cells
     */
    public void fill(Runnable betweenRuns) {
        fill(VoiceRule.MAX_VOICES, betweenRuns);
    }

    void fill(int mostCellsAtOnce, Runnable betweenRuns) {
        MapSampler sampler = new MapSampler(request, mostCellsAtOnce);
        int side = request.cells();
        for (List<Integer> cells = take(sampler.voices()); !cells.isEmpty(); cells = take(sampler.voices())) {
            try {
                store(
                        cells,
                        sampler.sample(cells.stream()
                                .map(cell -> request.point(cell % side, cell / side))
                                .toList()));
            } catch (CancellationException interrupted) {
                giveBack(cells);
                return;
            }
            betweenRuns.run();
        }
    }

    /** The fraction of the cells that have been measured, 0..1. */
    public synchronized double progress() {
        return (double) measured.cardinality() / values.length;
    }

    /** Whether the whole plane has been covered, however coarsely. */
    public synchronized boolean hasPicture() {
        return measured.cardinality() >= firstPassCells;
    }

    /** How the module failed, if it did in any cell. Those cells are blank. */
    public synchronized Optional<String> fault() {
        return Optional.ofNullable(fault);
    }

    /** The map as it stands. A cell that has not been measured has the value of a near one that has. */
    public synchronized MapPicture picture() {
        int side = request.cells();
        double[] filled = values.clone();
        for (int cell = measured.nextClearBit(0); cell < filled.length; cell = measured.nextClearBit(cell + 1)) {
            for (int stride = 2; stride <= side; stride *= 2) {
                int near = nearest(cell / side, stride) * side + nearest(cell % side, stride);
                if (measured.get(near)) {
                    filled[cell] = values[near];
                    break;
                }
            }
        }
        return new MapPicture(request, filled, measured.cardinality() == filled.length);
    }

    private int nearest(int index, int stride) {
        return Math.min((index + stride / 2) / stride, (request.cells() - 1) / stride) * stride;
    }

    private synchronized List<Integer> take(int most) {
        List<Integer> cells = new ArrayList<>();
        for (Queue<Integer> pass : passes) {
            while (!pass.isEmpty() && cells.size() < most) {
                cells.add(pass.remove());
            }
            if (!cells.isEmpty()) {
                break;
            }
        }
        return cells;
    }

    private synchronized void giveBack(List<Integer> cells) {
        passes.get(0).addAll(cells);
    }

    private synchronized void store(List<Integer> cells, MapSampler.Readings readings) {
        for (int i = 0; i < cells.size(); i++) {
            values[cells.get(i)] = readings.values().get(i);
            measured.set(cells.get(i));
        }
        fault = readings.fault().orElse(fault);
    }
}
