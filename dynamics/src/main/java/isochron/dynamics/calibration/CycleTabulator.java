package isochron.dynamics.calibration;

import isochron.dynamics.cycle.Cubic;
import isochron.dynamics.cycle.SettledCycle;
import isochron.dynamics.cycle.StateMetric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes a {@link SettledCycle}: goes once round a cycle, finds whether it attracts, and fits as few cubics as will do. */
final class CycleTabulator {
    /** The error of a piece. It is the same in each period, so it only bends the wave: by -100 dB. */
    private static final double TOLERANCE = 1e-5;

    /** A live state is put back on a neutral cycle again and again, so there the error would be heard as noise. */
    private static final double NEUTRAL_TOLERANCE = 1e-7;

    /** A piece of this fraction of the period is taken as it is: it holds a jump in what is heard. */
    private static final double SHORTEST_PIECE = 1e-9;

    private static final int MAX_PIECES = 20_000;

    /** An orbit that misses its own start by more than this is still growing or decaying. */
    private static final double CLOSED = 1e-6;

    /** How far the state is moved off the cycle to see whether it comes back. */
    private static final double DISPLACEMENT = 2e-4;

    /** It does not if a lap changes less than this fraction of what is left of the displacement. */
    private static final double NEUTRAL_CHANGE = 1e-3;

    /** Enough for the directions that do attract to die away. */
    private static final int DISPLACED_LAPS = 6;

    private final Lap lap;
    private final StateMetric metric;
    private final double tolerance;
    private final double heardSpan;
    /** What the heard value ends beyond its start. It is spread over the period, so that the table has no jump. */
    private final double heardGap;

    private final List<Double> starts = new ArrayList<>();
    private final List<double[]> pieces = new ArrayList<>();

    private CycleTabulator(Lap lap, StateMetric metric, double tolerance, double heardSpan) {
        this.lap = lap;
        this.metric = metric;
        this.tolerance = tolerance;
        this.heardSpan = heardSpan;
        heardGap = lap.path.field.heard(lap.stateAt(lap.duration())) - lap.path.field.heard(lap.stateAt(0));
    }

    /**
     * The table of a cycle, unless it cannot be followed round again.
     *
     * @param origin its state at phase 0
     * @param paths starts a trajectory at a state
     */
    static Optional<SettledCycle> tabulate(
            Attractor cycle, double[] origin, Function<double[], AdaptiveTrajectory> paths, int maxWork) {
        Lap lap = new Lap(paths.apply(origin));
        if (!lap.runTo(cycle.period(), maxWork)) {
            return Optional.empty();
        }
        Lap.Section section = lap.sectionsAtStart().stream()
                .filter(each -> lap.close(each, cycle.period(), maxWork))
                .findFirst()
                .orElse(null);
        if (section == null) {
            return Optional.empty();
        }
        StateMetric metric = section.metric();
        double period = lap.duration();
        boolean isNeutral = section.distance(lap.stateAt(period), origin) < CLOSED
                && keepsDisplacement(section, period, paths, maxWork, DISPLACEMENT);
        CycleTabulator table =
                new CycleTabulator(lap, metric, isNeutral ? NEUTRAL_TOLERANCE : TOLERANCE, cycle.max() - cycle.min());
        table.fit(0, period);
        double[] knots = Stream.concat(table.starts.stream(), Stream.of(period))
                .mapToDouble(time -> time / period)
                .toArray();
        return table.pieces.size() > MAX_PIECES
                ? Optional.empty()
                : Optional.of(
                        new SettledCycle(period, isNeutral, metric, knots, table.pieces.toArray(double[][]::new)));
    }

    /** Whether the cycle has a second Floquet multiplier of 1. */
    private static boolean keepsDisplacement(
            Lap.Section section,
            double period,
            Function<double[], AdaptiveTrajectory> paths,
            int maxWork,
            double displacement) {
        double[] origin = section.origin();
        double[] state = origin.clone();
        // Unequal amounts, so that it is unlikely to lie along the cycle, or along a level of what is conserved.
        Arrays.setAll(state, i -> state[i] + displacement * section.metric().scale(i, state[i]) / (1 + i * Math.E));
        double first = section.distance(state, origin);
        for (int i = 0; i < DISPLACED_LAPS; i++) {
            Lap lap = new Lap(paths.apply(state.clone()));
            if (!lap.close(section, period, maxWork)) {
                // It may have been moved across a separatrix.
                return displacement > 0 && keepsDisplacement(section, period, paths, maxWork, -displacement);
            }
            double[] end = lap.stateAt(lap.duration());
            double left = section.distance(end, origin);
            if (left < 0.02 * first) {
                return false;
            } else if (section.distance(end, state) < NEUTRAL_CHANGE * left) {
                return true;
            }
            System.arraycopy(end, 0, state, 0, state.length);
        }
        return false;
    }

    /** Halves a stretch by its steps, which crowd where much happens, until each part is near enough to a cubic. */
    private void fit(double from, double to) {
        double[] piece = Cubic.through(Cubic.NODES.stream()
                .map(node -> valuesAt(from + node * (to - from)))
                .toArray(double[][]::new));
        int first = lap.stepAt(from);
        int last = lap.stepAt(Math.nextDown(to));
        if (to - from < SHORTEST_PIECE * lap.duration()
                || pieces.size() > MAX_PIECES
                || fits(piece, from, to, first, last)) {
            starts.add(from);
            pieces.add(piece);
        } else {
            double middle = last > first ? lap.startOf((first + last + 1) / 2) : (from + to) / 2;
            fit(from, middle);
            fit(middle, to);
        }
    }

    private boolean fits(double[] piece, double from, double to, int first, int last) {
        boolean fits = fitsAt(piece, from, to, (from + to) / 2) && fitsAt(piece, from, to, from + 0.1 * (to - from));
        for (int step = first + 1; fits && step <= last; step++) {
            fits = fitsAt(piece, from, to, lap.startOf(step));
        }
        return fits;
    }

    private boolean fitsAt(double[] piece, double from, double to, double time) {
        double[] values = valuesAt(time);
        for (int i = 0; i < values.length; i++) {
            double allowed = i < lap.path.size ? tolerance * metric.scale(i, values[i]) : TOLERANCE * heardSpan;
            if (!(Math.abs(Cubic.at(piece, i, (time - from) / (to - from)) - values[i]) <= allowed)) {
                return false;
            }
        }
        return true;
    }

    /** The state, and then what is heard. */
    private double[] valuesAt(double time) {
        double[] state = lap.stateAt(time);
        double[] values = Arrays.copyOf(state, state.length + 1);
        values[state.length] = lap.path.field.heard(state) - heardGap * time / lap.duration();
        return values;
    }
}
