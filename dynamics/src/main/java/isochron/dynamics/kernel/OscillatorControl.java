package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Attractor;
import isochron.dynamics.calibration.LinePiece;
import isochron.dynamics.calibration.Reading;
import isochron.dynamics.calibration.Tracker;
import isochron.dynamics.language.Equations;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What is decided for one oscillator of a bank, rarely and one at a time: its tuning, its starts, its rest and escape. */
final class OscillatorControl {
    /** How long an oscillator is silent after it has escaped. */
    private static final double PAUSE_SECONDS = 0.05;

    /** A state that moves by less than this fraction of its span in a period is at rest. */
    private static final float RESTING_MOVEMENT = 2e-5f;

    /** The fraction of its span by which a resting state is pushed, to start it again. */
    private static final float NUDGE = 1e-4f;

    /** A resting state is pushed again when a parameter has moved by this fraction of its range. */
    private static final float NUDGE_TRAVEL = 0.002f;

    /** A state that has decayed to this fraction of its span is made zero, well before its powers are denormal. */
    private static final float VANISHED = 1e-7f;

    /** A state that moves by less than this fraction of its span in a period has stopped. */
    private static final float STILL_MOVEMENT = 10 * VANISHED;

    /** A state that is this far from its attractor, and has not turned for so many cycles, is put back. */
    private static final double STRANDED_SPANS = 2;

    private static final double STRANDED_CYCLES = 12;

    /** A map on its own clock is given this frequency, in cycles a sample: a power of two, so that nothing rounds. */
    private static final float CLOCKED_CYCLES = 0.25f;

    /** A shorter period than this is taken for none. */
    private static final double MIN_TURN_CYCLES = 0.05;

    final Tracker tracker;
    final TuningMonitor monitor;
    float lockStrength;
    /** Where on the cycle each start is. Without it, at phase 0. */
    @Nullable
    SplittableRandom phases;
    /** The seconds since the state last escaped. */
    double sinceEscape = Double.POSITIVE_INFINITY;

    private final Kernel kernel;
    private final Playing playing;
    private final Lanes lanes;
    private final int lane;
    private final float fixedGain;
    private final float[] nudgedAt;
    private PitchLock lock = new PitchLock();
    private int turnsPerCycle = 1;
    private boolean isStopped;
    private boolean wasNudged;
    private boolean wasAbove;
    private double cyclesWithoutTurn;

    OscillatorControl(Kernel kernel, Playing playing, Lanes lanes, int lane, float[] knobs) {
        this.kernel = kernel;
        this.playing = playing;
        this.lanes = lanes;
        this.lane = lane;
        tracker = new Tracker(kernel.atlas, knobs, playing.isLive());
        monitor = new TuningMonitor(kernel, playing, tracker, lanes, lane);
        fixedGain = playing.isNormalized() ? 0 : kernel.atlas.constantGain();
        nudgedAt = new float[knobs.length];
    }

    /**
     * Begins, once the parameters' slots have their first values.
     *
     * @param isStruck whether a system that comes to rest rings once from its start, as it does at a reset
     */
    void begin(boolean isStruck) {
        for (int i = 0; i < nudgedAt.length; i++) {
            tracker.startAt(i, get(Slots.PARAMETERS + i));
        }
        tracker.update();
        applyPlaying();
        applyReading();
        start(isStruck);
    }

    /** Carries on from an oscillator of the same equations. */
    void takeOver(OscillatorControl previous) {
        for (int slot = 0; slot < Slots.COUNT; slot++) {
            set(slot, previous.get(slot));
        }
        lanes.inputs.takeOver(previous.lanes.inputs, lane);
        tracker.takeOver(previous.tracker);
        monitor.takeOver(previous.monitor);
        lock = previous.lock;
        lockStrength = previous.lockStrength;
        phases = previous.phases;
        sinceEscape = previous.sinceEscape;
        isStopped = previous.isStopped;
        applyPlaying();
        follow();
    }

    /** Retunes to the parameters' slots. */
    void follow() {
        tellTracker();
        retune();
    }

    /** The same after they have left their bounds, in less time where they are still on a line. */
    void slide() {
        tellTracker();
        LinePiece piece = tracker.piece();
        if (piece == null) {
            retune();
        } else {
            load(piece);
        }
    }

    /** Puts the state back on its attractor. */
    void reset() {
        follow();
        start(true);
        lock.discardTurn();
    }

    /** The cycles of the pitch after which the attractor repeats. If it does not within a few, those of one turn. */
    double periodInCycles() {
        double turn = turnInCycles();
        double period = turn * Math.max(1, tracker.attractor().turns()) / Math.max(1, tracker.turnsPerCycle());
        return repeats() ? period : turn > MIN_TURN_CYCLES && turn <= ModulatedOscillator.MAX_PERIOD ? turn : 1;
    }

