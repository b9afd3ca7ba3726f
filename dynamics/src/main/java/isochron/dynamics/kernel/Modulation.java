package isochron.dynamics.kernel;

import java.util.Arrays;

/**
 * Plays those of a bank's oscillators that are under phase modulation or through-zero FM. In each sample the systems make their
 * runs together, in the bank's lanes, and each {@link ModulatedOscillator} then replaces the moments that the output stage
 * filters. The other oscillators take their usual sample beside the first run.
 */
final class Modulation {
    /**
     * A {@link Slots#STEP_FRACTION} that rules out equal steps. Those are long because they err alike in every period, which
     * they do not at a changing pace: their jitter would be only 60 dB down.
     */
    private static final float NO_EQUAL_STEPS = 1e9f;

    final ModulationWatch watch;

    private final Kernel kernel;
    private final double sampleRate;
    private final Lanes lanes;
    private final OscillatorControl[] controls;
    private final BankInputs inputs;

    /** Empty in a render until it is needed. */
    private ModulatedOscillator[] oscillators = {};

    /** A bit for each oscillator that is played here. */
    private long active;

    Modulation(Kernel kernel, Playing playing, Lanes lanes, OscillatorControl[] controls, BankInputs inputs) {
        this.kernel = kernel;
        this.sampleRate = playing.sampleRate();
        this.lanes = lanes;
        this.controls = controls;
        this.inputs = inputs;
        watch = new ModulationWatch(inputs, controls.length, sampleRate);
        if (playing.isLive()) {
            allocate();
        }
    }

    long active() {
        return active;
    }

    /** Takes on the oscillators that need it from this frame of the block, which is the bank's frame {@code now}. */
    void admit(int frame, long now) {
        for (long left = watch.needing(lanes.playing(), frame, now) & ~active; left != 0; left &= left - 1) {
            allocate();
            oscillators[Long.numberOfTrailingZeros(left)].restart(true);
            active |= Long.lowestOneBit(left);
        }
    }

    /** Says that an oscillator's state has been put back to phase 0. */
    void restart(int lane) {
        if (isActive(lane)) {
            oscillators[lane].restart(false);
        }
    }

    /**
     * Gives an oscillator up, and leaves its slots as they would be without modulation, at its last frequency. Gives the cycles by
     * which the system is ahead of the unmodulated phase.
     */
    double release(int lane) {
        if (!isActive(lane)) {
            return 0;
        }
        active &= ~(1L << lane);
        lanes.set(Slots.FREQ, lane, (float) oscillators[lane].lastHz());
        lanes.set(Slots.STEP_FRACTION, lane, controls[lane].tracker.stepShare());
        inputs.refresh();
        return oscillators[lane].lead();
    }

    /** Works out some frames, and sends them on. */
    void play(OutputBuffers outputs, int from, int to) {
        for (int frame = from; frame < to; frame++) {
            playFrame(outputs, frame);
        }
    }

    /**
     * The control-rate update of an oscillator, after a frame of the block. One that is no longer modulated is given up once its
     * output has caught up with its system. Gives the cycles that the system has lately run in a sample.
     */
    double updateControl(int lane, int frame, long now) {
        if (!isActive(lane)) {
            return lanes.get(Slots.CYCLES, lane);
        }
        double cycles = oscillators[lane].cyclesRun / Bank.CONTROL_FRAMES;
        oscillators[lane].cyclesRun = 0;
        if (watch.hasEnded(lane, frame, now) && oscillators[lane].isLevel()) {
            release(lane);
        }
        return cycles;
    }

    /** Carries on from another bank's first {@code count} oscillators. */
    void takeOver(Modulation previous, int count) {
        watch.takeOver(previous.watch, count);
        if (previous.active != 0) {
            allocate();
            System.arraycopy(previous.oscillators, 0, oscillators, 0, count);
            active = previous.active & ((1L << count) - 1);
        }
    }

    private void playFrame(OutputBuffers outputs, int frame) {
        for (long left = active; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            int buffer = inputs.firstBuffer + lane;
            float hz = inputs.freq.at(buffer, frame);
            oscillators[lane].plan(
                    watch.passesZero || hz > 0 ? hz : 0,
                    inputs.pitch.at(buffer, frame),
                    inputs.pm.at(buffer, frame),
                    controls[lane],
                    lanes.groupOf(lane),
                    lane);
        }
        // One run at least, so that a system which waits still follows its parameters, whatever the others do.
        long busy = active;
        while (busy != 0) {
            busy = run(busy, outputs.wantsStates());
        }
        for (long left = active; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            oscillators[lane].read(controls[lane], lanes.groupOf(lane), lane);
        }
        lanes.endSample();
        outputs.takeSound(frame);
        outputs.takeStates(frame);
        for (int variable = 0; variable < kernel.system.ownStates(); variable++) {
            for (long left = outputs.wantsState(variable) ? active : 0; left != 0; left &= left - 1) {
                int lane = Long.numberOfTrailingZeros(left);
                outputs.takeState(variable, lane, frame, oscillators[lane].state(variable, controls[lane]));
            }
        }
    }

    /** Makes one run of each of some systems that needs one, and gives a bit for each that needs another. */
    private long run(long systems, boolean recordsStates) {
        long running = 0;
        for (long left = systems; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            LaneGroup group = lanes.groupOf(lane);
            ModulatedOscillator oscillator = oscillators[lane];
            boolean isRunning = oscillator.needsRun();
            if (isRunning) {
                oscillator.beginRun(recordsStates, group, lane);
                running |= 1L << lane;
            }
            group.set(Slots.FREQ, lane, oscillator.runHz);
            group.set(Slots.PITCH, lane, 0);
            group.set(Slots.STEP_FRACTION, lane, NO_EQUAL_STEPS);
            group.set(Slots.REMAINING, lane, isRunning ? 1 : 0);
        }
        lanes.integrate();
        long busy = 0;
        for (long left = running; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            oscillators[lane].endRun(lanes.groupOf(lane), lane);
            busy |= oscillators[lane].needsRun() ? 1L << lane : 0;
            if (inputs.isLocking) {
                controls[lane].updateLock(Slots.HELD);
            }
        }
        return busy;
    }

    private boolean isActive(int lane) {
        return (active >>> lane & 1) != 0;
    }

    private void allocate() {
        if (oscillators.length == 0) {
            ModulatedOscillator[] made = new ModulatedOscillator[controls.length];
            Arrays.setAll(made, lane -> new ModulatedOscillator(kernel, sampleRate));
            oscillators = made;
        }
    }
}
