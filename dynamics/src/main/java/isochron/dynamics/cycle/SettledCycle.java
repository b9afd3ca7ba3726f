package isochron.dynamics.cycle;

import java.util.Arrays;

/**
 * One period of a flow as cubic pieces over a phase in 0..1, short in spikes and long between them. Phase 0 is where the
 * heard value rises through its mean. Immutable, and reading it allocates nothing.
 */
public final class SettledCycle {
    private static final int NEWTON_ITERATIONS = 4;

    private final double period;
    private final boolean isNeutral;
    private final StateMetric metric;
    private final double[] knots;
    private final double[][] pieces;
    private final int size;

    /**
     * Keeps the arrays.
     *
     * @param knots the phase at which each piece starts, and then 1
     * @param pieces for each piece, a {@link Cubic} for each variable and then one for the heard value
     */
    public SettledCycle(double period, boolean isNeutral, StateMetric metric, double[] knots, double[][] pieces) {
        this.period = period;
        this.isNeutral = isNeutral;
        this.metric = metric;
        this.knots = knots;
        this.pieces = pieces;
        size = pieces[0].length / Cubic.TERMS - 1;
    }

    /** In system time. */
    public double period() {
        return period;
    }

    /** Whether it is one of a family of orbits, so that nothing pulls a state back to it. */
    public boolean isNeutral() {
        return isNeutral;
    }

    /** How differences from the cycle are measured. */
    public StateMetric metric() {
        return metric;
    }

    /** The number of pieces. */
    public int pieces() {
        return pieces.length;
    }

    /** The piece that holds a phase. */
    public int pieceAt(double phase) {
        int found = Arrays.binarySearch(knots, phase);
        return Math.max(0, Math.min(pieces.length - 1, found >= 0 ? found : -found - 2));
    }

    /** The phase at which a piece starts, and the one before it ends. */
    public double start(int piece) {
        return knots[piece];
    }

    /** The heard value at a phase within a piece. */
    public double heard(int piece, double phase) {
        return Cubic.at(pieces[piece], size, within(piece, phase));
    }

    /** A variable at a phase within a piece. */
    public double state(int piece, int variable, double phase) {
        return metric.wrapped(variable, Cubic.at(pieces[piece], variable, within(piece, phase)));
    }

    /** How much a variable changes for each unit of phase. */
    public double slope(int piece, int variable, double phase) {
        return Cubic.slope(pieces[piece], variable, within(piece, phase)) / (knots[piece + 1] - knots[piece]);
    }

    /** The phase of the point that is nearest to a state. */
    public double nearestPhase(double[] state) {
        double phase = nearestOnChords(state);
        double distance = distance(state, phase);
        for (int i = 0; i < NEWTON_ITERATIONS; i++) {
            double next = phase + lead(state, phase);
            next -= Math.floor(next);
            double nextDistance = distance(state, next);
            if (!(nextDistance < distance)) {
                break;
            }
            phase = next;
            distance = nextDistance;
        }
        return phase < 1 ? phase : 0;
    }

    /** How far a state is from the point at a phase, by the {@link #metric}. */
    public double distance(double[] state, double phase) {
        int piece = pieceAt(phase);
        double sum = 0;
        for (int i = 0; i < size; i++) {
            double gap = metric.gap(i, state[i], state(piece, i, phase)) / metric.scale(i, state[i]);
            sum += gap * gap;
        }
        return Math.sqrt(sum);
    }

    /** The phase by which a state is ahead of a point near it. */
    private double lead(double[] state, double phase) {
        int piece = pieceAt(phase);
        double along = 0;
        double square = 0;
        for (int i = 0; i < size; i++) {
            double weight = 1 / metric.scale(i, state[i]);
            double slope = slope(piece, i, phase) * weight;
            along += metric.gap(i, state[i], state(piece, i, phase)) * weight * slope;
            square += slope * slope;
        }
        return along / square;
    }

    private double nearestOnChords(double[] state) {
        double nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int piece = 0; piece < pieces.length; piece++) {
            double[] terms = pieces[piece];
            double along = 0;
            double chords = Double.MIN_NORMAL;
            double gaps = 0;
            for (int i = 0, term = 0; i < size; i++, term += Cubic.TERMS) {
                double weight = 1 / metric.scale(i, state[i]);
                double gap = metric.gap(i, state[i], terms[term]) * weight;
                double chord = (terms[term + 1] + terms[term + 2] + terms[term + 3]) * weight;
                along += gap * chord;
                chords += chord * chord;
                gaps += gap * gap;
            }
            double s = along <= 0 ? 0 : along >= chords ? 1 : along / chords;
            double square = gaps + s * (s * chords - 2 * along);
            if (square < least) {
                least = square;
                nearest = knots[piece] + s * (knots[piece + 1] - knots[piece]);
            }
        }
        return nearest;
    }

    private double within(int piece, double phase) {
        return (phase - knots[piece]) / (knots[piece + 1] - knots[piece]);
    }
}
