package isochron.dynamics.calibration;

import isochron.dynamics.cycle.SettledCycle;
import isochron.dynamics.cycle.StepLimits;
import isochron.dynamics.language.Equations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one system's tuning. A grid over every parameter would be far too large, so the atlas holds {@link
 * TuningGrid}s: grids over the parameters that are moving, with the others exactly where they are. Threads: any, but not a live
 * audio thread.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class Atlas {
    /** A period that grows without bound is followed up to this multiple of the reference's... */
    private static final double LONGEST_PERIOD = 16;

    /** ...or of the longest at the ends of the ranges, where a system may be slow without being near a bifurcation. */
    private static final double BEYOND_EXTREMES = 1.5;

    /** A cycle that shrinks to nothing is scaled up by at most this multiple of the reference's gain. */
    private static final double MAX_GAIN = 50;

    /** The nodes along each side of a grid, by its number of dimensions. The last goes for any more. */
    private static final int[] SIDES = {1, 257, 65, 9, 5, 3, 3, 2, 2};

    /** A system with a third parameter has a plane for each value of it, so each must be cheaper to fill. */
    private static final int SIDE_AMONG_PLANES = 25;

    /** The same where a node takes long to find, and is rough in any case. */
    private static final int[] COARSE_SIDES = {1, 65, 13, 5, 3, 3, 2, 2, 2};

    /** Where along each parameter's range a sounding reference is looked for. */
    private static final double[] PROBES = {0.5, 0.75, 0.25, 1, 0};

    /** With more parameters than this, the corners of their ranges are too many to visit. */
    private static final int MAX_FOR_CORNERS = 4;

    /** A node of a grid is tabulated if its calibration took more steps than this in a period. The Brusselator's never do. */
    private static final int COSTLY_STEPS = 700;

    /** Every node is tabulated if live steps cannot play the reference at this pitch. */
    private static final double TOP_NOTE_HZ = 4186;

    private record Key(int moving, List<Float> values) {}

    final List<Equations.Parameter> parameters;
    private final Calibrator calibrator;
    private final boolean byTurn;
    private final StepLimits.@Nullable Trial trial;
    private final Attractor reference;
    private double[] referenceValues;
    private @Nullable Boolean isReferenceHard;
    private final Recent<Key, TuningGrid> points = new Recent<>(512);
    private final Recent<Key, TuningGrid> grids = new Recent<>(24);
    private @Nullable List<Attractor> soundingExtremes;

    /**
     * Calibrates the system at its initial values.
     *
     * @param byTurn whether the pitch is the rate of turns, where a cycle has several to its period
     */
    public Atlas(Equations equations, boolean byTurn) {
        this(equations, byTurn, null);
    }

    /** For the kernel alone: an atlas that also tabulates cycles, and has live steps tried on them. */
    public Atlas(Equations equations, boolean byTurn, StepLimits.@Nullable Trial trial) {
        this.trial = trial;
        this.parameters = equations.parameters();
        this.calibrator = new Calibrator(equations);
        this.byTurn = byTurn;
        this.referenceValues = initialValues();
        this.reference = findReference();
    }

    /** For the kernel alone: the system that the attractors are of, in which all angles are declared. */
    public Equations equations() {
        return calibrator.equations();
    }

    /** The attractor that sets the system's scales: that of the initial values, or if it is silent one near them. */
    public Attractor reference() {
        return reference;
    }

    /** For the kernel alone: whether the reference has no period, and nothing pulls a state back to it. */
    public boolean isConservativeChaos() {
        return calibrator.isConservativeChaos(reference, referenceValues);
    }

    /** The gain that makes the reference span -1..1. */
    public float referenceGain() {
        double span = reference.max() - reference.min();
        return span > 0 ? (float) Math.min(2 / span, Float.MAX_VALUE / (2 * MAX_GAIN)) : 1;
    }

    /** One gain for all values of the parameters: that of the widest attractor at the ends of their ranges. */
    public float constantGain() {
        return (float) soundingExtremes().stream().mapToDouble(this::gainOf).reduce(referenceGain(), Math::min);
    }

    /** The grid through a point along the parameters whose bits are set in {@code moving}. */
    TuningGrid grid(int moving, float[] values) {
        List<Float> fixed = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            fixed.add((moving >> i & 1) == 0 ? values[i] : 0);
        }
        boolean isStiff = reference.trace != null && reference.trace.solver() == Solver.IMPLICIT;
        boolean isCheap = !byTurn && !isStiff && reference.kind() != Attractor.Kind.CHAOS && calibrator.weight() == 1;
        int dimensions = Math.min(Integer.bitCount(moving), SIDES.length - 1);
        boolean isOneOfManyPlanes = dimensions == 2 && values.length > 2;
        int side = !isCheap ? COARSE_SIDES[dimensions] : isOneOfManyPlanes ? SIDE_AMONG_PLANES : SIDES[dimensions];
        return (moving == 0 ? points : grids)
                .get(new Key(moving, fixed), key -> new TuningGrid(this, moving, values, side));
    }

    CycleTuning tuningAt(double[] values, boolean thoroughly) {
        boolean isReference =
                thoroughly && Arrays.equals(values, referenceValues) && Arrays.equals(values, initialValues());
        Attractor found =
                isReference ? reference : thoroughly ? calibrator.attractor(values) : calibrator.quickAttractor(values);
        double usual = reference.period() > 0 ? periodOf(reference) : 2 * Math.PI;
        double period = found.period() > 0 ? periodOf(found) : usual;
        if (period > LONGEST_PERIOD * usual) {
            double slowest = soundingExtremes().stream()
                    .mapToDouble(this::periodOf)
                    .max()
                    .orElse(0);
            period = Math.min(period, Math.max(LONGEST_PERIOD * usual, BEYOND_EXTREMES * slowest));
        }
        // Where the period is no longer followed the slowing is to be heard, and a table would play through it.
        boolean isTabulated = period == periodOf(found) && (thoroughly || needsTable(found));
        Attractor levels = found.kind() == Attractor.Kind.ESCAPE ? reference : found;

        return new CycleTuning(
                (float) period,
                (float) ((levels.min() + levels.max()) / 2),
                (float) levels.mean(),
                found.sounds() ? (float) gainOf(found) : 0,
                found.sounds() ? 1 : 0,
                (float) found.stepRate(),
                (float) found.stepShare(),
                found,
                isTabulated ? limitsOf(found, values, thoroughly) : null);
    }

    private boolean needsTable(Attractor node) {
        return trial != null
                && node.trace != null
                && (node.trace.solver() != Solver.EXPLICIT
                        || node.trace.steps() * calibrator.weight() > COSTLY_STEPS
                        || isReferenceHard());
    }

    private synchronized boolean isReferenceHard() {
        if (isReferenceHard == null) {
            StepLimits limits = limitsOf(reference, referenceValues, false);
            isReferenceHard = limits != null && (limits.cycle().isNeutral() || limits.affordableHz() < TOP_NOTE_HZ);
        }
        return isReferenceHard;
    }

    private @Nullable StepLimits limitsOf(Attractor found, double[] values, boolean thoroughly) {
        // A cycle that has only nearly closed may still be changing, which would be taken for noise.
        boolean listens = thoroughly && found.trace != null && found.trace.isClosed();
        return trial == null
                ? null
                : calibrator
                        .tabulate(found, values)
                        .map(cycle -> trial.run(cycle, values, found.stepRate(), found.stepShare(), listens))
                        .orElse(null);
    }

    Optional<SettledCycle> neutralOrbit(double[] state, double[] values) {
        return calibrator.neutralOrbit(state, values);
    }

    int size() {
        return calibrator.size();
    }

    /** How many turns make one cycle of the pitch. */
    int turnsPerCycle(Attractor attractor) {
        return byTurn ? 1 : attractor.turns();
    }

    private double gainOf(Attractor attractor) {
        return Math.min(2 / (attractor.max() - attractor.min()), MAX_GAIN * referenceGain());
    }

    private synchronized List<Attractor> soundingExtremes() {
        if (soundingExtremes == null) {
            soundingExtremes = extremes().stream()
                    .map(calibrator::quickAttractor)
                    .filter(Attractor::sounds)
                    .toList();
        }
        return soundingExtremes;
    }

    private double periodOf(Attractor attractor) {
        return attractor.period() / (byTurn ? attractor.turns() : 1);
    }

    private Attractor findReference() {
        Attractor initial = calibrator.attractor(initialValues());
        for (int probe = 0; probe < PROBES.length && !initial.sounds(); probe++) {
            for (int i = 0; i < parameters.size(); i++) {
                double[] values = along(initialValues(), i, PROBES[probe]);
                Attractor other = calibrator.quickAttractor(values);
                if (other.sounds()) {
                    referenceValues = values;
                    return other;
                }
            }
        }
        return initial;
    }

    private List<double[]> extremes() {
        List<double[]> extremes = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            extremes.add(along(initialValues(), i, 0));
            extremes.add(along(initialValues(), i, 1));
        }
        for (int corner = 0; parameters.size() <= MAX_FOR_CORNERS && corner < 1 << parameters.size(); corner++) {
            double[] values = initialValues();
            for (int i = 0; i < values.length; i++) {
                values = along(values, i, corner >> i & 1);
            }
            extremes.add(values);
        }
        return extremes;
    }

    private double[] initialValues() {
        return parameters.stream().mapToDouble(Equations.Parameter::initial).toArray();
    }

    /** A copy of the values with one of them at a fraction of its range. */
    double[] along(double[] values, int parameter, double fraction) {
        Equations.Parameter range = parameters.get(parameter);
        double[] copy = Arrays.copyOf(values, values.length);
        copy[parameter] = range.min() + fraction * (range.max() - range.min());
        return copy;
    }
}
