package isochron.dynamics.calibration;

import isochron.dynamics.language.Equations;
import isochron.dynamics.language.Expression;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Searches a system's starts and parameters for a setting at which it sounds. The trials are the same on every run, and
 * begin with those that change least. A search gives up when its thread is interrupted. Threads: any but the audio thread.
 */
public final class SoundSearch {
    /** A setting that has been calibrated: a value for each parameter, and one for each state. Immutable. */
    public record Trial(List<Double> parameters, List<Double> start, Attractor attractor) {}

    /** The first state and all the others. None is at zero, where most systems have an equilibrium. */
    private static final double[][] STARTS = {
        {0.5, 0.1}, {0.1, 0.1}, {1, 0}, {2, 1}, {-1, 0.3}, {0.01, 0.01}, {10, 5}, {-60, 0.3}, {0.5, -1}, {5, -5}
    };

    /** Of the way along a knob's range. */
    private static final double[] POSITIONS = {0.65, 0.35, 0.8, 0.2, 0.92, 0.08, 0.02, 0};

    /** For a parameter that has no value and no range of its own. */
    private static final double[] GUESSES = {3.2, 0.3, 2, 0.1, 10, 30, 0.02, 0};

    /** Papers choose their signs so that parameters are positive. */
    private static final int POSITIVE_TRIALS = 300;

    private static final double NUDGE = 0.02;

    /** How many times its start a state may grow. The Oregonator's peak, which is among the highest, is 1e5. */
    private static final double MAX_GROWTH = 2e5;

    private static final MathContext DIGITS = new MathContext(2);

    private final Equations equations;
    private final Calibrator calibrator;

    /** Compiles the system, with its start as further parameters, so that one compilation serves all trials. */
    public SoundSearch(Equations equations) {
        this.equations = equations;
        List<Equations.Parameter> parameters = new ArrayList<>(equations.parameters());
        List<Equations.State> states = new ArrayList<>();
        for (Equations.State state : equations.states()) {
            Expression start = new Expression.Parameter(parameters.size());
            states.add(new Equations.State(state.name(), state.rule(), start, state.angle()));
            parameters.add(new Equations.Parameter(state.name(), 0, -1, 1, ""));
        }
        calibrator = new Calibrator(new Equations(
                equations.kind(), states, parameters, equations.lets(), equations.out(), equations.events()));
    }

    /** What the system does from its own start. */
    public Trial asGiven(double[] parameters) {
        return trial(parameters, equations.start(parameters));
    }

    /** A start from which it sounds; failing that, one from which it at least does not escape. */
    public Trial bestStart(double[] parameters) {
        Trial best = trial(parameters, start(0));
        for (int i = 1; i < STARTS.length && !best.attractor.sounds() && !isInterrupted(); i++) {
            Attractor.Kind kind = quickly(parameters, start(i)).kind();
            boolean isBetter = kind == Attractor.Kind.CYCLE
                    || kind == Attractor.Kind.CHAOS
                    || (kind == Attractor.Kind.REST && best.attractor.kind() == Attractor.Kind.ESCAPE);
            Trial next = isBetter ? trial(parameters, start(i)) : best;
            best = next.attractor.sounds() || best.attractor.kind() == Attractor.Kind.ESCAPE ? next : best;
        }
        return best;
    }

