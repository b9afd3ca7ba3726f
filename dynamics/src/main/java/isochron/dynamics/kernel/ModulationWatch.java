package isochron.dynamics.kernel;

import java.util.Arrays;

/**
 * Finds the frame from which each oscillator of a bank needs {@link Modulation}: its phase is shifted, or its frequency is negative
 * or changes at audio rate. A vibrato or a glide does not need it. It also tells of FM that does not work.
 */
final class ModulationWatch {
    /** A frequency is under FM once it has moved by this many times itself in a second, for two frames: more than a jump. */
    private static final double FM_RATE = 20;

    /** FM has ended when it has not been seen for this long. */
    private static final double CALM_SECONDS = 0.25;

    private static final long NEVER = Long.MIN_VALUE / 2;

    boolean passesZero;

    /** Whether the caller expects modulation, whatever the feeds hold at present. */
    boolean isExpected;

    /** Whether a frequency that changes fast counts. */
    boolean expectsFm;

    private final BankInputs inputs;
    private final float fmChange;
    private final long calmFrames;
    private final float[] previousHz;

    // For each oscillator, the bank's frame on which its frequency last changed fast, and last did so again.
    private final long[] fastAt;
    private final long[] fmAt;

    // A bit for each oscillator.
    private long onceBelowZero;
    private long backAboveZero;

    ModulationWatch(BankInputs inputs, int count, double sampleRate) {
        this.inputs = inputs;
        fmChange = (float) (FM_RATE / sampleRate);
        calmFrames = (long) (CALM_SECONDS * sampleRate);
        previousHz = new float[count];
        fastAt = new long[count];
        fmAt = new long[count];
        Arrays.fill(fastAt, NEVER);
        Arrays.fill(fmAt, NEVER);
    }

    /** Of some oscillators, those that need it in a frame of the block. To be asked before that frame's inputs are read. */
    long needing(long oscillators, int frame, long now) {
        if (isExpected) {
            return oscillators;
        }
        long needing = 0;
        for (long left = inputs.isDue(inputs.pm, frame) ? oscillators : 0; left != 0; left &= left - 1) {
            float pm = inputs.pm.at(inputs.firstBuffer + Long.numberOfTrailingZeros(left), frame);
            needing |= pm != 0 ? Long.lowestOneBit(left) : 0;
        }
        for (long left = passesZero && inputs.isDue(inputs.freq, frame) ? oscillators : 0;
                left != 0;
                left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            float hz = inputs.freq.at(inputs.firstBuffer + lane, frame);
            if (expectsFm && Math.abs(hz - previousHz[lane]) > fmChange * Math.abs(hz)) {
                fmAt[lane] = fastAt[lane] == now - 1 ? now : fmAt[lane];
                fastAt[lane] = now;
            }
            previousHz[lane] = hz;
            needing |= hz < 0 || fmAt[lane] == now ? 1L << lane : 0;
        }
        return needing;
    }

    /** Whether an oscillator that has needed it no longer does, after a frame of the block. */
    boolean hasEnded(int lane, int frame, long now) {
        int buffer = inputs.firstBuffer + lane;
        return !isExpected
                && inputs.pm.at(buffer, frame) == 0
                && !(passesZero && inputs.freq.at(buffer, frame) < 0)
                && now - fmAt[lane] > calmFrames;
    }

    /** Carries on from another bank's first {@code count} oscillators. */
    void takeOver(ModulationWatch previous, int count) {
        System.arraycopy(previous.previousHz, 0, previousHz, 0, count);
        System.arraycopy(previous.fastAt, 0, fastAt, 0, count);
        System.arraycopy(previous.fmAt, 0, fmAt, 0, count);
    }

    /** The control-rate update of an oscillator: it tells of FM that does not work. */
    void notice(TuningMonitor monitor, int lane, int frame, boolean followsPitch) {
        if (!followsPitch) {
            monitor.notice(Notice.IGNORES_PM, inputs.pm.at(inputs.firstBuffer + lane, frame) != 0);
        } else if (!passesZero) {
            // A frequency that goes below zero and stays there stops the oscillator on purpose.
            long bit = 1L << lane;
            boolean isBelow = inputs.freq.at(inputs.firstBuffer + lane, frame) < 0;
            monitor.notice(Notice.HELD_AT_ZERO, isBelow && (backAboveZero & bit) != 0);
            backAboveZero = isBelow ? backAboveZero & ~bit : backAboveZero | (onceBelowZero & bit);
            onceBelowZero |= isBelow ? bit : 0;
        }
    }
}
