package isochron.dynamics.kernel;

import java.util.Arrays;

/**
 * Plays a bank's oscillators under phase modulation or through-zero FM. In each sample the systems make their runs together,
 * in the bank's lanes, and each {@link ModulatedOscillator} then replaces the moments that the output stage filters.
 */
final class Modulation {
    /**
     * A {@link Slots#STEP_FRACTION} that rules out equal steps. Those are long because they err alike in every period, which
     * they do not at a changing pace: their jitter would be only 60 dB down.
     */
    private static final float NO_EQUAL_STEPS = 1e9f;

    final Feed pm = new Feed();
    boolean passesZero;
    /** Whether the caller expects modulation, whatever the feeds hold at present. */
    boolean isExpected;

    private final Kernel kernel;
    private final double sampleRate;
    private final Lanes lanes;
    private final OscillatorControl[] controls;
    private final Feed freq;
    private final Feed pitch;
    private final int firstBuffer;
    /** Empty in a render until it is needed. */
    private ModulatedOscillator[] oscillators = {};

    private boolean isActive;
    private boolean hasPm;
    private boolean hasNegativeFreq;
    // A bit for each oscillator.
    private long onceBelowZero;
    private long backAboveZero;

    Modulation(
            Kernel kernel,
            Playing playing,
            Lanes lanes,
            OscillatorControl[] controls,
            Feed freq,
            Feed pitch,
            int firstBuffer) {
        this.kernel = kernel;
        this.sampleRate = playing.sampleRate();
        this.lanes = lanes;
        this.controls = controls;
        this.freq = freq;
        this.pitch = pitch;
        this.firstBuffer = firstBuffer;
        if (playing.isLive()) {
            allocate();
        }
    }

    /** Whether the next block is to be played here. It stays so until the output has caught up with the systems. */
    boolean takesBlock(int frames) {
        if (!isExpected && (isActive || pm.isDue(0))) {
            hasPm = leaves(pm, frames, 0);
        }
        if (!isExpected && passesZero && (isActive || freq.isDue(0))) {
            hasNegativeFreq = leaves(freq, frames, Float.POSITIVE_INFINITY);
        }
        if (isExpected || hasPm || hasNegativeFreq) {
            if (!isActive) {
                activate();
            }
        } else if (isActive && isLevel()) {
            isActive = false;
            for (int place = 0; place < lanes.playingCount(); place++) {
                int lane = lanes.oscillatorAt(place);
                lanes.set(Slots.FREQ, lane, freq.at(firstBuffer + lane, 0));
                lanes.set(Slots.PITCH, lane, pitch.at(firstBuffer + lane, 0));
                controls[lane].follow();
                lanes.set(Slots.STEP_FRACTION, lane, controls[lane].tracker.stepShare());
            }
        }
        return isActive;
    }

    /** Says that an oscillator's state has been put back to phase 0. */
    void restart(int lane) {
        if (isActive) {
            oscillators[lane].restart(false);
        }
    }

    /**
     * Leaves an oscillator's slots as they would be without modulation, at its last frequency. Gives the cycles by which the
     * system is ahead of the unmodulated phase.
     */
    double suspend(int lane) {
        if (!isActive) {
            return 0;
        }
        lanes.set(Slots.FREQ, lane, (float) oscillators[lane].lastHz());
        lanes.set(Slots.STEP_FRACTION, lane, controls[lane].tracker.stepShare());
        return oscillators[lane].lead();
    }

    /** Begins a new path for an oscillator that has not been played here until now. */
    void resume(int lane) {
        if (isActive) {
            oscillators[lane].restart(true);
            lanes.set(Slots.PITCH, lane, 0);
        }
    }

    /** Works out some frames, and sends them on. */
    void play(OutputBuffers outputs, int from, int to, boolean isLocking) {
        for (int frame = from; frame < to; frame++) {
            playFrame(outputs, frame, isLocking);
        }
    }

