package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Attractor;
import isochron.dynamics.calibration.OrbitRequest;
import isochron.dynamics.calibration.Tracker;
import isochron.dynamics.cycle.SettledCycle;
import isochron.dynamics.cycle.StepLimits;
import isochron.dynamics.cycle.StepLimits.Steps;

/**
 * Keeps one oscillator in tune where its usual steps would not: by stricter steps, by putting the state back on an orbit that
 * does not attract, or by playing the settled cycle in their place.
 */
final class CycleFallback {
    /** Why the settled cycle is played. */
    private enum Reason {
        NONE,
        /** Steps cannot keep the pitch. A force then has no effect. */
        UNAFFORDABLE,
        /** Steps would be noisy, or would leave an orbit whose parameters move. They take over when a force comes. */
        INEXACT
    }

    /** A force counts as acting for this long, so that one which passes through zero has not ended. */
    private static final double FORCE_SECONDS = 0.05;

    /** The pitch is taken to fall no faster than by a factor e in this time, so that FM and vibrato count by their peaks. */
    private static final double PITCH_SECONDS = 0.25;

    /** Steps that have failed are tried again below this fraction of that pitch. */
    private static final double RETRY_FRACTION = 0.8;

    /** Stricter steps are about twice as many. */
    private static final double STRICT_COST = 2.5;

    /** A state that is this near its cycle is on it. */
    private static final double NEAR = 0.01;

    /** A cycle that steps cannot play above this pitch is watched in every sample, lest a high note begin without any. */
    private static final double WATCHED_BELOW_HZ = 8400;

    private final Kernel kernel;
    private final Tracker tracker;
    private final Lanes lanes;
    private final int lane;
    private final double sampleRate;
    private final double[] state;
    private final float[] scratch;
    private CyclePlayer player;
    private Reason reason = Reason.NONE;
    private double sinceForce = Double.POSITIVE_INFINITY;
    /** Whether a force may have taken the state off its cycle. */
    private boolean isDisplaced;
    /** Whether the tracker has been asked for the orbit that the state is now on. */
    private boolean hasAskedForOrbit;
    /** The frequency of the whole period, at its recent peak. */
    private double peakHz;
    /** Where steps have failed although their trial had not; NaN until the next update finds the pitch. */
    private double failedHz = Double.POSITIVE_INFINITY;

    CycleFallback(Kernel kernel, Tracker tracker, Lanes lanes, int lane, double sampleRate) {
        this.kernel = kernel;
        this.tracker = tracker;
        this.lanes = lanes;
        this.lane = lane;
        this.sampleRate = sampleRate;
        state = new double[kernel.system.size()];
        scratch = new float[kernel.heard.slots()];
        player = new CyclePlayer(state.length, sampleRate);
    }

    boolean isPlaying() {
        return player.isPlaying();
    }

    boolean ignoresForce() {
        return reason == Reason.UNAFFORDABLE && isForced();
    }

    /** Whether steps may well run out at a musical pitch. */
    boolean needsWatching() {
        StepLimits limits = tracker.limits();
        return limits != null && limits.affordableHz() < WATCHED_BELOW_HZ;
    }

    /** Carries on from an oscillator that plays no more. */
    void takeOver(CycleFallback previous) {
        player = previous.player;
        reason = previous.reason;
        sinceForce = previous.sinceForce;
        isDisplaced = previous.isDisplaced;
        peakHz = previous.peakHz;
        failedHz = previous.failedHz;
    }

    /** Follows a start, for which the state has been put at a phase of the cycle, or anywhere on it if that is NaN. */
    void restart(double phase) {
        StepLimits limits = tracker.limits();
        isDisplaced = isForced();
        hasAskedForOrbit = false;
        if (limits == null) {
            goLive();
        } else if (isPlaying() || limits.affordableHz() == 0) {
            reason = isPlaying() ? reason : Reason.UNAFFORDABLE;
            player.start(limits.cycle(), turns(), Double.isNaN(phase) ? nearestPhase(limits.cycle()) : phase, 0);
        }
    }

