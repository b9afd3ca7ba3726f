package isochron.dynamics.kernel;

/**
 * One oscillator under FM. A limit cycle is unstable in reversed time, so the system only runs forward and records its path,
 * and the output reads that path at the modulated phase. This class decides how far the system runs in each sample.
 *
 * <p>While the phase only rises, the system keeps level with it. Once the phase turns back, the system runs on at about the
 * mean frequency, just ahead of the phase's peaks, so that it goes on answering its force and its parameters.
 */
final class ModulatedOscillator {
    /** The longest period, in cycles, by which the phase can be moved along the path. */
    static final double MAX_PERIOD = 4;

    /** A phase that falls this many cycles behind the system is moved forward by whole periods. */
    private static final double MAX_LEAD = 6;

    private static final double LEAD_AFTER_MOVE = 1.5;

    /** The system slows to a quarter as it gets this many cycles beyond the furthest phase. */
    private static final double SLOWING_CYCLES = 4;

    /** The system goes back to keeping level once the phase has risen for this many cycles. */
    private static final double CALM_CYCLES = 3;

    /** Until it is level, it runs at this fraction of the phase's speed. */
    private static final double YIELDING_SPEED = 0.75;

    /** The time constant of both poles that average the frequency. */
    private static final double MEAN_SECONDS = 0.02;

    /** The mean is kept within what the frequency has been for this long: a period of the slowest audible modulator. */
    private static final double RANGE_SECONDS = 0.04;

    /** A phase that moves more cycles than this in a sample leaves nothing audible, and is not followed. */
    private static final double MAX_ADVANCE = 2;

    /** A sample is cut into runs of the system no longer than this, in cycles, as each gives one polynomial. */
    private static final double RUN_CYCLES = 1. / 64;

    private static final int MAX_RUNS = 8;

    /** A new path may need a whole period at once, which at a low pitch is read slowly. Saved-up steps pay for it. */
    private static final int RUNS_FOR_A_PERIOD = 200;

    /** The longest and shortest run, in cycles. */
    private static final double MAX_RUN = 0.5;

    private static final double MIN_RUN = 1e-9;

    /** The cycles that the system has run, but for those that begin a new path. */
    double cyclesRun;

    /** The frequency at which a sample of the system makes the present run, or made the last. */
    float runHz;

    private final double sampleRate;
    private final double sampleSeconds;
    private final PhaseCurve curve = new PhaseCurve();
    private final HeardPath path = new HeardPath();
    private final PathReader reader = new PathReader(path, curve);
    private final PathReader fadingReader = new PathReader(path, curve);
    private final StatePath states;
    private final MomentSums moments = new MomentSums();

    private boolean needsStart;
    private boolean hasStates;
    private boolean hasMean;
    private float pitch = Float.NaN;
    /** The cycles in a sample for each Hz. */
    private double cyclesPerHz;

    private double smoothedHz;
    private double meanHz;
    private double lowestHz;
    private double highestHz;
    private double rangeSeconds;
    private double previousCycles;
    private double earlierCycles;
    private double previousPm;

    private double furthest;
    /** The furthest phase at the time that the phase last fell. */
    private double lastFall;
    /** The phase that the system is to reach in this sample, and at the end of its present run. */
    private double target;

    private double runEnd;
    /** The runs that the system may still make in this sample. */
    private int runsLeft;

    private double runCycles;

    private boolean isAudible;
    /** After a move, the gain of the old place, and how far behind it is. */
    private double fade;

    private double fadeBehind;

    ModulatedOscillator(Kernel kernel, double sampleRate) {
        this.sampleRate = sampleRate;
        sampleSeconds = 1 / sampleRate;
        states = new StatePath(kernel);
    }

    /** Begins a new path with the next sample, from wherever the system then is. */
    void restart(boolean forgetsMean) {
        needsStart = true;
        hasMean &= !forgetsMean;
    }

    /** Whether the output is where the system is, so that the path can be left out without a click. */
    boolean isLevel() {
        return path.end() - curve.end < MIN_RUN && fade == 0;
    }

