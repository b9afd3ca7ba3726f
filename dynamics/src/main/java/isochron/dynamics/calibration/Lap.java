package isochron.dynamics.calibration;

import isochron.dynamics.cycle.Cubic;
import isochron.dynamics.cycle.StateMetric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A record of a trajectory once round a closed orbit: from its present state to a section that cuts across the orbit. */
final class Lap {
    /** The section is only looked for within this fraction of the expected period. */
    private static final double PERIOD_RANGE = 0.3;

    /** A crossing of the section that is further from the origin than this is no return. */
    private static final double FURTHEST_RETURN = 0.03;

    private static final int ROOT_BISECTIONS = 48;

    /** The orbit's direction is taken over this distance: the rates at a point say little of it in a stiff system. */
    private static final double CHORD = 1e-3;

    /**
     * A surface that cuts across an orbit at a state on it.
     *
     * @param side negative before the surface, and positive beyond it
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
    record Section(double[] origin, ToDoubleFunction<double[]> side, StateMetric metric) {
        double distance(double[] a, double[] b) {
            return IntStream.range(0, a.length)
                    .mapToDouble(i -> Math.abs(metric.gap(i, a[i], b[i])) / metric.scale(i, origin[i]))
                    .sum();
        }
    }

    final AdaptiveTrajectory path;
    /** The cubics of each step. Angles are not wrapped. */
    private final List<double[]> steps = new ArrayList<>();

    private double[] times = new double[64];
    private double duration;

    /** Takes a trajectory that has not yet stepped. */
    Lap(AdaptiveTrajectory path) {
        this.path = path;
    }

    /** Goes on until this time, and says whether it got there. */
    boolean runTo(double time, int maxWork) {
        while (path.time < time && path.work < maxWork && path.step()) {
            if (path.time > times[steps.size()]) {
                recordStep();
            }
        }
        duration = Math.min(time, path.time);
        return !path.escaped && path.time >= time;
    }

    /** Sections across the start of what has been recorded, the better first. */
    List<Section> sectionsAtStart() {
        double[] origin = stateAt(0);
        StateMetric metric = metric();
        double level = path.field.heard(origin);
        // Where the orbit turns a sharp corner, it only touches the plane that is normal to its way ahead.
        Section ofHeard = new Section(origin, state -> path.field.heard(state) - level, metric);
        int step = 1;
        while (step < steps.size() && ofHeard.distance(stateAt(times[step]), origin) < CHORD) {
            step++;
        }
        double[] ahead = stateAt(times[step]);
        double[] normal = new double[path.size];
        Arrays.setAll(normal, i -> (ahead[i] - origin[i]) / Math.pow(metric.scale(i, origin[i]), 2));
        ToDoubleFunction<double[]> side = state -> {
            double sum = 0;
            for (int i = 0; i < state.length; i++) {
                sum += metric.gap(i, state[i], origin[i]) * normal[i];
            }
            return sum;
        };
        return List.of(new Section(origin, side, metric), ofHeard);
    }

    /** Goes on to where it returns to a section after about a period, and says whether it does. */
    boolean close(Section section, double period, int maxWork) {
        if (!runTo((1 + PERIOD_RANGE) * period, maxWork)) {
            return false;
        }
        double nearest = FURTHEST_RETURN;
        for (int step = stepAt((1 - PERIOD_RANGE) * period); step < steps.size(); step++) {
            double low = times[step];
            double high = times[step + 1];
            if (section.side.applyAsDouble(stateAt(low)) < 0 && section.side.applyAsDouble(stateAt(high)) >= 0) {
                for (int i = 0; i < ROOT_BISECTIONS; i++) {
                    double middle = (low + high) / 2;
                    if (section.side.applyAsDouble(stateAt(middle)) < 0) {
                        low = middle;
                    } else {
                        high = middle;
                    }
                }
                double distance = section.distance(stateAt(high), section.origin);
                duration = distance < nearest ? high : duration;
                nearest = Math.min(nearest, distance);
            }
        }
        return nearest < FURTHEST_RETURN;
    }

    double duration() {
        return duration;
    }

    /** The step that holds a time. */
    int stepAt(double time) {
        int found = Arrays.binarySearch(times, 0, steps.size(), time);
        return Math.max(0, found >= 0 ? found : -found - 2);
    }

    double startOf(int step) {
        return times[step];
    }

    double[] stateAt(double time) {
        int step = stepAt(time);
        double s = (time - times[step]) / (times[step + 1] - times[step]);
        double[] state = new double[path.size];
        for (int i = 0; i < state.length; i++) {
            state[i] = Cubic.at(steps.get(step), i, s);
        }
        return state;
    }

    private StateMetric metric() {
        double[] min = new double[path.size];
        double[] max = new double[path.size];
        boolean[] isAngle = new boolean[path.size];
        for (int i = 0; i < path.size; i++) {
            Extent extent = new Extent();
            for (double[] step : steps) {
                extent.note(Cubic.at(step, i, 0));
            }
            min[i] = extent.min;
            max[i] = extent.max;
            isAngle[i] = path.system.isAngle(i);
        }
        return new StateMetric(min, max, isAngle, !path.hasSwitches);
    }

    private void recordStep() {
        double[][] values = new double[Cubic.TERMS][path.size];
        for (int node = 0; node < values.length; node++) {
            path.stateAt(Cubic.NODES.get(node), values[node]);
        }
        double[] terms = Cubic.through(values);
        for (int i = 0; i < path.size && !steps.isEmpty(); i++) {
            if (path.system.isAngle(i)) {
                terms[Cubic.TERMS * i] = Cubic.at(steps.get(steps.size() - 1), i, 1);
            }
        }
        steps.add(terms);
        times = steps.size() < times.length ? times : Arrays.copyOf(times, 2 * times.length);
        times[steps.size()] = path.time;
    }
}
