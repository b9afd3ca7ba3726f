package isochron.dynamics.calibration;

import isochron.dynamics.code.Autonomous;
import java.util.Arrays;
import java.util.List;

/** The histories of a trajectory's delayed states, and the lags at which they are read. */
final class DelayedValues {
    private final HybridField hybrid;
    private final double[] workspace;
    private final List<Autonomous.Delay> delays;
    private final List<Integer> sources;
    private final StateHistory[] histories;
    private final StateHistory.Reader[] readers;
    private final StateHistory.Reader endReader = new StateHistory.Reader();
    /** For each history, the longest lag so far. */
    private final double[] longestLags;

    DelayedValues(Autonomous system, HybridField hybrid, double[] parameters, double[] start) {
        this.hybrid = hybrid;
        workspace = hybrid.workspace(parameters);
        delays = system.delays();
        sources = system.delayedStates();
        histories = new StateHistory[sources.size()];
        for (int i = 0; i < histories.length; i++) {
            histories[i] = StateHistory.oneOf(histories.length);
            histories[i].restart(start[sources.get(i)]);
        }
        readers = new StateHistory.Reader[delays.size()];
        Arrays.setAll(readers, i -> new StateHistory.Reader());
        longestLags = new double[histories.length];
        findLags(start);
    }

    /** Puts the delayed values into the states that hold them. */
    void fillIn(double[] state, double time) {
        for (int i = 0; i < readers.length; i++) {
            Autonomous.Delay delay = delays.get(i);
            if (!delay.isSteady()) {
                findLags(state);
            }
            StateHistory history = histories[delay.history()];
            double then = time - workspace[hybrid.lag(i)];
            double value = readers[i].read(history, then);
            if (then > history.end()) {
                // Within the step itself, the straight line from the end of the history is bent to meet the state.
                double fraction = (then - history.end()) / (time - history.end());
                value += fraction * fraction * (state[delay.source()] - endReader.read(history, time));
            }
            state[delay.holder()] = value;
        }
    }

    /** The shortest of the lags last read that is above a floor; infinite if there is none. */
    double shortestLagAbove(double floor) {
        double shortest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < readers.length; i++) {
            double lag = workspace[hybrid.lag(i)];
            shortest = lag > floor && lag < shortest ? lag : shortest;
        }
        return shortest;
    }

    /** Adds a piece that ends at a time, by its states and rates at both ends. */
    void record(double time, double[] first, double[] firstRates, double[] last, double[] lastRates) {
        for (int i = 0; i < readers.length; i++) {
            int history = delays.get(i).history();
            longestLags[history] = Math.max(longestLags[history], workspace[hybrid.lag(i)]);
        }
        for (int i = 0; i < histories.length; i++) {
            int source = sources.get(i);
            histories[i].add(time, first[source], firstRates[source], last[source], lastRates[source], longestLags[i]);
        }
    }

    /** See {@link Trajectory#past}. A knob may lengthen a lag before its own attractor is known, so there is some to spare. */
    Past past(double origin, double period, int phases) {
        StateHistory[] copies = new StateHistory[histories.length];
        Arrays.setAll(
                copies,
                i -> histories[i].since(period > 0 ? histories[i].end() - period : origin - 2 * longestLags[i]));
        return new Past(copies, origin, period, phases, longestLag());
    }

    double longestLag() {
        return Arrays.stream(longestLags).max().orElse(0);
    }

    private void findLags(double[] state) {
        System.arraycopy(state, 0, workspace, hybrid.first(HybridField.Row.FROM), state.length);
        hybrid.lags.routine().run(workspace);
    }
}