    /** Whether the state, left to itself at fixed parameters, is known to be off its cycle. */
    boolean isInTransient() {
        StepLimits limits = tracker.limits();
        return limits != null
                && tracker.isExact()
                && !isForced()
                && !(limits.cycle().distance(state, nearestPhase(limits.cycle())) < NEAR);
    }

    /** The phase of the state, in periods. NaN without a cycle, or if a force may have sent it to one that has no table. */
    double phase() {
        StepLimits limits = tracker.limits();
        if (limits != null) {
            return nearestPhase(limits.cycle());
        }
        readState();
        return tracker.attractor().kind() == Attractor.Kind.CYCLE && !(isDisplaced && tracker.isExact())
                ? CoarsePhase.of(state, tracker.attractor(), kernel)
                : Double.NaN;
    }

    /** Follows a start at a phase: puts the state exactly there if there is a table. Gives the phase that it is at. */
    double settleAt(double phase) {
        StepLimits limits = tracker.limits();
        if (limits == null) {
            int states = tracker.attractor().stateCount();
            return Math.floor(phase * states) / states;
        }
        place(limits.cycle(), phase);
        return phase;
    }

    /** Notes that the force is not zero. */
    void noteForce() {
        sinceForce = 0;
        isDisplaced = true;
        if (reason == Reason.INEXACT && player.isSettled()) {
            goLive();
        }
    }

    /** Plays what remains of a sample, if the settled cycle is being played. */
    void play(LaneGroup group) {
        player.play(group, lane);
    }

    /** Plays the settled cycle from now on, because steps have run out or gone astray, and says whether it can. */
    boolean rescue() {
        StepLimits limits = tracker.limits();
        // A force may make steps run out for a moment at any pitch, and is not given up for that.
        if (limits == null || (isForced() && periodHz(lanes.get(Slots.CYCLES, lane)) < limits.affordableHz())) {
            return false;
        }
        failedHz = Double.NaN;
        enter(limits.cycle(), Reason.UNAFFORDABLE);
        return true;
    }

    /** The control-rate update, at a pitch of so many cycles a sample. */
    void update(double seconds, double cycles) {
        sinceForce += seconds;
        StepLimits limits = tracker.limits();
        if (limits == null) {
            // A system that rests has lost the size of its orbit, and it is not to swell again unstruck.
            isDisplaced |= !tracker.attractor().sounds();
            failedHz = Double.POSITIVE_INFINITY;
            if (isPlaying() && player.isSettled()) {
                goLive();
            }
            return;
        }
        peakHz = Math.max(periodHz(cycles), peakHz * (1 - seconds / PITCH_SECONDS) - Float.MIN_NORMAL);
        failedHz = Double.isNaN(failedHz) ? peakHz : failedHz;
        if (peakHz < RETRY_FRACTION * failedHz || isForced()) {
            failedHz = Double.POSITIVE_INFINITY;
        }
        SettledCycle cycle = limits.cycle();
        isDisplaced |= cycle.isNeutral() && !tracker.isExact() && kernel.nature == Kernel.Nature.DRIVEN;
        Reason wanted = reasonToPlay(limits);
        if (wanted != Reason.NONE) {
            enter(cycle, wanted);
        } else if (isPlaying()) {
            player.follow(cycle, turns());
            reason = Reason.INEXACT;
            if (player.isSettled()) {
                goLive();
            }
        } else if (cycle.isNeutral() && tracker.isExact() && !isForced()) {
            if (isDisplaced) {
                holdOnOwnOrbit();
            } else if (!holdOn(cycle)) {
                enter(cycle, Reason.INEXACT); // It glides there.
            }
        }
        hasAskedForOrbit &= isDisplaced && tracker.isExact() && !isForced();
        boolean isStrict = limits.cleanSteps(peakHz) == Steps.STRICT
                || (cycle.isNeutral() && peakHz < limits.affordableHz() / STRICT_COST);
        setStrictness(isStrict ? TimeStepProgram.EXTRA_STRICTNESS : 0);
    }