    /**
     * A cycle, or failing that chaos. It turns one parameter at a time, and then several.
     *
     * @param ranged the names of the parameters that may move within their ranges
     * @param free the names of those that may take any value
     * @param keepsStart whether every trial is from the system's own start
     * @param maxTrials for a system of ordinary size; a larger one gets fewer
     */
    public Optional<Trial> bestSetting(
            double[] given, List<String> ranged, List<String> free, boolean keepsStart, int maxTrials) {
        int[] movable = IntStream.range(0, given.length)
                .filter(i -> ranged.contains(name(i)) || free.contains(name(i)))
                .toArray();
        Random random = new Random(1);
        Optional<Trial> chaos = Optional.empty();
        int singles = movable.length * POSITIONS.length;
        int trials = movable.length == 0 ? 0 : maxTrials / calibrator.weight();
        for (int n = 0; n < trials && !isInterrupted(); n++) {
            double[] parameters = given.clone();
            for (int k = 0; k < movable.length; k++) {
                Equations.Parameter knob = equations.parameters().get(movable[k]);
                boolean isFree = free.contains(knob.name());
                if (n < singles && k == n % movable.length) {
                    parameters[movable[k]] =
                            isFree ? GUESSES[n / movable.length] : along(knob, POSITIONS[n / movable.length]);
                } else if (n >= singles && random.nextDouble() < 0.4 + 0.6 * n / trials) {
                    parameters[movable[k]] =
                            isFree ? guess(random, n > POSITIVE_TRIALS) : along(knob, random.nextDouble());
                }
            }
            double[] own = equations.start(parameters);
            boolean isOwn = keepsStart || (Arrays.stream(own).anyMatch(x -> x != 0) && (n < singles || n % 2 == 0));
            double[] start = isOwn ? own : start(n < singles || n % 3 > 0 ? 0 : random.nextInt(STARTS.length));
            Attractor.Kind kind = quickly(parameters, start).kind();
            if (kind == Attractor.Kind.CYCLE || (kind == Attractor.Kind.CHAOS && chaos.isEmpty())) {
                Optional<Trial> found = Optional.of(trial(parameters, start)).filter(this::isRobust);
                if (found.filter(trial -> trial.attractor.kind() == Attractor.Kind.CYCLE)
                        .isPresent()) {
                    return found;
                }
                chaos = chaos.or(() -> found);
            }
        }
        return chaos;
    }

    /**
     * Whether a setting sounds, and does so at much the same rate when its parameters are a little off. That rules out one
     * on the edge of a bifurcation, and a slow escape that looks like a cycle.
     */
    public boolean isRobust(Trial trial) {
        double[] near = IntStream.range(0, trial.parameters.size())
                .mapToDouble(i -> trial.parameters.get(i) * (1 + NUDGE * Math.cos(2.4 * i)))
                .toArray();
        double[] start = trial.start.stream().mapToDouble(x -> x).toArray();
        if (!trial.attractor.sounds()
                || IntStream.range(0, start.length)
                        .anyMatch(i -> Math.abs(trial.attractor.state(i, 0)) > MAX_GROWTH * (1 + Math.abs(start[i])))) {
            return false;
        }
        Attractor other = calibrator.attractor(joined(near, start));
        return other.sounds() && Math.abs(Math.log(turn(other) / turn(trial.attractor))) < Math.log(2);
    }

    private static double turn(Attractor attractor) {
        return attractor.period() / Math.max(1, attractor.turns());
    }

    private String name(int parameter) {
        return equations.parameters().get(parameter).name();
    }

    /** The later states differ a little, so that coupled copies of one oscillator do not start in step. */
    private double[] start(int index) {
        return IntStream.range(0, equations.states().size())
                .mapToDouble(i -> i == 0 ? STARTS[index][0] : rounded(STARTS[index][1] * (1 + (i - 1) % 7 * 0.5)))
                .toArray();
    }

    private static double along(Equations.Parameter knob, double position) {
        double exact = knob.min() + position * (knob.max() - knob.min());
        double round = rounded(exact);
        boolean isNear = Math.abs(round - exact) < 0.03 * (knob.max() - knob.min());
        return isNear && round >= knob.min() && round <= knob.max() ? round : exact;
    }

    /** From 0.03 to 30, evenly on a logarithmic scale. */
    private static double guess(Random random, boolean mayBeNegative) {
        return rounded(0.03 * Math.pow(1000, random.nextDouble()) * (mayBeNegative && random.nextInt(5) == 0 ? -1 : 1));
    }

    private static double rounded(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
    }

    private Attractor quickly(double[] parameters, double[] start) {
        return calibrator.quickAttractor(joined(parameters, start));
    }

    private Trial trial(double[] parameters, double[] start) {
        return new Trial(
                Arrays.stream(parameters).boxed().toList(),
                Arrays.stream(start).boxed().toList(),
                calibrator.attractor(joined(parameters, start)));
    }

    private static double[] joined(double[] parameters, double[] start) {
        double[] all = Arrays.copyOf(parameters, parameters.length + start.length);
        System.arraycopy(start, 0, all, parameters.length, start.length);
        return all;
    }

    private static boolean isInterrupted() {
        return Thread.currentThread().isInterrupted();
    }
}
