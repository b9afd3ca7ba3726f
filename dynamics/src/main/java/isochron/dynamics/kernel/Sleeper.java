package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Attractor;

/**
 * Says when one oscillator may sleep, keeps it tuned meanwhile, and wakes it where it would have been. A cycle is put at the
 * phase that it would have reached. Anything else goes on from where it stopped, unless its parameters have moved.
 */
final class Sleeper {
    /** A force is strong above this fraction of the rate at which a sine of the heard value's span would move. */
    private static final double STRONG_FORCE = 0.1;

    /** A system that comes to rest still rings above this level: -80 dB, or -26 dB where a weak force keeps it moving. */
    private static final float RINGING = 1e-4f;

    private static final float FORCED_RINGING = 0.05f;

    /** The time constant in which the peaks of level and force are forgotten. */
    private static final double PEAK_SECONDS = 0.05;

    private final Kernel kernel;
    private final Lanes lanes;
    private final BankInputs inputs;
    private final OscillatorControl control;
    private final CycleFallback fallback;
    private final int lane;
    private float peakLevel;
    private float peakForce;

    /** The bank's frame on which it fell asleep. */
    private long sleptAt;

    /** Its phase then, in periods; NaN if it was on no cycle. */
    private double phase;

    private double periodsPerFrame;
    private boolean wasSounding;

    /** Whether a parameter was moving that cannot be read during sleep. */
    private boolean wasSwept;

    private boolean hasMoved;

    Sleeper(Kernel kernel, Lanes lanes, BankInputs inputs, OscillatorControl control, int lane) {
        this.kernel = kernel;
        this.lanes = lanes;
        this.inputs = inputs;
        this.control = control;
        this.lane = lane;
        fallback = control.monitor.fallback;
    }

    /** The control-rate update while it plays or rests. */
    void updateAwake(double seconds) {
        peakLevel = peak(peakLevel, lanes.get(Slots.HELD, lane), seconds);
        peakForce = peak(peakForce, lanes.get(Slots.FORCE, lane), seconds);
    }

    boolean maySleep(boolean isSuspended) {
        Attractor attractor = control.tracker.attractor();
        double strong = STRONG_FORCE * Math.PI * (attractor.max() - attractor.min()) / lanes.get(Slots.PERIOD, lane);
        if (kernel.usesForce() && peakForce > strong) {
            return false;
        } else if (isSuspended) {
            return true;
        } else if (control.isStopped() || control.isLockSettling() || !control.tracker.isCurrent()) {
            return false;
        }
        return (attractor.sounds() || attractor.isDrivenByNoise())
                ? !fallback.isInTransient()
                : peakLevel < (fallback.isForced() ? FORCED_RINGING : RINGING);
    }

    /** Notes where a suspended oscillator is. Under FM its system is so many cycles ahead of its unmodulated phase. */
    void sleep(long now, double leadCycles) {
        sleptAt = now;
        wasSounding = control.tracker.attractor().sounds();
        hasMoved = false;
        wasSwept = false;
        for (Feed parameter : inputs.parameters) {
            wasSwept |= !parameter.isValidAsleep && !control.tracker.isExact();
        }
        lanes.playUnheard(lane, 0);
        periodsPerFrame = fallback.periods(lanes.get(Slots.CYCLES, lane));
        phase = fallback.phase() - fallback.periods(leadCycles);
    }

    /** The control-rate update while it sleeps, after a frame of the block. */
    void updateAsleep(double seconds, int frame) {
        float force = inputs.force.isValidAsleep ? inputs.force.at(inputs.firstBuffer + lane, frame) : 0;
        peakForce = peak(peakForce, force, seconds);
        readParameters(frame, false);
        // Calibrating exactly where a sweep happened to be left would be work for nothing.
        control.updateIdle(seconds, !wasSwept);
    }

    /** Brings a suspended oscillator up to the first frame of the block. */
    void wake(long now) {
        readParameters(0, wasSwept);
        control.follow();
        control.interruptLock();
        int primingFrames = (int) Math.min(now - sleptAt, Lowpass.MAX_TAPS);
        boolean isOnCycle = !Double.isNaN(phase);
        if ((isOnCycle && now - sleptAt > primingFrames)
                || (hasMoved && (wasSounding || control.tracker.attractor().sounds()))) {
            double reached = isOnCycle ? phase + (now - sleptAt - primingFrames) * periodsPerFrame : 0;
            startAt(reached - Math.floor(reached));
        }
        lanes.playUnheard(lane, primingFrames);
    }

    /** An attractor keeps only some states. From the last before the phase, one sample of a fitting length takes it there. */
    private void startAt(double wanted) {
        control.start(false, wanted);
        float missing = (float) ((wanted - fallback.settleAt(wanted)) / periodsPerFrame);
        float freq = lanes.get(Slots.FREQ, lane);
        if (missing > 0 && Float.isFinite(missing * freq)) {
            lanes.set(Slots.FREQ, lane, missing * freq);
            lanes.playUnheard(lane, 1);
            lanes.set(Slots.FREQ, lane, freq);
        }
    }

    private void readParameters(int frame, boolean readsAll) {
        for (int i = 0; i < inputs.parameters.length; i++) {
            Feed feed = inputs.parameters[i];
            float value = feed.at(inputs.firstBuffer + lane, frame);
            if ((readsAll || feed.isValidAsleep) && value != lanes.get(Slots.PARAMETERS + i, lane)) {
                lanes.set(Slots.PARAMETERS + i, lane, value);
                hasMoved = true;
            }
        }
    }

    private static float peak(float former, float value, double seconds) {
        float decayed = former > BankInputs.NO_FORCE ? former * (float) Math.max(0, 1 - seconds / PEAK_SECONDS) : 0;
        return Math.abs(value) > decayed ? Math.min(Math.abs(value), Float.MAX_VALUE) : decayed;
    }
}