    /** Whether {@link #periodInCycles} is a true period, of a cycle or of the ringing about a point of rest. */
    boolean repeats() {
        Attractor attractor = tracker.attractor();
        double period = turnInCycles() * Math.max(1, attractor.turns()) / Math.max(1, tracker.turnsPerCycle());
        return attractor.kind() != Attractor.Kind.CHAOS
                && period > MIN_TURN_CYCLES
                && period <= ModulatedOscillator.MAX_PERIOD;
    }

    /** The cycles of the pitch that the calibrated period takes: 1, unless the system is not tuned. */
    private double turnInCycles() {
        return get(Slots.PERIOD) / ((double) get(Slots.PERIOD) * get(Slots.TRIM) + get(Slots.FIXED_TIME));
    }

    /** Takes a sample of the sound without its mean, from a slot, for the lock. */
    void updateLock(int slot) {
        if (lockStrength > 0 || lock.trim != 1) {
            float depth = 1 + get(Slots.OUT) - get(Slots.AC);
            if (lock.hear(get(slot), depth, get(Slots.CYCLES) * turnsPerCycle, lockStrength)) {
                applyPlaying();
            }
        }
    }

    /** The control-rate update: what need not be done in every sample. The pitch is so many cycles a sample. */
    void updateControl(double seconds, double cycles) {
        tellTracker();
        tracker.tick(seconds);
        retune();
        turnsPerCycle = tracker.turnsPerCycle();
        sinceEscape += seconds;
        if (isStopped) {
            if (sinceEscape > PAUSE_SECONDS && tracker.attractor().kind() != Attractor.Kind.ESCAPE) {
                start(true);
            }
        } else if (!monitor.fallback.isPlaying()) {
            checkState(seconds);
        }
        monitor.update(seconds, cycles, isStopped);
    }

    /** The same while it is suspended. Unless its parameters {@code maySettle}, those that were moving count as moving still. */
    void updateIdle(double seconds, boolean maySettle) {
        tellTracker();
        tracker.tick(maySettle ? seconds : 0);
        retune();
        sinceEscape += seconds;
        monitor.updateIdle(seconds);
    }

    /** Whether a lock has yet to find the pitch of chaos, which calibration knows only roughly. */
    boolean isLockSettling() {
        return lockStrength > 0 && !lock.isSettled() && tracker.attractor().kind() == Attractor.Kind.CHAOS;
    }

    boolean isStopped() {
        return isStopped;
    }

    /** Whether the state has stopped, and nothing but an input could move it again. */
    boolean hasComeToRest() {
        return movement() < STILL_MOVEMENT
                && tracker.isExact()
                && tracker.attractor().kind() == Attractor.Kind.REST
                && !isStopped
                && kernel.system.noises() == 0
                && kernel.system.delays().isEmpty();
    }

    private void checkState(double seconds) {
        if (hasEscaped()) {
            if (!monitor.fallback.rescue()) {
                sinceEscape = 0;
                monitor.notice(Notice.BLEW_UP, true);
                place(false, 0);
                stop();
            }
        } else if (movement() < RESTING_MOVEMENT) {
            rest();
        } else if (isStranded(seconds)) {
            start(true);
        }
    }

    /** Whether a force has thrown the state far out, and left it to creep back without a turn. */
    private boolean isStranded(double seconds) {
        boolean isAbove = get(Slots.HELD) > 0;
        boolean hasTurned = isAbove != wasAbove && kernel.nature != Kernel.Nature.CONSERVATIVE;
        wasAbove = isAbove;
        if (hasTurned || Math.abs(get(Slots.FORCE)) > 1 || !sounds()) {
            cyclesWithoutTurn = 0;
            return false;
        }
        cyclesWithoutTurn += get(Slots.CYCLES) * seconds * playing.sampleRate();
        for (int i = 0; cyclesWithoutTurn > STRANDED_CYCLES && i < kernel.system.ownStates(); i++) {
            Attractor attractor = tracker.attractor();
            double span = Math.max(kernel.scales.span(i), attractor.span(i));
            if (Math.abs(get(Slots.state(i)) - attractor.state(i, 0)) > STRANDED_SPANS * span) {
                return true;
            }
        }
        return false;
    }

    private void tellTracker() {
        if (lanes.groupOf(lane).take(Slots.PIECE_TRAVEL, lane) > 0) {
            tracker.slid();
        }
        for (int i = 0; i < nudgedAt.length; i++) {
            tracker.move(i, get(Slots.PARAMETERS + i));
        }
    }

    private void retune() {
        if (tracker.update()) {
            applyReading();
        } else if (!tracker.isExact()) {
            load(tracker.piece());
        }
    }

    private void load(@Nullable LinePiece piece) {
        TuningProgram.load(lanes.groupOf(lane), lane, nudgedAt.length, piece);
        lanes.retune(lane);
    }

    private void applyReading() {
        for (int i = 0; i < Reading.SIZE; i++) {
            set(Slots.READING + i, tracker.number(i));
        }
        set(Slots.STEP_FRACTION, tracker.stepShare());
        load(tracker.piece());
    }

