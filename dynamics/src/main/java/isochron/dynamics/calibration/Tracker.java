package isochron.dynamics.calibration;

import isochron.dynamics.cycle.StepLimits;
import org.jspecify.annotations.Nullable;

/**
 * One oscillator's tuning, as its parameters move. While they hold still it is calibrated exactly where they are; while
 * they move it is interpolated on a grid along the moving ones. In a render a tracker calibrates what it lacks at once, so
 * that the result follows from the inputs alone. Live, it asks the {@link Surveyor} and keeps what it has meanwhile.
 *
 * <p>Threads: the audio thread, once it has been made.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class Tracker {
    /** Parameters that have all been still for this long are calibrated exactly. */
    private static final double STILL_SECONDS = 0.04;

    /** A parameter counts as moving for this long, so that one that steps with each note needs no new grid for each. */
    private static final double MOVING_SECONDS = 2;

    final Atlas atlas;
    private final float[] values;
    private final double[] stillSeconds;
    private final @Nullable CalibrationRequest request;
    private final OrbitRequest orbitRequest;
    private Reading reading;
    private @Nullable TuningGrid grid;
    private @Nullable TuningGrid point;
    /** A bit for each parameter that counts as moving. */
    private int moving;
    /** A bit for each parameter that has changed since the last {@link #tick}. */
    private int changed;

    private boolean isStill = true;
    private boolean isCurrent;

    /**
     * Starts at these values. Live, it calibrates them now.
     *
     * @param isLive whether it must never wait once it is made; then it must also be given to {@link Surveyor#serve}
     */
    public Tracker(Atlas atlas, float[] values, boolean isLive) {
        this.atlas = atlas;
        this.values = values.clone();
        stillSeconds = new double[values.length];
        reading = new Reading(atlas.reference());

        orbitRequest = new OrbitRequest(atlas, this.values, isLive);
        request = isLive ? new CalibrationRequest(atlas, values.length, orbitRequest) : null;
        if (isLive) {
            point = atlas.grid(0, values);
            point.read(values, reading, true);
        }
    }

    /** Sets a parameter's first value, which is no movement. */
    public void startAt(int parameter, float value) {
        values[parameter] = value;
        isCurrent = false;
    }

    /** Sets a parameter. */
    public void move(int parameter, float value) {
        if (value == values[parameter]) {
            return;
        }
        values[parameter] = value;
        int bit = 1 << parameter;
        if ((moving & bit) == 0) {
            moving |= bit;
            dropGridIfUnfit();
        }
        changed |= bit;
        isStill = false;
        isCurrent = false;
    }

    /** The line that may be read in this tracker's place, for as long as no other parameter moves. */
    public @Nullable Line line() {
        return isStill || grid == null ? null : grid.line;
    }

    /** For the kernel alone: the piece of the {@link #line} that the parameters are on, if it is known. */
    public @Nullable LinePiece piece() {
        return isStill || grid == null ? null : grid.piece(values, request == null);
    }

    /** Notes that the {@link #line} has been read, though its parameter may be back where it was. */
    public void slid() {
        changed |= moving;
        isCurrent = false;
    }

    /** Notes that time has passed. */
    public void tick(double seconds) {
        if (moving == 0) {
            return;
        }
        boolean allStill = true;
        int stillMoving = 0;
        for (int i = 0; i < values.length; i++) {
            stillSeconds[i] = (changed >> i & 1) != 0 ? 0 : stillSeconds[i] + seconds;
            if ((moving >> i & 1) != 0 && stillSeconds[i] < MOVING_SECONDS) {
                stillMoving |= 1 << i;
                allStill &= stillSeconds[i] >= STILL_SECONDS;
            }
        }
        changed = 0;
        if (allStill != isStill || (stillMoving != moving && !isStill)) {
            isCurrent = false;
        }
        isStill = allStill;
        moving = stillMoving;
        if (!isStill) {
            dropGridIfUnfit();
        }
    }

    /** Brings the tuning up to date if it can, and says whether that has changed it. */
    public boolean update() {
        if (isCurrent) {
            return false;
        }
        TuningGrid current = isStill ? point : grid;
        if (current == null
                || (isStill && !current.passesThrough(values))
                || !current.read(values, reading, request == null)) {
            if (!fetch(isStill ? 0 : moving)) {
                return false;
            }
        }

        isCurrent = true;
        return true;
    }

    /** Carries on from a tracker of the same parameters. */
    public void takeOver(Tracker previous) {
        System.arraycopy(previous.values, 0, values, 0, values.length);
        System.arraycopy(previous.stillSeconds, 0, stillSeconds, 0, values.length);
        moving = previous.moving;
        changed = previous.changed;
        isStill = previous.isStill;
        isCurrent = false;
        if (previous.atlas == atlas) {
            reading = previous.reading;
            grid = previous.grid;
            point = previous.point;
        }
    }

    /** One of the numbers of the {@link Reading}. */
    public float number(int place) {
        return reading.numbers[place];
    }

    /** The fraction of the {@link Reading#STEP_RATE} that will do, if the {@link Reading#LAG} is made up for. */
    public float stepShare() {
        return reading.stepShare;
    }

    /** How many turns make one cycle of the pitch. */
    public int turnsPerCycle() {
        return atlas.turnsPerCycle(reading.nearest);
    }

    /** The nearest attractor that has been calibrated. Any thread may ask, and may get one that is a moment old. */
    public Attractor attractor() {
        return reading.nearest;
    }

    /** For the kernel alone: the nearest attractor as a table, and how far live steps can follow it, if that is known. */
    public @Nullable StepLimits limits() {
        return reading.limits;
    }

    /** For the kernel alone: whether the tuning is that of the parameters as they are, and waits for no calibration. */
    public boolean isCurrent() {
        return isCurrent;
    }

    /** For the kernel alone: whether the parameters hold still, and have been calibrated exactly where they are. */
    public boolean isExact() {
        return isStill && isCurrent;
    }

    /** For the kernel alone: whether the latest calibration in the background has ended in an exception. */
    public boolean hasFailed() {
        return request != null && request.hasFailed();
    }

    /** For the kernel alone: where to ask for the orbit through a state. */
    public OrbitRequest orbitRequest() {
        return orbitRequest;
    }

    @Nullable
    CalibrationRequest request() {
        return request;
    }

    private void dropGridIfUnfit() {
        if (grid != null && (grid.moving != moving || !grid.passesThrough(values))) {
            grid = null;
        }
    }

    private boolean fetch(int along) {
        TuningGrid current = request == null ? atlas.grid(along, values) : request.collect();
        if (current != null && current.moving == along && current.passesThrough(values)) {
            if (along == 0) {
                point = current;
            } else {
                grid = current;
            }
            if (current.read(values, reading, request == null)) {
                return true;
            }
        }
        if (request != null) {
            request.ask(along, values);
        }
        return false;
    }
}
