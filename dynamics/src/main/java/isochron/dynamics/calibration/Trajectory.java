package isochron.dynamics.calibration;

import isochron.dynamics.code.Autonomous;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/** A solution in double precision, followed step by step, that can be read anywhere within its latest step. */
abstract class Trajectory {
    static final double TURN = 2 * Math.PI;

    /** A state beyond this has escaped. It leaves room for any quantity in SI units that a float can hold. */
    private static final double BOUND = 1e30;

    /** Moves a start off an equilibrium, which it would never leave. */
    private static final double NUDGE = 1e-3;

    /** Moves a start off a point at which a formula is 0/0, by just enough for a float to notice. */
    private static final double OFF_SINGULARITY = 1e-6;

    final Autonomous system;
    final VectorField.At field;
    final int size;
    /** The state before the latest step. */
    final double[] before;
    /** The state after it. Angles wrap between steps, never within one. */
    final double[] after;
    /** The greatest magnitude that each variable has had. */
    final double[] peaks;

    final double[] scratch;
    /** The time after the latest step. */
    double time;

    double stepLength;
    /** The steps tried so far. */
    int work;

    boolean escaped;

    Trajectory(VectorField field, double[] parameters) {
        this.system = field.system;
        this.field = field.new At(parameters);
        size = field.size;
        after = system.equations().start(parameters);
        before = new double[size];
        peaks = new double[size];
        scratch = new double[size];
        if (!hasRates()) {
            double[] start = after.clone();
            nudge(i -> OFF_SINGULARITY * (after[i] == 0 ? 1 : Math.abs(after[i])));
            if (!hasRates() || isPole(start)) {
                System.arraycopy(start, 0, after, 0, size);
            }
        } else if (isEquilibrium()) {
            nudge(i ->
                    NUDGE * (after[i] == 0 || Math.abs(Math.log10(Math.abs(after[i]))) < 3 ? 1 : Math.abs(after[i])));
        }
        notePeaks();
    }

    static Trajectory of(VectorField field, double[] parameters) {
        if (field.hybrid != null) {
            return new HybridTrajectory(field, field.hybrid, parameters);
        }
        return field.system.isMap()
                ? new MapTrajectory(field, parameters)
                : new DormandPrince(field, parameters, false);
    }

    /** Sets {@link #after} and {@link #stepLength} from {@link #before}, or sets {@link #escaped}. */
    abstract void advance();

    /** The state at a fraction of the latest step. */
    abstract void stateAt(double fraction, double[] state);

    /** The fraction of the latest step at which the heard value reaches a level that it has risen through. */
    abstract double rise(double level);

    /** The mean heard value over a stretch of the latest step, with its extremes noted. */
    abstract double meanOver(double fromFraction, double toFraction, Extent extent);

    /** Follows each step, once it can be read. */
    void stepped() {}

    /** Says that the state or the field has changed since the latest step. */
    void forgetRates() {}

    /** How far back the rates depend on the past: the longest lag. */
    double memory() {
        return 0;
    }

    /** What came before a time, as far as delays need it. For the arguments, see {@link Past}. */
    Past past(double origin, double period, int phases) {
        return Past.NONE;
    }

    /** Once the state has come to rest, the period at which it rings. */
    OptionalDouble restingPeriod() {
        return EquilibriumPeriod.period(this);
    }

    /** Takes a step, and says whether the state is still within bounds. */
    final boolean step() {
        for (int i = 0; i < size; i++) {
            before[i] = system.isAngle(i) ? after[i] - TURN * Math.floor(after[i] / TURN) : after[i];
        }
        advance();
        time += stepLength;
        notePeaks();
        stepped();
        return !escaped;
    }

    /** How far one variable of a state is beyond that of another. Whole turns of an angle count for nothing, as does time. */
    final double gap(double[] a, double[] b, int variable) {
        double gap = variable == system.timeState() ? 0 : a[variable] - b[variable];
        return system.isAngle(variable) ? Math.IEEEremainder(gap, TURN) : gap;
    }

    final double heardAt(double fraction) {
        stateAt(fraction, scratch);
        return field.heard(scratch);
    }

    final double timeAt(double fraction) {
        return time - (1 - fraction) * stepLength;
    }

    final double fractionAt(double when) {
        return 1 - (time - when) / stepLength;
    }

    private void notePeaks() {
        for (int i = 0; i < size; i++) {
            double magnitude = Math.abs(after[i]);
            if (!(magnitude <= peaks[i])) {
                peaks[i] = magnitude;
                escaped |= i != system.timeState() && !(magnitude < BOUND);
            }
        }
    }

    private void nudge(IntToDoubleFunction amount) {
        for (int i = 0; i < system.ownStates(); i++) {
            after[i] += amount.applyAsDouble(i) / (i + 1);
        }
    }

    private boolean hasRates() {
        field.rules(after, scratch);
        return Arrays.stream(scratch).allMatch(Double::isFinite);
    }

    /** Whether the rates grow without bound towards a point near the state, in place of having a limit there. */
    private boolean isPole(double[] point) {
        double[] nearer = new double[size];
        Arrays.setAll(nearer, i -> point[i] + (after[i] - point[i]) / 10);
        field.rules(after, scratch);
        double here = Arrays.stream(scratch).map(Math::abs).sum();
        field.rules(nearer, scratch);
        return !(Arrays.stream(scratch).map(Math::abs).sum() <= 2 * here);
    }

    private boolean isEquilibrium() {
        field.rules(after, scratch);
        for (int i = 0; i < size; i++) {
            if (Math.abs(scratch[i] - (system.isMap() ? after[i] : 0)) > 1e-9 * Math.abs(after[i])) {
                return false;
            }
        }
        return true;
    }
}