    private Reason reasonToPlay(StepLimits limits) {
        SettledCycle cycle = limits.cycle();
        if (peakHz >= limits.affordableHz() || failedHz < Double.POSITIVE_INFINITY) {
            return Reason.UNAFFORDABLE;
        } else if (isForced()) {
            return Reason.NONE;
        } else if (!tracker.isExact()) {
            return cycle.isNeutral() && !isDisplaced ? Reason.INEXACT : Reason.NONE;
        } else if (limits.cleanSteps(peakHz) != Steps.NONE) {
            return Reason.NONE;
        }
        // A transient is heard to its end, and a state that was sent elsewhere stays there.
        boolean isOnCycle = !isDisplaced || (!cycle.isNeutral() && cycle.distance(state, nearestPhase(cycle)) < NEAR);
        return isOnCycle ? Reason.INEXACT : Reason.NONE;
    }

    /** Takes away what the steps have drifted by, which is too little to be heard. False if the state is further off. */
    private boolean holdOn(SettledCycle cycle) {
        double phase = nearestPhase(cycle);
        boolean isNear = cycle.distance(state, phase) < NEAR;
        if (isNear) {
            place(cycle, phase);
        }
        return isNear;
    }

    /** Keeps the orbit that a force has left the state on. */
    private void holdOnOwnOrbit() {
        OrbitRequest request = tracker.orbitRequest();
        if (!hasAskedForOrbit) {
            readState();
            hasAskedForOrbit = request.ask(state);
        } else {
            SettledCycle orbit = request.orbit();
            if (orbit != null) {
                holdOn(orbit);
            }
        }
    }

    private void place(SettledCycle cycle, double phase) {
        LaneGroup group = lanes.groupOf(lane);
        int piece = cycle.pieceAt(phase);
        for (int i = 0; i < state.length; i++) {
            double value = cycle.state(piece, i, phase);
            group.set(Slots.state(i), lane, (float) value);
            group.set(Slots.residue(i), lane, (float) (value - (float) value));
        }
    }

    private void enter(SettledCycle cycle, Reason why) {
        reason = why;
        isDisplaced = false;
        if (isPlaying()) {
            player.follow(cycle, turns());
            return;
        }
        double phase = nearestPhase(cycle);
        double offset = (heardLive() - cycle.heard(cycle.pieceAt(phase), phase)) * lanes.get(Slots.GAIN, lane);
        player.start(cycle, turns(), phase, Math.abs(offset) < 2 * OutputStage.CEILING ? offset : 0);
        place(cycle, phase);
    }

    private void goLive() {
        if (isPlaying()) {
            player.stop();
            for (int i = 0; i < state.length; i++) {
                lanes.set(Slots.residue(i), lane, 0);
            }
            lanes.set(Slots.STEP_SIZE, lane, 0.1f);
        }
        reason = Reason.NONE;
        setStrictness(tracker.limits() == null ? 0 : lanes.get(Slots.EXTRA_STRICTNESS, lane));
    }

    private void setStrictness(float extra) {
        if (lanes.get(Slots.EXTRA_STRICTNESS, lane) != extra) {
            lanes.set(Slots.EXTRA_STRICTNESS, lane, extra);
        }
    }

    /** Also leaves the live state in {@link #state}. */
    private double nearestPhase(SettledCycle cycle) {
        readState();
        return cycle.nearestPhase(state);
    }

    private void readState() {
        for (int i = 0; i < state.length; i++) {
            state[i] = (double) lanes.get(Slots.state(i), lane) + lanes.get(Slots.residue(i), lane);
        }
    }

    private float heardLive() {
        for (int slot = 0; slot < Slots.state(state.length); slot++) {
            scratch[slot] = lanes.get(slot, lane);
        }
        kernel.heard.routine().run(scratch);
        return scratch[Slots.HELD];
    }

    /** The frequency of the whole period, at a pitch of so many cycles a sample. */
    private double periodHz(double cycles) {
        return periods(cycles * sampleRate);
    }

    /** The whole periods that so many cycles of the pitch take. */
    double periods(double cycles) {
        return cycles * CyclePlayer.periodsPerCycle(lanes.groupOf(lane), lane, turns());
    }

    boolean isForced() {
        return sinceForce < FORCE_SECONDS;
    }

    /** The cycles of the pitch in the period of the table. */
    private int turns() {
        Attractor attractor = tracker.attractor();
        return Math.max(1, attractor.turns() / tracker.turnsPerCycle());
    }
}
