package isochron.classic.sequencing;

import isochron.api.Input;
import isochron.api.dsp.Edge;

/**
 * Counts a clock's ticks since the last reset.
 *
 * <p>A clock and a reset that are meant to coincide seldom do: either may have passed through more modules. So the tick
 * that comes with the reset, or the first after it, or one up to a millisecond before it, is tick 0.
 */
final class TickCounter {
    static final Input CLOCK = Input.gate("clock").help("Steps on opening");
    static final Input RESET =
            Input.gate("reset").help("Goes back to the start. A clock that comes with it plays the first step");

    private static final double COINCIDENT_SECONDS = 0.001;

    private final int coincidentFrames;
    private final Edge clock = new Edge();
    private final Edge reset = new Edge();
    private long tick = -1;
    private long framesSinceTick;

    TickCounter(double sampleRate) {
        coincidentFrames = (int) (COINCIDENT_SECONDS * sampleRate);
    }

    /** Takes a sample of each input, and says whether a step begins. */
    boolean next(float clockNow, float resetNow) {
        boolean ticks = clock.rises(clockNow);
        framesSinceTick++;
        if (reset.rises(resetNow)) {
            ticks |= tick >= 0 && framesSinceTick <= coincidentFrames;
            tick = -1;
        }
        if (ticks) {
            tick++;
            framesSinceTick = 0;
        }
        return ticks;
    }

    /** The number of the last tick from 0, or -1 while waiting for the first. */
    long tick() {
        return tick;
    }

    /** Whether the clock is still open from a tick that was counted. */
    boolean isOpen() {
        return tick >= 0 && clock.isOpen();
    }

    void reset() {
        tick = -1;
        clock.reset();
        reset.reset();
    }

    /** The place in a row of {@code length} that a tick reaches when it goes to and fro, playing each end once. */
    static int toAndFro(long tick, int length) {
        int round = Math.max(1, 2 * length - 2);
        int place = (int) (tick % round);
        return place < length ? place : round - place;
    }
}
