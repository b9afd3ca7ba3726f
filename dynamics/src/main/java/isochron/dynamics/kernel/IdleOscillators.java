package isochron.dynamics.kernel;

/**
 * Suspends and resumes the oscillators of a bank that need not play. One <em>sleeps</em> while the caller says that nothing hears
 * it. One <em>rests</em> from when its state has stopped until the frame on which its force, its reset or a parameter changes,
 * and holds its outputs meanwhile.
 */
final class IdleOscillators {
    /** Idle oscillators take part in one of so many control-rate updates. */
    private static final int UPDATE_DIVISOR = 4;

    /** Whether oscillators may rest. */
    boolean allowsRest;

    private final Lanes lanes;
    private final BankInputs inputs;
    private final OutputBuffers outputs;
    private final Modulation modulation;
    private final OscillatorControl[] controls;
    private final Sleeper[] sleepers;

    /** For each oscillator that rests, the frame of this block from which its outputs are still to be written. */
    private final int[] heldFrom;

    // A bit for each oscillator.
    private long asleep;
    private long resting;

    /** Those that had stopped at the last control-rate update. By the next, their filters have settled too. */
    private long stopped;

    IdleOscillators(
            Kernel kernel,
            Lanes lanes,
            BankInputs inputs,
            OutputBuffers outputs,
            Modulation modulation,
            OscillatorControl[] controls) {
        this.lanes = lanes;
        this.inputs = inputs;
        this.outputs = outputs;
        this.modulation = modulation;
        this.controls = controls;
        heldFrom = new int[controls.length];
        sleepers = new Sleeper[controls.length];
        for (int lane = 0; lane < sleepers.length; lane++) {
            sleepers[lane] = new Sleeper(kernel, lanes, inputs, controls[lane], lane);
        }
    }

    boolean maySleep(int lane) {
        // A gate that closed during sleep would not be seen to open again.
        return !inputs.isGateOpen(lane) && sleepers[lane].maySleep(((asleep | resting) >>> lane & 1) != 0);
    }

    /** Before a block, which begins at the bank's frame {@code now}, has these oscillators sleep and no others. */
    void setAsleep(long wanted, long now) {
        for (long left = wanted & ~asleep; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            double leadCycles = 0;
            if ((resting >>> lane & 1) == 0) {
                leadCycles = modulation.release(lane);
                lanes.suspend(lane);
            }
            sleepers[lane].sleep(now, leadCycles);
        }
        for (long left = asleep & ~wanted; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            sleepers[lane].wake(now);
            resume(lane);
        }
        asleep = wanted;
        resting &= ~wanted;
    }

    /** Has all oscillators play from where they were suspended. */
    void resumeAll() {
        for (long left = asleep | resting; left != 0; left &= left - 1) {
            resume(Long.numberOfTrailingZeros(left));
        }
        asleep = 0;
        resting = 0;
    }

    /** Resumes the oscillators that a frame disturbs, and gives the next such frame, or else {@code limit}. */
    int restEnd(int frame, int limit) {
        int end = limit;
        for (long left = resting; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            int change = firstChange(lane, frame, end);
            if (change == frame) {
                outputs.holdSound(lane, heldFrom[lane], frame);
                outputs.holdStates(lane, heldFrom[lane], frame);
                resting &= ~(1L << lane);
                resume(lane);
            } else {
                end = change;
            }
        }
        return end;
    }

    /** Writes what the resting oscillators hold. Gives a bit for each that was silent throughout, whose sound is not written. */
    long endBlock(int frames) {
        long silent = 0;
        for (long left = resting; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            if (heldFrom[lane] == 0 && outputs.isSilent(lane)) {
                silent |= 1L << lane;
            } else {
                outputs.holdSound(lane, heldFrom[lane], frames);
            }
            outputs.holdStates(lane, heldFrom[lane], frames);
            heldFrom[lane] = 0;
        }
        return silent;
    }

    /** The control-rate update of this number, which follows a frame of the block and the update of those that play. */
    void updateControl(long number, double seconds, int frame) {
        for (long left = number % UPDATE_DIVISOR == 0 ? asleep | resting : 0; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            if ((asleep >>> lane & 1) != 0) {
                sleepers[lane].updateAsleep(UPDATE_DIVISOR * seconds, frame);
            } else {
                sleepers[lane].updateAwake(UPDATE_DIVISOR * seconds);
                controls[lane].updateIdle(UPDATE_DIVISOR * seconds, true);
            }
        }
        long stoppedNow = 0;
        for (long left = lanes.playing(); left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            sleepers[lane].updateAwake(seconds);
            stoppedNow |= allowsRest && controls[lane].hasComeToRest() ? 1L << lane : 0;
        }
        for (long left = stopped & stoppedNow & ~modulation.active(); left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            lanes.suspend(lane);
            resting |= 1L << lane;
            heldFrom[lane] = frame + 1;
        }
        stopped = stoppedNow & lanes.playing();
    }

    private void resume(int lane) {
        lanes.resume(lane);
        inputs.refresh();
    }

    /** The first of some frames on which an input of a resting oscillator is not what it was, or else {@code to}. */
    private int firstChange(int lane, int from, int to) {
        int buffer = inputs.firstBuffer + lane;
        int end = inputs.force.firstAway(buffer, lanes.get(Slots.FORCE, lane), BankInputs.NO_FORCE, from, to);
        for (int i = 0; i < inputs.parameters.length; i++) {
            end = inputs.parameters[i].firstAway(buffer, lanes.get(Slots.PARAMETERS + i, lane), 0, from, end);
        }
        return inputs.reset.firstCrossing(buffer, BankInputs.OPEN, inputs.isGateOpen(lane), from, end);
    }
}
