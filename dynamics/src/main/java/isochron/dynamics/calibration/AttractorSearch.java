package isochron.dynamics.calibration;

import isochron.dynamics.calibration.Attractor.Kind;
import isochron.dynamics.calibration.Attractor.Levels;
import isochron.dynamics.calibration.Attractor.Timing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Follows one trajectory until it is known what it settles into. It works in rounds of doubling length, counted in steps
 * since no time scale is known. Each round finds the mean of what is heard, and then looks for a state that returns on the
 * section where that mean is risen through.
 */
final class AttractorSearch {
    private static final int FIRST_WINDOW_STEPS = 200;

    /** A round looks for returns for this many windows. */
    private static final int WINDOWS_OF_RETURNS = 3;

    private static final int MIN_CROSSINGS = 3;
    private static final int MAX_TURNS = 32;

    /** A state has returned when it is this near, as a fraction of each variable's span. */
    private static final double CLOSED = 1e-6;

    /** Returns that alternate round a cycle close after two turns before they close after one. */
    private static final double NEARLY_CLOSED = 1e-3;

    /** Chaos comes close to unstable cycles by chance, but does not stay for so many turns. */
    private static final int PROOF_TURNS = 12;

    /** What is heard is at rest when it moves by less than this fraction of its size. */
    private static final double STILL = 1e-5;

    /** A variable that has all but stopped is taken to span this fraction of its greatest size. */
    private static final double MIN_SPAN = 0.01;

    /** The closer solvers resolve swings that are this much smaller against the size of their variable. */
    private static final double CLOSER_RESOLUTION = 1e-3;

    /** A round that spans less than this fraction of the one before has seen a decay, and not the whim of chaos. */
    private static final double DECAYED = 0.8;

    private static final int SPEEDING_ROUNDS = 3;
    private static final int KEPT_STATES = 32;

    @SuppressWarnings("ArrayRecordComponent") // Crossings are never compared or hashed.
    private record Crossing(double time, double[] state) {}

    final Trajectory path;
    private final Solver solver;
    private final double resolution;
    private final int budgetSteps;
    private final float[] start;
    private final TrajectoryStats sinceStart;
    /** The crossings of the latest round. */
    private final List<Crossing> crossings = new ArrayList<>();
    /** How far what is heard ranged between each of them and the next. */
    private final List<Double> swings = new ArrayList<>();

    /** How far what is heard ranged in the window of each round. */
    private final List<Double> windowSpans = new ArrayList<>();

    /** Where the latest {@link #sample} began. */
    private double phaseZeroTime;

    /** The mean time of a turn in each round that had several. */
    private final List<Double> meanTurns = new ArrayList<>();

    private double latestTurn;
    private boolean hasStopped;
    private boolean hasDived;

    AttractorSearch(Trajectory path, Solver solver, int budgetSteps) {
        this.path = path;
        this.solver = solver;
        this.budgetSteps = budgetSteps;
        resolution = solver == Solver.EXPLICIT ? 1 : CLOSER_RESOLUTION;
        start = floats(path.after);
        sinceStart = new TrajectoryStats(path);
    }

    /** Goes on from where another search has ended, with a trajectory that has not yet stepped. */
    void continueFrom(AttractorSearch earlier) {
        ((AdaptiveTrajectory) path).startAt(earlier.path.after, earlier.path.peaks);
        sinceStart.heard.note(earlier.sinceStart.heard.min);
        sinceStart.heard.note(earlier.sinceStart.heard.max);
    }

    /** Whether the search has ended because what is heard no longer moved. */
    boolean hasStopped() {
        return hasStopped;
    }

    /** Whether a variable has become too small for the solver to follow, so that its return may come at the wrong time. */
    boolean hasDived() {
        return hasDived;
    }

    /** The steps for each turn of the latest round, or all of them if it had none. */
    int stepsPerTurn() {
        return WINDOWS_OF_RETURNS * (FIRST_WINDOW_STEPS << (windowSpans.size() - 1)) / Math.max(1, crossings.size());
    }

    /**
     * Judges by what has been seen after {@code enoughSteps}, unless that is hardly a turn and the budget has room. It gives
     * up after {@code turnlessSteps} without any turn.
     */
    Attractor run(int enoughSteps, int turnlessSteps) {
        double formerSpan = 0;
        for (int window = FIRST_WINDOW_STEPS; ; window *= 2) {
            TrajectoryStats seen = new TrajectoryStats(path);
            double from = path.time;
            for (int i = 0; i < window && step(); i++) {
                seen.addRoughly();
            }
            windowSpans.add(seen.heard.span());
            hasDived = seen.fallsBelow(solver.depth);
            if (path.escaped || !Double.isFinite(seen.mean())) {
                return escape();
            } else if (seen.heard.span() <= Math.min(formerSpan, stillSpan())
                    && (solver == Solver.EXPLICIT || seen.isStill(STILL))
                    && path.time - from >= path.memory()) {
                hasStopped = true;
                return silent(Kind.REST, path.field.heard(path.after));
            }
            // A stiff system that creeps goes twice as far in twice the steps. One at rest does not.
            formerSpan = 1.5 * seen.heard.span();
            int turns = seekReturn(seen, WINDOWS_OF_RETURNS * window);
            if (crossings.size() > PROOF_TURNS) {
                meanTurns.add((back(0).time - crossings.get(0).time) / (crossings.size() - 1));
            }
            if (path.escaped) {
                return escape();
            } else if (turns > 0) {
                return cycle(turns, true);
            } else if (path.work + 2 * (WINDOWS_OF_RETURNS + 1) * window
                    > (latestTurn == 0
                            ? turnlessSteps
                            : crossings.size() < MIN_CROSSINGS ? budgetSteps : enoughSteps)) {
                return unsettled(seen);
            }
        }
    }

