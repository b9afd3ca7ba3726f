package isochron.api.dsp;

/** Finds the moments at which a gate opens. It starts closed. Threads: one at a time. */
public final class Edge {
    private boolean open;

    /** Takes the next sample, and says whether the gate opened with it. */
    public boolean rises(float gate) {
        boolean wasOpen = open;
        open = Signals.isOpen(gate);
        return open && !wasOpen;
    }

    /** Whether the last sample was open. */
    public boolean isOpen() {
        return open;
    }

    /** Closes the gate. */
    public void reset() {
        open = false;
    }
}