    private void playFrame(OutputBuffers outputs, int frame, boolean isLocking) {
        for (int place = 0; place < lanes.playingCount(); place++) {
            int lane = lanes.oscillatorAt(place);
            int buffer = firstBuffer + lane;
            float hz = freq.at(buffer, frame);
            ModulatedOscillator oscillator = oscillators[lane];
            oscillator.plan(
                    passesZero || hz > 0 ? hz : 0,
                    pitch.at(buffer, frame),
                    pm.at(buffer, frame),
                    controls[lane],
                    lanes.groupOf(lane),
                    lane);
        }
        // One run at least, so that a system which waits still follows its parameters, whatever the others do.
        boolean isBusy = true;
        while (isBusy) {
            isBusy = run(isLocking);
        }
        for (int place = 0; place < lanes.playingCount(); place++) {
            int lane = lanes.oscillatorAt(place);
            oscillators[lane].read(controls[lane], lanes.groupOf(lane), lane);
        }
        lanes.endSample();
        outputs.takeSound(frame);
        for (int variable = 0; variable < kernel.system.ownStates(); variable++) {
            for (int place = 0; outputs.wantsState(variable) && place < lanes.playingCount(); place++) {
                int lane = lanes.oscillatorAt(place);
                outputs.takeState(variable, lane, frame, oscillators[lane].state(variable, controls[lane]));
            }
        }
    }

    /** The cycles that a system has run since this was last asked. */
    double takeCycles(int lane) {
        double cycles = oscillators[lane].cyclesRun;
        oscillators[lane].cyclesRun = 0;
        return cycles;
    }

    /** Carries on from another bank's first {@code count} oscillators. */
    void takeOver(Modulation previous, int count) {
        if (previous.isActive) {
            activate();
            System.arraycopy(previous.oscillators, 0, oscillators, 0, count);
        }
    }

    /** The control-rate update of an oscillator, whether or not it is played here: it tells of FM that does not work. */
    void notice(int lane, int frame, boolean followsPitch) {
        TuningMonitor monitor = controls[lane].monitor;
        if (!followsPitch) {
            monitor.notice(Notice.IGNORES_PM, pm.at(firstBuffer + lane, frame) != 0);
        } else if (!passesZero) {
            // A frequency that goes below zero and stays there stops the oscillator on purpose.
            long bit = 1L << lane;
            boolean isBelow = freq.at(firstBuffer + lane, frame) < 0;
            monitor.notice(Notice.HELD_AT_ZERO, isBelow && (backAboveZero & bit) != 0);
            backAboveZero = isBelow ? backAboveZero & ~bit : backAboveZero | (onceBelowZero & bit);
            onceBelowZero |= isBelow ? bit : 0;
        }
    }

    /** Makes one run of every system that needs one, and says whether any needs another. */
    private boolean run(boolean isLocking) {
        for (int place = 0; place < lanes.playingCount(); place++) {
            int lane = lanes.oscillatorAt(place);
            LaneGroup group = lanes.groupOf(lane);
            boolean isRunning = oscillators[lane].needsRun();
            if (isRunning) {
                group.set(Slots.FREQ, lane, oscillators[lane].beginRun());
                group.set(Slots.STEP_FRACTION, lane, NO_EQUAL_STEPS);
            }
            group.set(Slots.REMAINING, lane, isRunning ? 1 : 0);
        }
        lanes.integrate();
        boolean isBusy = false;
        for (int place = 0; place < lanes.playingCount(); place++) {
            int lane = lanes.oscillatorAt(place);
            if (oscillators[lane].needsRun()) {
                oscillators[lane].endRun(lanes.groupOf(lane), lane);
                isBusy |= oscillators[lane].needsRun();
                if (isLocking) {
                    controls[lane].updateLock(Slots.HELD);
                }
            }
        }
        return isBusy;
    }

    private void activate() {
        allocate();
        isActive = true;
        for (int place = 0; place < lanes.playingCount(); place++) {
            int lane = lanes.oscillatorAt(place);
            resume(lane);
        }
    }

    private void allocate() {
        if (oscillators.length == 0) {
            ModulatedOscillator[] made = new ModulatedOscillator[controls.length];
            Arrays.setAll(made, lane -> new ModulatedOscillator(kernel, sampleRate));
            oscillators = made;
        }
    }

    private boolean isLevel() {
        for (int place = 0; place < lanes.playingCount(); place++) {
            if (!oscillators[lanes.oscillatorAt(place)].isLevel()) {
                return false;
            }
        }
        return true;
    }

    /** Whether a feed leaves the range from 0 to {@code max} in this block. */
    private boolean leaves(Feed feed, int frames, float max) {
        for (int lane = 0; lane < controls.length; lane++) {
            for (int frame = 0; frame < (feed.moves() ? frames : 1); frame++) {
                float value = feed.at(firstBuffer + lane, frame);
                if (value < 0 || value > max) {
                    return true;
                }
            }
        }
        return false;
    }
}