    /** After {@link #run} has found a cycle: what is heard over one period, at equal steps from phase 0. */
    double[] waveform(Attractor cycle, int samples) {
        double[] heard = new double[samples];
        sample(
                new PoincareSection(path, cycle.mean(), cycle.min()),
                cycle.period(),
                samples,
                (state, i) -> heard[i] = path.field.heard(state));
        return heard;
    }

    /** What is heard is at rest while it moves by less than this. */
    double stillSpan() {
        double size = Math.max(-sinceStart.heard.min, sinceStart.heard.max);
        return STILL * Math.min(size, sinceStart.heard.span() + resolution * size);
    }

    private boolean step() {
        if (!path.escaped && path.step()) {
            sinceStart.addRoughly();
        }
        return !path.escaped;
    }

    /** The turns after which the state returns, or 0 if it does not. */
    private int seekReturn(TrajectoryStats seen, int steps) {
        PoincareSection section = new PoincareSection(path, seen.mean(), seen.heard.min);
        double[] spans = seen.spans();
        crossings.clear();
        swings.clear();
        Extent swing = new Extent();
        int returns = 0;
        double returningSince = path.time;
        for (int i = 0; i < steps && step(); i++) {
            swing.note(path.field.heard(path.after));
            if (section.isCrossed()) {
                double fraction = section.fraction();
                Crossing crossing = new Crossing(path.timeAt(fraction), new double[path.size]);
                path.stateAt(fraction, crossing.state);
                crossings.add(crossing);
                if (crossings.size() > 1) {
                    latestTurn = crossing.time - back(1).time;
                    swings.add(swing.span());
                }
                swing = new Extent();
                int turns = turnsToReturn(spans, CLOSED);
                returns = turns > 0 ? returns + 1 : 0;
                returningSince = returns == 1 ? back(turns).time : returningSince;
                // With a delay, the state must have gone on returning for as long as the lag.
                boolean outlastsLags = crossing.time - returningSince >= path.memory();
                boolean isPlain = turns == 1 && crossings.size() <= PROOF_TURNS;
                if (outlastsLags && (isPlain || returns > PROOF_TURNS + 2 * turns)) {
                    return turnsToReturn(spans, NEARLY_CLOSED);
                }
            }
        }
        return 0;
    }

    private Crossing back(int turns) {
        return crossings.get(crossings.size() - 1 - turns);
    }

    private int turnsToReturn(double[] spans, double nearness) {
        for (int turns = 1; turns <= Math.min(MAX_TURNS, crossings.size() - 1); turns++) {
            if (areNear(back(0).state, back(turns).state, spans, nearness)) {
                return turns;
            }
        }
        return 0;
    }

    private boolean areNear(double[] a, double[] b, double[] spans, double nearness) {
        for (int i = 0; i < a.length; i++) {
            if (Math.abs(path.gap(a, b, i)) > nearness * (spans[i] + resolution * MIN_SPAN * path.peaks[i])) {
                return false;
            }
        }
        return true;
    }

    /** Measures one more period closely. */
    private Attractor cycle(int turnsRoundSection, boolean isClosed) {
        double period = back(0).time - back(turnsRoundSection).time;
        double from = path.time;
        int limit = path.work + budgetSteps;
        TrajectoryStats lap = new TrajectoryStats(path);
        while (path.time < from + period && path.work < limit && step()) {
            lap.addBetween(from, from + period);
        }
        int steps = path.work + budgetSteps - limit;
        hasDived = lap.fallsBelow(solver.depth);
        double[][] states = new double[KEPT_STATES][];
        PoincareSection section = new PoincareSection(path, lap.mean(), lap.heard.min);
        int turns = sample(section, period, KEPT_STATES, (state, i) -> states[i] = state.clone());
        if (path.escaped || !Double.isFinite(lap.mean())) {
            return escape();
        }
        float[][] kept = Arrays.stream(states).map(AttractorSearch::floats).toArray(float[][]::new);
        EqualSteps.Need equalSteps = equalSteps(period, lap.spans(), states);
        Attractor.Trace trace = new Attractor.Trace(solver, states[0], path.peaks.clone(), steps, isClosed);
        Timing timing = new Timing(period, turns, equalSteps);
        return new Attractor(Kind.CYCLE, timing, lap.levels(), start, kept, lap.spans(), trace)
                .withPast(path.past(phaseZeroTime, period, KEPT_STATES));
    }

