package isochron.dynamics.calibration;

/** Internal: not meant for new programs. What came before the states of an attractor, so that a system with delays can start on it. Immutable. */
public final class Past {
    /** That of a system without delays, or at rest. */
    static final Past NONE = new Past(new StateHistory[0], 0, 0, 0, 0);

    /** With so many cubics, a sine is read back to a part in 250,000. */
    private static final int MIN_PIECES_PER_TURN = 32;

    private final StateHistory[] histories;
    private final double origin;
    private final double period;
    private final int phases;
    private final double longestLag;

    /**
     * Takes histories that nothing adds to.
     *
     * @param histories one for each delayed state
     * @param origin the time of phase 0
     * @param period that of a cycle; otherwise zero, and every phase is phase 0
     * @param phases how many states the attractor keeps
     */
    Past(StateHistory[] histories, double origin, double period, int phases, double longestLag) {
        this.histories = histories;
        this.origin = origin;
        this.period = period;
        this.phases = phases;
        this.longestLag = longestLag;
    }

    /** Whether the histories are too coarse for turns that take this time. */
    boolean isTooCoarseFor(double turn) {
        return isKnown() && longestLag * MIN_PIECES_PER_TURN > turn * StateHistory.resolution(histories.length);
    }

    /** Whether there is anything to read. */
    public boolean isKnown() {
        return histories.length > 0;
    }

    /** The value of the delayed state of this number, at a negative time from {@link Attractor#state} at a phase. */
    public double read(StateHistory.Reader reader, int delayedState, double phase, double time) {
        StateHistory history = histories[delayedState];
        double then = origin + period * ((int) (phase * phases) % phases) / phases + time;
        return reader.read(history, period > 0 ? then + period * Math.floor((history.end() - then) / period) : then);
    }
}