    /** The frequency in the last sample, with the pitch. */
    double lastHz() {
        return previousCycles * sampleRate;
    }

    /** The cycles by which the system is ahead of the phase without its {@code pm}. */
    double lead() {
        return needsStart ? 0 : path.end() - (curve.end - previousPm);
    }

    /** Takes a sample's inputs, and decides how far the system runs. */
    void plan(float hz, float octaves, float pm, OscillatorControl control, LaneGroup group, int lane) {
        double cycles = followFrequency(hz, octaves);
        boolean isFirst = needsStart;
        if (isFirst) {
            start(cycles, Math.IEEEremainder(pm, control.periodInCycles()), pm);
            states.start(group, lane, 0);
            hasStates = true;
        }
        // A sum of samples is more than the integral of what was sampled, by a 24th of its second difference.
        curve.next(cycles + (cycles - 2 * previousCycles + earlierCycles) * (1. / 24) + (pm - previousPm));
        earlierCycles = previousCycles;
        previousCycles = cycles;
        previousPm = pm;

        isAudible = Math.abs(curve.advance) + 2 * curve.sag < MAX_ADVANCE;
        if (!isAudible) {
            curve.skipTo(curve.begin + Math.IEEEremainder(curve.advance, control.periodInCycles()));
            fade = 0;
        }
        if (path.end() - curve.end > MAX_LEAD && fade == 0) {
            moveForward(control);
        }
        target = path.end() + pace();
        target = curve.highest > target ? curve.highest : target;
        boolean lacksPast = curve.lowest < path.start();
        if (lacksPast) {
            target = Math.max(target, path.start() + control.periodInCycles() + HeardPath.SEAM_CYCLES);
        }
        target = Math.max(target, MIN_RUN);
        cyclesRun += isFirst || lacksPast ? 0 : target - path.end();
        // Each run takes a step at least, so they are limited by the step budget.
        int affordable = Math.max(1, Math.min(MAX_RUNS, (int) group.get(Slots.STEPS_PER_SAMPLE, lane) / 2));
        runsLeft = isFirst || lacksPast ? RUNS_FOR_A_PERIOD : affordable;
        runCycles = isFirst || lacksPast ? 1. / RUNS_FOR_A_PERIOD : RUN_CYCLES;
    }

    /** Whether the system has further to go in this sample. */
    boolean needsRun() {
        return target - path.end() >= MIN_RUN;
    }

    /** Sets {@link #runHz} for the next run. The states are recorded only while they are wanted. */
    void beginRun(boolean recordsStates, LaneGroup group, int lane) {
        if (recordsStates && !hasStates) {
            states.start(group, lane, path.end());
        }
        hasStates = recordsStates;
        double cycles = target - path.end();
        runEnd = target;
        if (cycles > runCycles) {
            double runs = Math.ceil(Math.max(cycles / MAX_RUN, Math.min(runsLeft, cycles / runCycles)));
            runEnd = runs > 1 ? path.end() + cycles / runs : target;
        }
        runsLeft--;
        runHz = (float) ((runEnd - path.end()) * sampleRate);
    }

    /** Records the run that the system has made, and clears its moments. */
    void endRun(LaneGroup group, int lane) {
        moments.takeFrom(group, lane);
        float remaining = group.get(Slots.REMAINING, lane);
        if (remaining > 0) {
            // A system that has run out of steps holds still for the rest of its run.
            moments.addHeld(1 - 2. * remaining, group.get(Slots.HELD, lane));
            group.set(Slots.REMAINING, lane, 0);
        }
        if (!Double.isFinite(moments.m0)) {
            moments.clear();
        }
        path.append(moments, runEnd);
        if (hasStates) {
            states.append(group, lane, runEnd);
        }
    }

