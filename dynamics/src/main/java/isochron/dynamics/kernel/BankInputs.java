package isochron.dynamics.kernel;

import java.util.Arrays;

/** A bank's {@link Feed}s, and their way to the oscillators that play. It reads no more of them than has changed. */
final class BankInputs {
    /** A force below this is what an envelope or a filter has left behind. */
    static final float NO_FORCE = 1e-7f;

    /** A gate is open above this. */
    static final float OPEN = 0.5f;

    final Feed freq = new Feed();
    final Feed pitch = new Feed();
    final Feed pm = new Feed();
    final Feed force = new Feed();
    final Feed reset = new Feed();
    final Feed lock = new Feed();
    final Feed[] parameters;
    final int firstBuffer;

    /** Whether any oscillator has had a strength of {@link #lock}. */
    boolean isLocking;

    private final Kernel kernel;
    private final Lanes lanes;
    private final OscillatorControl[] oscillators;
    private final Tile freqTile;
    private final Tile pitchTile;
    private final Tile forceTile;
    private final Tile[] parameterTiles;

    /** A bit for each oscillator whose reset is open. */
    private long openGates;

    /** A bit for each oscillator that has had no force since the last control-rate update. */
    private long unforced;

    private boolean isStale;

    BankInputs(Kernel kernel, Lanes lanes, OscillatorControl[] oscillators, int firstBuffer) {
        this.kernel = kernel;
        this.lanes = lanes;
        this.oscillators = oscillators;
        this.firstBuffer = firstBuffer;
        parameters = new Feed[kernel.equations.parameters().size()];
        Arrays.setAll(parameters, i -> new Feed());
        freqTile = new Tile(lanes, firstBuffer);
        pitchTile = new Tile(lanes, firstBuffer);
        forceTile = new Tile(lanes, firstBuffer);
        parameterTiles = new Tile[parameters.length];
        Arrays.setAll(parameterTiles, i -> new Tile(lanes, firstBuffer));
    }

    /** Whether the frames of this block may differ. */
    boolean moves() {
        boolean isMoving =
                freq.moves() || pitch.moves() || pm.moves() || force.moves() || reset.moves() || lock.moves();
        for (Feed parameter : parameters) {
            isMoving |= parameter.moves();
        }
        return isMoving;
    }

    boolean isGateOpen(int lane) {
        return (openGates >>> lane & 1) != 0;
    }

    /** Has the next frame read from every feed, for an oscillator that has missed some. */
    void refresh() {
        isStale = true;
    }

    /** Must precede the {@link #read}ing of these frames, which share a {@link Tile}. */
    void prepare(int from, int to, boolean readsTiming) {
        if (readsTiming) {
            gather(freq, freqTile, from, to);
            gather(pitch, pitchTile, from, to);
        }
        gather(force, forceTile, from, to);
        for (int i = 0; i < parameters.length; i++) {
            gather(parameters[i], parameterTiles[i], from, to);
        }
    }

    /** Reads a frame. Gives a bit for each oscillator whose reset has opened. */
    long read(int frame, boolean readsTiming) {
        if (readsTiming && isDue(freq, frame)) {
            lanes.read(Slots.FREQ, freqTile, freq.index(frame));
            lanes.retime();
        }
        if (readsTiming && isDue(pitch, frame)) {
            lanes.read(Slots.PITCH, pitchTile, pitch.index(frame));
            lanes.retime();
        }
        if (isDue(force, frame)) {
            lanes.read(Slots.FORCE, forceTile, force.index(frame));
            noteForces();
        }
        readParameters(frame);
        if (isDue(lock, frame)) {
            readLocks(frame);
        }
        long opened = isDue(reset, frame) ? readGates(frame) : 0;
        isStale = false;
        return opened;
    }

    /** Begins a period of the control rate, in which each oscillator's first force is noted. */
    void awaitForces() {
        unforced = kernel.usesForce() ? -1L >>> -oscillators.length : 0;
    }

    void noteForces() {
        for (long left = unforced & lanes.playing(); left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            if (Math.abs(lanes.get(Slots.FORCE, lane)) > NO_FORCE) {
                unforced ^= 1L << lane;
                oscillators[lane].monitor.fallback.noteForce();
            }
        }
    }

    void takeOver(BankInputs previous) {
        openGates = previous.openGates;
        isLocking = previous.isLocking;
        awaitForces();
    }

    /** Whether a frame of a feed has to be read. */
    boolean isDue(Feed feed, int frame) {
        return feed.isDue(frame) || (isStale && feed.buffers.length > 0);
    }

    private void gather(Feed feed, Tile tile, int from, int to) {
        if (feed.moves()) {
            tile.gather(feed.buffers, from, to);
        } else if (isDue(feed, from)) {
            tile.gather(feed.buffers, 0, 1);
        }
    }

    private void readParameters(int frame) {
        boolean mayHaveChanged = false;
        for (int i = 0; i < parameters.length; i++) {
            Feed feed = parameters[i];
            if (feed.moves() || (isDue(feed, frame) && lanes.differs(Slots.PARAMETERS + i, parameterTiles[i]))) {
                lanes.read(Slots.PARAMETERS + i, parameterTiles[i], feed.index(frame));
                mayHaveChanged = true;
            }
        }
        if (mayHaveChanged) {
            for (long outside = lanes.tune(); outside != 0; outside &= outside - 1) {
                oscillators[Long.numberOfTrailingZeros(outside)].slide();
            }
            lanes.tuneIfNeeded();
        }
    }

    private void readLocks(int frame) {
        for (long left = lanes.playing(); left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            oscillators[lane].lockStrength = lock.at(firstBuffer + lane, frame);
            isLocking |= oscillators[lane].lockStrength > 0;
        }
    }

    private long readGates(int frame) {
        long open = 0;
        for (long left = lanes.playing(); left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            open |= reset.at(firstBuffer + lane, frame) > OPEN ? 1L << lane : 0;
        }
        long opened = open & ~openGates;
        openGates = open | (openGates & ~lanes.playing());
        return opened;
    }
}
