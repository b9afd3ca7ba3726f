package isochron.dynamics.calibration;

import isochron.dynamics.calibration.Attractor.Kind;
import isochron.dynamics.code.Autonomous;
import isochron.dynamics.cycle.SettledCycle;
import isochron.dynamics.language.Equations;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Calibrates one system. Each answer follows from the parameters alone, and takes a bounded number of steps: usually a
 * thousand for a cycle. Threads: any, but not a live audio thread.
 */
public final class Calibrator {
    /** Seven rounds: several hundred turns of a chaotic flow. */
    private static final int THOROUGH_STEPS = 110_000;

    /** Four rounds. */
    private static final int QUICK_STEPS = 14_000;

    /** A system whose rules have more nodes than this gets fewer steps in proportion. */
    private static final int ORDINARY_COST = 200;

    /** An explicit solver that takes more steps than this for a turn is held back by stiffness, or by a switch. */
    private static final int STIFF_STEPS_PER_TURN = 2000;

    /** A swing of less than this fraction of its mean is too small for the explicit solver to judge. */
    private static final double SMALL_SWING = 1e-3;

    private static final int DRIFT_SEARCHES = 3;

    /** A search, and what it has found. */
    private record Result(AttractorSearch search, Attractor found) {}

    private final Equations equations;
    private final VectorField field;
    private final boolean isPlainFlow;
    private @Nullable SmoothedSwitches smoothed;

    /** Compiles the system. A state that runs on for ever, and in which the system is periodic, is taken as an angle. */
    public Calibrator(Equations equations) {
        this.equations = UndeclaredAngles.declared(equations);
        field = new VectorField(Autonomous.of(this.equations));
        isPlainFlow = !field.system.isMap() && !field.system.isHybrid();
    }

    /** What the system settles into, with a value for each parameter in the order of the text. */
    public Attractor attractor(double... parameters) {
        return settle(parameters, THOROUGH_STEPS).found;
    }

    /**
     * One settled period of what is heard, scaled to span -1..1, at equal steps from where it rises through its mean.
     * Empty where there is no cycle.
     */
    public Optional<double[]> cycle(double[] parameters, int samples) {
        Result result = settle(parameters, THOROUGH_STEPS);
        Attractor found = result.found;
        if (found.kind() != Kind.CYCLE) {
            return Optional.empty();
        }
        double[] waveform = result.search.waveform(found, samples);
        for (int i = 0; i < samples; i++) {
            waveform[i] = (2 * waveform[i] - found.max() - found.min()) / (found.max() - found.min());
        }
        return Optional.of(waveform);
    }

    /** As {@link #attractor}, but giving up sooner on what is slow to settle. */
    Attractor quickAttractor(double[] parameters) {
        return settle(parameters, QUICK_STEPS).found;
    }

    /** The table of an attractor that was found at these parameters, if it is a cycle that has one. */
    Optional<SettledCycle> tabulate(Attractor attractor, double[] parameters) {
        Attractor.Trace trace = attractor.trace;
        if (trace == null || !isPlainFlow || field.system.timeState() >= 0) {
            return Optional.empty();
        }
        Function<double[], AdaptiveTrajectory> paths = state -> {
            AdaptiveTrajectory path =
                    trajectory(trace.solver() == Solver.IMPLICIT ? Solver.IMPLICIT : Solver.PRECISE, parameters);
            path.startAt(state, trace.peaks());
            return path;
        };
        return CycleTabulator.tabulate(attractor, trace.origin(), paths, THOROUGH_STEPS);
    }

    /** The table of the orbit through a state, if that closes and nothing pulls a state back to it. */
    Optional<SettledCycle> neutralOrbit(double[] state, double[] parameters) {
        AdaptiveTrajectory path = trajectory(Solver.PRECISE, parameters);
        path.startAt(state, Arrays.stream(state).map(Math::abs).toArray());
        Attractor found =
                new AttractorSearch(path, Solver.PRECISE, THOROUGH_STEPS / weight()).run(QUICK_STEPS, QUICK_STEPS);
        return tabulate(found, parameters).filter(SettledCycle::isNeutral);
    }

    /** Whether an attractor that was found at these parameters has no period, and keeps volumes. */
    boolean isConservativeChaos(Attractor attractor, double[] parameters) {
        return isPlainFlow
                && attractor.kind() == Kind.CHAOS
                && Divergence.vanishes(trajectory(Solver.EXPLICIT, parameters), attractor.period());
    }

    /** The variables of a state, with those that stand in for time. */
    int size() {
        return field.size;
    }

    /** The system as it is calibrated, with all its angles declared. */
    Equations equations() {
        return equations;
    }

