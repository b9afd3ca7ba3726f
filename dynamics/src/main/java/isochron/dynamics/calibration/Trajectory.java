package isochron.dynamics.calibration;

import isochron.dynamics.code.Autonomous;

/** A solution in double precision, followed step by step, that can be read anywhere within its latest step. */
abstract sealed class Trajectory permits DormandPrince, MapTrajectory {
    static final double TURN = 2 * Math.PI;

    /** A state beyond this has escaped. */
    private static final double BOUND = 1e9;

    /** Moves a start off an equilibrium, which it would never leave. */
    private static final double NUDGE = 1e-3;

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
        if (isEquilibrium()) {
            for (int i = 0; i < system.ownStates(); i++) {
                after[i] += NUDGE / (i + 1);
            }
        }
        notePeaks();
    }

    static Trajectory of(VectorField field, double[] parameters) {
        return field.system.isMap() ? new MapTrajectory(field, parameters) : new DormandPrince(field, parameters);
    }

    /** Sets {@link #after} and {@link #stepLength} from {@link #before}, or sets {@link #escaped}. */
    abstract void advance();

    /** The state at a fraction of the latest step. */
    abstract void stateAt(double fraction, double[] state);

    /** The fraction of the latest step at which the heard value reaches a level that it has risen through. */
    abstract double rise(double level);

    /** The mean heard value over a stretch of the latest step, with its extremes noted. */
    abstract double meanOver(double fromFraction, double toFraction, Extent extent);

    /** Takes a step, and says whether the state is still within bounds. */
    final boolean step() {
        for (int i = 0; i < size; i++) {
            before[i] = system.isAngle(i) ? after[i] - TURN * Math.floor(after[i] / TURN) : after[i];
        }
        advance();
        time += stepLength;
        notePeaks();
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
