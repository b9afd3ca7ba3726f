package isochron.dynamics.calibration;

/** What came before the states of an attractor, so that a system with delays can start on it. Immutable. */
public final class Past {
    /** That of a system without delays, or at rest. */
    static final Past NONE = new Past(new History[0], 0, 0, 0);

    private final History[] histories;
    private final double origin;
    private final double period;
    private final int phases;

    /**
     * Takes histories that nothing adds to.
     *
     * @param histories one for each delayed state
     * @param origin the time of phase 0
     * @param period that of a cycle; otherwise zero, and every phase is phase 0
     * @param phases how many states the attractor keeps
     */
    Past(History[] histories, double origin, double period, int phases) {
        this.histories = histories;
        this.origin = origin;
        this.period = period;
        this.phases = phases;
    }

    /** Whether there is anything to read. */
    public boolean isKnown() {
        return histories.length > 0;
    }

    /** The value of the delayed state of this number, at a negative time from {@link Attractor#state} at a phase. */
    public double read(History.Reader reader, int delayedState, double phase, double time) {
        History history = histories[delayedState];
        double then = origin + period * ((int) (phase * phases) % phases) / phases + time;
        return reader.read(history, period > 0 ? then + period * Math.floor((history.end() - then) / period) : then);
    }
}