    private EqualSteps.Need equalSteps(double period, double[] spans, double[][] states) {
        if (path.system.isMap()
                || path.system.timeState() >= 0
                || path instanceof HybridTrajectory
                || solver == Solver.IMPLICIT) {
            return EqualSteps.Need.ENDLESS;
        }
        Arrays.setAll(spans, i -> spans[i] + MIN_SPAN * path.peaks[i] + Float.MIN_NORMAL);
        double[] slowest = Collections.min(List.of(states), Comparator.comparingDouble(state -> speed(state, spans)));
        return new EqualSteps(path, period, spans, slowest).fewest();
    }

    private double speed(double[] state, double[] spans) {
        path.field.rules(state, path.scratch);
        return IntStream.range(0, spans.length)
                .mapToDouble(i -> Math.abs(path.scratch[i]) / spans[i])
                .sum();
    }

    /** Visits one period at equal steps from the next crossing of a section, and counts the crossings in it. */
    private int sample(PoincareSection section, double period, int samples, ObjIntConsumer<double[]> visitor) {
        int limit = path.work + budgetSteps;
        boolean hasCrossed = false;
        while (!hasCrossed && path.work < limit && step()) {
            hasCrossed = section.isCrossed();
        }
        double from = path.timeAt(section.fraction());
        phaseZeroTime = from;
        double lastTime = from + period * (samples - 1) / samples;
        double[] state = new double[path.size];
        int turns = 1;
        for (int i = 0; i < samples; i++) {
            double time = from + period * i / samples;
            while (path.time < time && path.work < limit && step()) {
                turns += section.isCrossed() && path.timeAt(section.fraction()) < lastTime ? 1 : 0;
            }
            path.stateAt(Math.min(1, path.fractionAt(time)), state);
            visitor.accept(state, i);
        }
        return turns;
    }

    /** Judges a trajectory that has not closed within the budget. */
    private Attractor unsettled(TrajectoryStats seen) {
        AmplitudeTrend trend = AmplitudeTrend.of(swings);
        if (trend == AmplitudeTrend.DYING || (trend == AmplitudeTrend.NONE && isDecaying())) {
            return silent(Kind.REST, seen.mean());
        } else if (trend == AmplitudeTrend.EXPLODING || isSpeedingUp()) {
            return escape();
        } else if (crossings.size() < 2) {
            return silent(Kind.UNKNOWN, path.field.heard(path.after));
        } else if (isNearlyClosed(seen.spans()) || trend == AmplitudeTrend.SETTLING) {
            return cycle(1, false);
        }
        int turns = crossings.size() - 1;
        float[][] states = new float[KEPT_STATES][];
        Past past = path.past(back(0).time, 0, 1);
        for (int i = 0; i < KEPT_STATES; i++) {
            states[i] = floats(back(past.isKnown() ? 0 : i % turns).state);
        }
        double meanTurn = (back(0).time - back(turns).time) / turns;
        return new Attractor(Kind.CHAOS, Timing.ofOneTurn(meanTurn), seen.levels(), start, states, seen.spans())
                .withPast(past);
    }

    /**
     * Whether it has turned, and has shrunk by more in each of the last rounds, as they get longer. That holds for a lightly
     * damped system also where its modes beat, or where it has got too small to cross the section that the window set.
     */
    private boolean isDecaying() {
        int last = windowSpans.size() - 1;
        if (last < 2 || latestTurn == 0) {
            return false;
        }
        double latest = windowSpans.get(last) / windowSpans.get(last - 1);
        double earlier = windowSpans.get(last - 1) / windowSpans.get(last - 2);
        return latest < DECAYED && latest < earlier && earlier < Math.pow(latest, 0.25);
    }

    /** Whether the turns have got much faster in each of the last rounds: a variable that is not heard is running off. */
    private boolean isSpeedingUp() {
        int rounds = meanTurns.size();
        return rounds > SPEEDING_ROUNDS
                && IntStream.range(rounds - SPEEDING_ROUNDS, rounds)
                        .allMatch(i -> meanTurns.get(i) < DECAYED * meanTurns.get(i - 1));
    }

    /** Whether each of the latest turns has nearly closed, as those of a cycle that is slow to settle do. */
    private boolean isNearlyClosed(double[] spans) {
        return IntStream.range(0, Math.min(PROOF_TURNS, crossings.size() - 1))
                .allMatch(i -> areNear(back(i).state, back(i + 1).state, spans, NEARLY_CLOSED));
    }

    private Attractor silent(Kind kind, double level) {
        double reach = Math.max(sinceStart.heard.max - level, level - sinceStart.heard.min);
        double period = path.restingPeriod().orElse(latestTurn);
        Levels levels = new Levels(level - reach, level + reach, level);
        return new Attractor(
                kind, Timing.ofOneTurn(period), levels, start, new float[][] {floats(path.after)}, sinceStart.spans());
    }

    private Attractor escape() {
        return new Attractor(
                Kind.ESCAPE,
                Timing.ofOneTurn(0),
                new Levels(0, 0, 0),
                start,
                new float[][] {start},
                new double[path.size]);
    }

    private static float[] floats(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }
}