    /** Gives the output stage the moments of the path along this sample's phase. */
    void read(OscillatorControl control, LaneGroup group, int lane) {
        boolean hasRoom = true;
        while (hasRoom && curve.lowest - (fade > 0 ? fadeBehind : 0) < path.start()) {
            hasRoom = path.extendBackward(control.periodInCycles());
        }
        moments.clear();
        if (fade > 0) {
            double gain = fade * fade * (3 - 2 * fade);
            reader.add(0, 1 - gain, moments);
            fadingReader.add(fadeBehind, gain, moments);
            fade = Math.max(0, fade - Math.abs(curve.advance));
        } else if (isAudible) {
            reader.add(0, 1, moments);
        }
        moments.giveTo(group, lane);
        group.set(Slots.REMAINING, lane, 0);
    }

    /** A state at the modulated phase. */
    float state(int variable, OscillatorControl control) {
        double phase = curve.end;
        if (phase < states.start()) {
            double period = control.periodInCycles();
            phase = Math.max(states.start(), phase + Math.ceil((states.start() - phase) / period) * period);
        }
        return states.valueAt(variable, phase);
    }

    /** Averages the frequency, and gives the cycles that it makes in this sample. */
    private double followFrequency(float hz, float octaves) {
        if (octaves != pitch) {
            pitch = octaves;
            cyclesPerHz = Math.exp(octaves * Math.log(2)) * sampleSeconds;
        }
        if (!hasMean) {
            hasMean = true;
            smoothedHz = hz;
            meanHz = hz;
            beginRange(hz);
        }
        // The small constant keeps the average of 0 Hz from becoming denormal.
        smoothedHz += (hz + 1e-20 - smoothedHz) * sampleSeconds * (1 / MEAN_SECONDS);
        meanHz += (smoothedHz - meanHz) * sampleSeconds * (1 / MEAN_SECONDS);
        lowestHz = hz < lowestHz ? hz : lowestHz;
        highestHz = hz > highestHz ? hz : highestHz;
        rangeSeconds += sampleSeconds;
        if (rangeSeconds >= RANGE_SECONDS) {
            // After a fall from far above, the average alone would have the system run ahead, and a ringing die early.
            smoothedHz = Math.max(lowestHz, Math.min(highestHz, smoothedHz));
            meanHz = Math.max(lowestHz, Math.min(highestHz, meanHz));
            beginRange(hz);
        }
        return hz * cyclesPerHz;
    }

    private void beginRange(float hz) {
        lowestHz = hz;
        highestHz = hz;
        rangeSeconds = 0;
    }

    private void start(double cycles, double phase, float pm) {
        needsStart = false;
        path.clear();
        curve.start(phase, cycles);
        previousCycles = cycles;
        earlierCycles = cycles;
        previousPm = pm;
        furthest = phase;
        lastFall = Double.NEGATIVE_INFINITY;
        fade = 0;
    }

    /** The cycles that the system runs in this sample, unless the phase needs more. */
    private double pace() {
        furthest = curve.end > furthest ? curve.end : furthest;
        lastFall = curve.advance < 0 ? furthest : lastFall;
        double cycles;
        if (furthest - lastFall > CALM_CYCLES) {
            cycles = YIELDING_SPEED * curve.advance;
        } else if (meanHz < 0) {
            cycles = -meanHz * cyclesPerHz;
        } else {
            double beyond = (path.end() - furthest) * (1 / SLOWING_CYCLES);
            cycles = meanHz * cyclesPerHz * (beyond < 0 ? 1 : beyond < 0.75 ? 1 - beyond : 0.25);
        }
        return cycles < MAX_RUN ? cycles : MAX_RUN;
    }

    /** On a settled cycle the new place sounds as the old one does. Elsewhere, one cycle's fade hides the difference. */
    private void moveForward(OscillatorControl control) {
        double period = control.periodInCycles();
        fadeBehind = Math.floor((path.end() - curve.end - LEAD_AFTER_MOVE) / period) * period;
        curve.shift(fadeBehind);
        fade = isAudible ? 1 : 0;
        control.monitor.notice(Notice.PATH_RAN_OUT, !control.repeats());
    }
}
