package isochron.dynamics.calibration;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a system settles into, from its start, at one setting of its parameters. Immutable. */
public final class Attractor {
    /** The kinds of long-term behaviour. */
    public enum Kind {
        /** It repeats. */
        CYCLE,
        /** It goes on turning without a single period: chaos, or a torus. */
        CHAOS,
        /** It comes to rest. */
        REST,
        /** It grows without bound, or a formula has no value. */
        ESCAPE,
        /** It neither turned nor stopped in the steps that it was given: its time scales are too far apart. */
        UNKNOWN
    }

    /** A period, the turns in it, and the equal steps that it needs. */
    record Timing(double period, int turns, EqualSteps.Need equalSteps) {
        static Timing ofOneTurn(double period) {
            return new Timing(period, 1, EqualSteps.Need.ENDLESS);
        }
    }

    /** The least, greatest and mean value of what is heard. */
    record Levels(double min, double max, double mean) {}

    /**
     * How a flow's cycle can be followed again.
     *
     * @param origin the state at phase 0
     * @param peaks the greatest magnitude of each variable
     * @param steps those that the solver took in a period
     * @param isClosed whether the state has returned closely, and not just nearly
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
    record Trace(Solver solver, double[] origin, double[] peaks, int steps, boolean isClosed) {}

    /** A turn counts once the heard value has been this fraction of the way from its mean to its least. */
    public static final double TURN_DEPTH = 0.05;

    final @Nullable Trace trace;
    private final Kind kind;
    private final Timing timing;
    private final Levels levels;
    private final float[] start;
    private final float[][] states;
    private final double[] spans;
    private final Past past;
    private final boolean isDrivenByNoise;

    Attractor(Kind kind, Timing timing, Levels levels, float[] start, float[][] states, double[] spans) {
        this(kind, timing, levels, start, states, spans, null);
    }

    Attractor(
            Kind kind,
            Timing timing,
            Levels levels,
            float[] start,
            float[][] states,
            double[] spans,
            @Nullable Trace trace) {
        this.trace = trace;
        this.kind = kind;
        this.timing = timing;
        this.levels = levels;
        this.start = start;
        this.states = states;
        this.spans = spans;
        past = Past.NONE;
        isDrivenByNoise = false;
    }

    private Attractor(Attractor same, Levels levels, double[] spans, Past past, boolean isDrivenByNoise) {
        trace = same.trace;
        kind = same.kind;
        timing = same.timing;
        start = same.start;
        states = same.states;
        this.levels = levels;
        this.spans = spans;
        this.past = past;
        this.isDrivenByNoise = isDrivenByNoise;
    }

    Attractor withPast(Past known) {
        return new Attractor(this, levels, spans, known, isDrivenByNoise);
    }

    /** The same point of rest, round which noise moves the state this far. */
    Attractor drivenByNoise(Levels noisy, double[] noisySpans) {
        double reach = Math.max(noisy.max - levels.mean, levels.mean - noisy.min);
        double struck = levels.max - levels.mean;
        double[] widest = new double[spans.length];
        Arrays.setAll(widest, i -> Math.max(spans[i], noisySpans[i]));
        return new Attractor(this, reach > struck ? noisy : levels, widest, past, true);
    }

    /** Whether it would be at rest, and is kept moving by its noise. */
    public boolean isDrivenByNoise() {
        return isDrivenByNoise;
    }

    /** Whether a delay spans so many turns that its history is kept too coarsely. */
    public boolean hasTooLongDelay() {
        return past.isTooCoarseFor(timing.period / timing.turns);
    }

    /** For the kernel alone: what came before its {@link #state}s. */
    public Past past() {
        return past;
    }

    /** What the system does. */
    public Kind kind() {
        return kind;
    }

    /**
     * In system time, or a map's steps: a cycle's whole period, the mean time of a turn in chaos, or the period at which
     * an equilibrium rings. Zero if there is none.
     */
    public double period() {
        return timing.period;
    }

    /** How often in a period the heard value rises through its mean. */
    public int turns() {
        return timing.turns;
    }

    /** The least heard value. At rest, this and {@link #max} lie as far round the mean as the way there strayed. */
    public double min() {
        return levels.min;
    }

    /** The greatest heard value. */
    public double max() {
        return levels.max;
    }

    /** The mean heard value. */
    public double mean() {
        return levels.mean;
    }

    /** Whether the system keeps moving, within bounds. */
    public boolean sounds() {
        return kind == Kind.CYCLE || kind == Kind.CHAOS;
    }

    /**
     * One variable of a state on the attractor, at a phase in 0..1. Phase 0 is where the heard value rises through its
     * mean.
     */
    public float state(int variable, double phase) {
        return states[(int) (phase * states.length) % states.length][variable];
    }

    /** For the kernel alone: how many {@link #state}s there are, at equal steps of the phase. */
    public int stateCount() {
        return states.length;
    }

    /** One variable of the system's start. */
    public float start(int variable) {
        return start[variable];
    }

    /** The equal Runge-Kutta steps that a unit of system time needs; may be infinite. */
    double stepRate() {
        return timing.equalSteps.steps() / timing.period;
    }

    /** The fraction of those that will do, if their lag is made up for. */
    double stepShare() {
        return timing.equalSteps.fraction();
    }

    /** How far one variable ranges. */
    public double span(int variable) {
        return spans[variable];
    }
}