    /** How many times an ordinary system's work a step takes. */
    int weight() {
        return 1 + field.cost / ORDINARY_COST;
    }

    /** Tries the explicit solver, and then another where that cannot be trusted. */
    private Result settle(double[] parameters, int enoughSteps) {
        int expected = field.system.equations().parameters().size();
        if (parameters.length != expected) {
            throw new IllegalArgumentException(parameters.length + " values for " + expected + " parameters");
        }
        int budget = THOROUGH_STEPS / weight();
        AttractorSearch search = new AttractorSearch(Trajectory.of(field, parameters), Solver.EXPLICIT, budget);
        Result result =
                new Result(search, search.run(enoughSteps / weight(), isPlainFlow ? QUICK_STEPS / weight() : budget));
        if (field.system.noises() > 0 && result.found.kind() == Kind.REST) {
            return new Result(search, NoisyRest.measure(result.found, Trajectory.of(field, parameters), budget));
        } else if (!isPlainFlow) {
            return result;
        }
        Attractor first = result.found;
        if (first.kind() != Kind.ESCAPE && first.max() - first.min() < SMALL_SWING * Math.abs(first.mean())) {
            result = better(result, search(Solver.PRECISE, parameters), enoughSteps);
        }
        Kind kind = result.found.kind();
        boolean isClosed = result.found.trace != null && result.found.trace.isClosed();
        if (kind == Kind.ESCAPE) {
            // A step may have taken a tiny population below zero, or found no way over a switch.
            Solver closer = field.hasSwitches ? Solver.IMPLICIT : Solver.PRECISE;
            return result.search.path.work < QUICK_STEPS
                    ? better(result, search(closer, parameters), QUICK_STEPS)
                    : result;
        } else if (result.search.hasStopped()
                || (!isClosed && kind != Kind.REST && result.search.stepsPerTurn() > STIFF_STEPS_PER_TURN)) {
            // A stiff system that creeps looks as if it had stopped, or had no period.
            AttractorSearch implicit = search(Solver.IMPLICIT, parameters);
            implicit.continueFrom(result.search);
            result = better(result, implicit, enoughSteps);
        }
        if (kind == Kind.UNKNOWN) {
            result = outwaitDrift(result, parameters, enoughSteps);
        }
        if (result.found.sounds() && result.search.hasDived() && !field.hasSwitches) {
            Result precise = better(result, search(Solver.PRECISE, parameters), THOROUGH_STEPS);
            return precise.search.stepsPerTurn() < THOROUGH_STEPS / 10 ? precise : result;
        }
        return result;
    }

    /** What is heard may drift for thousands of the other variables' turns, and look meanwhile as if it were dying away. */
    private Result outwaitDrift(Result first, double[] parameters, int enoughSteps) {
        Result result = first;
        AttractorSearch latest = first.search;
        for (int i = 0;
                i < DRIFT_SEARCHES && !result.found.sounds() && !latest.hasStopped() && !latest.path.escaped;
                i++) {
            AttractorSearch onward = search(Solver.EXPLICIT, parameters);
            onward.continueFrom(latest);
            result = better(result, onward, enoughSteps);
            latest = onward;
        }
        return result;
    }

    /** Runs a second search. What it finds counts if it sounds, or if the first has found nothing. */
    private Result better(Result first, AttractorSearch second, int enoughSteps) {
        // The closer solvers take about three times the steps for a turn.
        Attractor found = second.run(Math.min(THOROUGH_STEPS, 3 * enoughSteps) / weight(), THOROUGH_STEPS / weight());
        // A state that is stuck on two switches still trembles within their ramps.
        double least = second.stillSpan() * (field.hasSwitches ? SmoothedSwitches.TREMBLING : 1);
        boolean sounds = found.sounds() && found.max() - found.min() > least;
        boolean counts = sounds || (first.found.kind() == Kind.UNKNOWN && !found.sounds());
        return counts ? new Result(second, found) : first;
    }

    private AttractorSearch search(Solver solver, double[] parameters) {
        return new AttractorSearch(trajectory(solver, parameters), solver, THOROUGH_STEPS / weight());
    }

    private AdaptiveTrajectory trajectory(Solver solver, double[] parameters) {
        return solver == Solver.IMPLICIT
                ? new Rosenbrock(smoothed(), parameters)
                : new DormandPrince(field, parameters, solver == Solver.PRECISE);
    }

    private synchronized SmoothedSwitches smoothed() {
        if (smoothed == null) {
            smoothed = new SmoothedSwitches(field);
        }
        return smoothed;
    }
}
