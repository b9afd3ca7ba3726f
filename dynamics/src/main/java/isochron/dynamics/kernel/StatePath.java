package isochron.dynamics.kernel;

/** The states that an oscillator has recently passed through, at equal steps of its phase, with straight lines between. */
final class StatePath {
    private static final int NODES_PER_CYCLE = 128;
    private static final int CAPACITY = 1024;

    private final int size;
    /** For each variable, the change beyond which it has jumped, as an angle does when it wraps. */
    private final float[] jumps;

    private final float[] nodes;
    private final float[] latest;
    /** The place of the latest state, counted in nodes. */
    private double end;

    /** The first node that was recorded. */
    private long first;

    StatePath(Kernel kernel) {
        size = kernel.system.ownStates();
        jumps = new float[size];
        for (int i = 0; i < size && !kernel.system.isMap(); i++) {
            jumps[i] = (float) kernel.scales.span(i) / 2;
        }
        nodes = new float[CAPACITY * size];
        latest = new float[size];
    }

    /** Begins at a phase, with the state that an oscillator has now. */
    void start(LaneGroup group, int lane, double phase) {
        end = phase * NODES_PER_CYCLE;
        first = (long) end;
        for (int i = 0; i < size; i++) {
            latest[i] = group.get(Slots.state(i), lane);
            nodes[offset(first) + i] = latest[i];
        }
    }

    /** Adds the state that an oscillator has now, at a later phase. */
    void append(LaneGroup group, int lane, double phase) {
        double place = phase * NODES_PER_CYCLE;
        for (long node = (long) end + 1; node <= (long) place; node++) {
            float fraction = (float) ((node - end) / (place - end));
            for (int i = 0; i < size; i++) {
                nodes[offset(node) + i] = between(i, latest[i], group.get(Slots.state(i), lane), fraction);
            }
        }
        for (int i = 0; i < size; i++) {
            latest[i] = group.get(Slots.state(i), lane);
        }
        end = place;
    }

    /** The oldest phase that is kept. */
    double start() {
        return (double) Math.max(first, (long) end - CAPACITY + 1) / NODES_PER_CYCLE;
    }

    /** One variable at a phase from {@link #start} on. */
    float valueAt(int variable, double phase) {
        double place = phase * NODES_PER_CYCLE;
        if (place >= end) {
            return latest[variable];
        }
        long node = (long) place;
        float before = nodes[offset(node) + variable];
        return node + 1 <= end
                ? between(variable, before, nodes[offset(node + 1) + variable], (float) (place - node))
                : between(variable, before, latest[variable], (float) ((place - node) / (end - node)));
    }

    private float between(int variable, float before, float after, float fraction) {
        if (Math.abs(after - before) <= jumps[variable]) {
            return before + fraction * (after - before);
        }
        return fraction < 0.5f ? before : after;
    }

    private int offset(long node) {
        return ((int) node & (CAPACITY - 1)) * size;
    }
}
