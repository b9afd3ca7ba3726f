package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Attractor;
import isochron.dynamics.calibration.Tracker;
import isochron.dynamics.language.Equations;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What is decided for one oscillator of a bank, rarely and one at a time: its tuning, its starts, its rest and escape. */
final class Oscillator {
    /** How long an oscillator is silent after it has escaped. */
    private static final double PAUSE_SECONDS = 0.05;

    /** A state that moves by less than this share of its span in a period is at rest. */
    private static final float RESTING_MOVEMENT = 2e-5f;

    /** The share of its span by which a resting state is pushed, to start it again. */
    private static final float NUDGE = 1e-4f;

    /** A resting state is pushed again when a parameter has moved by this share of its range. */
    private static final float NUDGE_TRAVEL = 0.002f;

    /** A state that has decayed to this share of its span is made zero, well before its powers are denormal. */
    private static final float VANISHED = 1e-7f;

    final Tracker tracker;
    Lock lock = new Lock();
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
    private final float constantGain;
    private final float[] nudgedAt;
    private boolean isGateOpen;
    private boolean isStopped;
    private boolean wasNudged;

    Oscillator(Kernel kernel, Playing playing, Lanes lanes, int lane, float[] knobs) {
        this.kernel = kernel;
        this.playing = playing;
        this.lanes = lanes;
        this.lane = lane;
        tracker = new Tracker(kernel.atlas, knobs, playing.isLive());
        constantGain = playing.isNormalized() ? 0 : kernel.atlas.constantGain();
        nudgedAt = new float[knobs.length];
    }

    /**
     * Begins, once the parameters have their first values.
     *
     * @param isStruck whether a system that comes to rest rings once from its start, as it does at a reset
     */
    void begin(boolean isStruck) {
        tracker.update();
        set(Slot.SAMPLE_SECONDS, (float) (1 / playing.sampleRate()));
        start(isStruck);
    }

    /** Takes a sample of the reset input. */
    void gate(float level) {
        boolean wasOpen = isGateOpen;
        isGateOpen = level > 0.5f;
        if (isGateOpen && !wasOpen) {
            start(true);
        }
    }

    /** Takes a sample of the output, for the lock. */
    void listen() {
        if ((lockStrength > 0 || lock.trim != 1)
                && lock.hear(
                        get(Slot.AC),
                        1 + get(Slot.OUT) - get(Slot.AC),
                        get(Slot.CYCLES) * tracker.turnsPerCycle(),
                        lockStrength)) {
            retune();
        }
    }

    /** Passes the tracker's tuning on to the generated code. */
    void retune() {
        set(Slot.PERIOD, lock.trim * (playing.isTuned() ? tracker.period() : untunedPeriod()));
        if (!isStopped) {
            set(Slot.CENTRE, tracker.centre());
            set(Slot.MEAN, tracker.mean());
            set(Slot.TARGET_GAIN, constantGain > 0 ? constantGain : tracker.gain());
        }
    }

    /** Does what need not be done in every sample. */
    void tend(double seconds) {
        tracker.tick(seconds);
        if (tracker.update()) {
            retune();
        }
        sinceEscape += seconds;
        if (isStopped) {
            if (sinceEscape > PAUSE_SECONDS && tracker.attractor().kind() != Attractor.Kind.ESCAPE) {
                start(true);
            }
        } else if (hasEscaped()) {
            sinceEscape = 0;
            place(false, 0);
            stop();
        } else if (get(Slot.SPEED) * tracker.period() < RESTING_MOVEMENT) {
            rest();
        }
    }

    /** Carries on from an oscillator of the same equations. */
    void takeOver(Oscillator previous) {
        for (int slot = 0; slot < Slot.COUNT; slot++) {
            set(slot, previous.get(slot));
        }
        tracker.takeOver(previous.tracker);
        tracker.update();
        lock = previous.lock;
        lockStrength = previous.lockStrength;
        phases = previous.phases;
        sinceEscape = previous.sinceEscape;
        isGateOpen = previous.isGateOpen;
        isStopped = previous.isStopped;
        retune();
    }

    private float untunedPeriod() {
        // A map on its own clock is given a quarter of a cycle in each sample.
        return (float) (kernel.system.isMap() ? 4 * playing.clockHz() / playing.sampleRate() : 2 * Math.PI);
    }

    private void start(boolean isStruck) {
        Attractor attractor = tracker.attractor();
        boolean isAtStart = attractor.sounds() ? kernel.nature == Kernel.Nature.CONSERVATIVE : isStruck;
        place(isAtStart, phases == null ? 0 : phases.nextDouble());
        if (attractor.kind() == Attractor.Kind.ESCAPE) {
            stop();
            return;
        }
        isStopped = false;
        retune();
        if (get(Slot.TARGET_GAIN) > 0 || get(Slot.GAIN) == 0) {
            set(Slot.GAIN, get(Slot.TARGET_GAIN) > 0 ? get(Slot.TARGET_GAIN) : kernel.atlas.referenceGain());
        }
        set(Slot.INCOME, kernel.income(playing.sampleRate()));
        set(Slot.CREDIT, Steps.MOST_CREDIT);
    }

    private void place(boolean isAtStart, double phase) {
        for (int i = 0; i < kernel.scales.length; i++) {
            float value = isAtStart
                    ? tracker.attractor().start(i)
                    : tracker.attractor().state(i, phase);
            set(Slot.state(i), i == kernel.system.timeState() || !Float.isFinite(value) ? 0 : value);
            set(Slot.residue(i), 0);
        }
        set(Slot.PROPOSAL, 1);
        set(Slot.SPEED, 0);
        wasNudged = false;
    }

    private void stop() {
        isStopped = true;
        set(Slot.INCOME, 0);
        set(Slot.CREDIT, 0);
        set(Slot.TARGET_GAIN, 0);
        set(Slot.GAIN, 0);
    }

    private boolean hasEscaped() {
        for (int i = 0; i < kernel.bounds.length; i++) {
            if (!(Math.abs(get(Slot.state(i))) < kernel.bounds[i])) {
                return true;
            }
        }
        return get(Slot.PROPOSAL) <= Steps.SHORTEST || !Float.isFinite(get(Slot.HELD));
    }

    /** Where rest is stable beside a cycle, a push dies away again. So there is one for each move of the parameters. */
    private void rest() {
        boolean nudges = tracker.gain() > 0 && get(Slot.SPAN) > 0 && (!wasNudged || hasTravelled());
        for (int i = 0; i < kernel.system.ownStates(); i++) {
            float scale = (float) kernel.scales[i];
            if (nudges) {
                set(Slot.state(i), get(Slot.state(i)) + NUDGE * scale / (i + 1));
            } else if (hasVanished()) {
                set(Slot.state(i), Math.abs(get(Slot.state(i))) < VANISHED * scale ? 0 : get(Slot.state(i)));
                set(Slot.residue(i), get(Slot.state(i)) == 0 ? 0 : get(Slot.residue(i)));
            }
        }
        for (int i = 0; nudges && i < nudgedAt.length; i++) {
            nudgedAt[i] = get(Slot.PARAMETERS + i);
        }
        wasNudged |= nudges;
    }

    private boolean hasVanished() {
        return get(Slot.SPEED) * tracker.period() < 10 * VANISHED;
    }

    private boolean hasTravelled() {
        List<Equations.Parameter> parameters = kernel.equations.parameters();
        for (int i = 0; i < nudgedAt.length; i++) {
            double range = parameters.get(i).max() - parameters.get(i).min();
            if (Math.abs(get(Slot.PARAMETERS + i) - nudgedAt[i]) > NUDGE_TRAVEL * range) {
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