    private void applyPlaying() {
        set(Slots.SAMPLE_SECONDS, (float) (1 / playing.sampleRate()));
        set(Slots.TRIM, playing.isTuned() ? lock.trim : 0);
        set(Slots.FIXED_TIME, playing.isTuned() ? 0 : lock.trim * (float) (2 * Math.PI));
        set(Slots.FIXED_GAIN, fixedGain);
        if (kernel.isClocked(playing)) {
            set(Slots.FREQ, CLOCKED_CYCLES);
            set(Slots.SAMPLE_SECONDS, 1);
            set(Slots.FIXED_TIME, (float) (playing.clockHz() / playing.sampleRate()) / CLOCKED_CYCLES);
        }
    }

    private void start(boolean isStruck) {
        boolean isAtStart = tracker.attractor().sounds() ? kernel.nature == Kernel.Nature.CONSERVATIVE : isStruck;
        start(isAtStart, phases == null ? 0 : phases.nextDouble());
    }

    /** Says that the lock has missed some samples. */
    void interruptLock() {
        lock.discardTurn();
    }

    /** Starts at the system's own start, or else at a phase of its attractor. */
    void start(boolean isAtStart, double phase) {
        Attractor attractor = tracker.attractor();
        place(isAtStart, phase);
        monitor.restart(isAtStart ? Double.NaN : phase);
        if (attractor.kind() == Attractor.Kind.ESCAPE) {
            stop();
            return;
        }
        isStopped = false;
        if (fixedGain > 0) {
            set(Slots.GAIN, fixedGain);
        } else if (sounds()) {
            set(Slots.GAIN, get(Slots.READING + Reading.GAIN) / get(Slots.READING + Reading.SOUNDING));
        } else {
            set(Slots.GAIN, kernel.atlas.referenceGain());
        }
        set(Slots.STEPS_PER_SAMPLE, kernel.stepsPerSample(playing.sampleRate()));
        set(Slots.STEP_BUDGET, OutputStage.MAX_STEP_BUDGET);
    }

    private void place(boolean isAtStart, double phase) {
        for (int i = 0; i < kernel.scales.size(); i++) {
            float value = isAtStart
                    ? tracker.attractor().start(i)
                    : tracker.attractor().state(i, phase);
            set(Slots.state(i), i == kernel.system.timeState() || !Float.isFinite(value) ? 0 : value);
            set(Slots.residue(i), 0);
        }
        lanes.inputs.restart(lanes, lane, isAtStart ? null : tracker.attractor().past(), phase);
        set(Slots.STEP_SIZE, 1);
        set(Slots.REMAINING, 1);
        set(Slots.SPEED, 0);
        wasNudged = false;
        cyclesWithoutTurn = 0;
    }

    private void stop() {
        isStopped = true;
        lanes.watch(lane, null);
        set(Slots.STEPS_PER_SAMPLE, 0);
        set(Slots.STEP_BUDGET, 0);
        set(Slots.GAIN, 0);
        set(Slots.HELD, 0);
    }

    private boolean hasEscaped() {
        for (int i = 0; i < kernel.scales.size(); i++) {
            if (!kernel.scales.admits(i, get(Slots.state(i)))) {
                return true;
            }
        }
        return !(get(Slots.STEP_SIZE) > StepWriter.SHORTEST) || !Float.isFinite(get(Slots.SPEED) + get(Slots.HELD));
    }

    private boolean sounds() {
        return get(Slots.READING + Reading.SOUNDING) > 0 && get(Slots.READING + Reading.GAIN) > 0;
    }

    /** The spans that the state would move in a period at its present speed. */
    private float movement() {
        return get(Slots.SPEED) * get(Slots.PERIOD);
    }

    /** Where rest is stable beside a cycle, a push dies away again. So there is one for each move of the parameters. */
    private void rest() {
        boolean nudges = sounds() && get(Slots.SPAN) > 0 && (!wasNudged || hasTravelled());
        for (int i = 0; i < kernel.system.ownStates(); i++) {
            float span = (float) kernel.scales.span(i);
            if (nudges) {
                set(Slots.state(i), get(Slots.state(i)) + NUDGE * span / (i + 1));
            } else if (movement() < STILL_MOVEMENT && Math.abs(get(Slots.state(i))) < VANISHED * span) {
                set(Slots.state(i), 0);
                set(Slots.residue(i), 0);
            }
        }
        for (int i = 0; nudges && i < nudgedAt.length; i++) {
            nudgedAt[i] = get(Slots.PARAMETERS + i);
        }
        wasNudged |= nudges;
    }

    private boolean hasTravelled() {
        List<Equations.Parameter> parameters = kernel.equations.parameters();
        for (int i = 0; i < nudgedAt.length; i++) {
            double range = parameters.get(i).max() - parameters.get(i).min();
            if (Math.abs(get(Slots.PARAMETERS + i) - nudgedAt[i]) > NUDGE_TRAVEL * range) {
                return true;
            }
        }
        return false;
    }

    private float get(int slot) {
        return lanes.get(slot, lane);
    }

    private void set(int slot, float value) {
        lanes.set(slot, lane, value);
    }
}
