package isochron.dynamics.calibration;

import isochron.dynamics.cycle.Cubic;
import isochron.dynamics.cycle.StateMetric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A record of a trajectory once round a closed orbit: from its present state to a plane that cuts across the orbit. */
final class Lap {
    /** The plane is only looked for within this fraction of the expected period. */
    private static final double PERIOD_RANGE = 0.3;

    /** A crossing of the plane that is further from the origin than this is no return. */
    private static final double FURTHEST_RETURN = 0.03;

    private static final int ROOT_BISECTIONS = 48;

    /** The orbit's direction is taken over this distance: the rates at a point say little of it in a stiff system. */
    private static final double CHORD = 1e-3;

    /** A plane that cuts across an orbit at a state on it. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
    record Plane(double[] origin, double[] normal, StateMetric metric) {
        double distance(double[] a, double[] b) {
            return IntStream.range(0, a.length)
                    .mapToDouble(i -> Math.abs(metric.gap(i, a[i], b[i])) / metric.scale(i, origin[i]))
                    .sum();
        }

        /** Negative before the plane, and positive beyond it. */
        double side(double[] state) {
            double sum = 0;
            for (int i = 0; i < state.length; i++) {
                sum += metric.gap(i, state[i], origin[i]) * normal[i];
            }
            return sum;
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

    /** The plane across the start of what has been recorded. */
    Plane planeAtStart() {
        double[] origin = stateAt(0);
        Plane plane = new Plane(origin, new double[path.size], metric());
        int step = 1;
        while (step < steps.size() && plane.distance(stateAt(times[step]), origin) < CHORD) {
            step++;
        }
        double[] ahead = stateAt(times[step]);
        Arrays.setAll(plane.normal, i -> (ahead[i] - origin[i]) / Math.pow(plane.metric.scale(i, origin[i]), 2));
        return plane;
    }

    /** Goes on to where it returns to a plane after about a period, and says whether it does. */
    boolean close(Plane plane, double period, int maxWork) {
        if (!runTo((1 + PERIOD_RANGE) * period, maxWork)) {
            return false;
        }
        double nearest = FURTHEST_RETURN;
        for (int step = stepAt((1 - PERIOD_RANGE) * period); step < steps.size(); step++) {
            double low = times[step];
            double high = times[step + 1];
            if (plane.side(stateAt(low)) < 0 && plane.side(stateAt(high)) >= 0) {
                for (int i = 0; i < ROOT_BISECTIONS; i++) {
                    double middle = (low + high) / 2;
                    if (plane.side(stateAt(middle)) < 0) {
                        low = middle;
                    } else {
                        high = middle;
                    }
                }
                double distance = plane.distance(stateAt(high), plane.origin);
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
