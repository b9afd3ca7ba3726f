package isochron.engine.audio;

import isochron.api.dsp.Signals;
import java.util.Arrays;

/**
 * Carries captured sound to the audio thread. The two devices have clocks of their own, and perhaps rates, so it
 * resamples, a little faster or slower as needed to keep a steady reserve.
 */
final class ClockBridge {
    /** Crystals differ by a few parts in 10,000. This is 1.7 cents. */
    private static final double MAX_CORRECTION = 0.001;

    /** Sound arrives in bursts, so the reserve is judged by its mean over this time. */
    private static final double AVERAGING_SECONDS = 2;

    /** A reserve this many times too large, as after a stall of the output, is cut back at once. */
    private static final int MAX_RESERVES = 4;

    /** The interpolation reads four frames. */
    private static final int SPAN = 4;

    private final StereoRing ring;
    private final double inputRate;
    private final double nominalStep;
    private final int mostReserveFrames;
    private int reserveFrames;
    private double meanWaiting;
    private double fraction;
    private boolean isFlowing;

    ClockBridge(double inputRate, double outputRate, int outputBufferFrames) {
        this.inputRate = inputRate;
        nominalStep = inputRate / outputRate;
        reserveFrames = (int) (nominalStep * (outputBufferFrames + Sink.MAX_CHUNK_FRAMES)) + SPAN;
        mostReserveFrames = Math.max(reserveFrames, (int) (inputRate / 4));
        ring = new StereoRing(MAX_RESERVES * mostReserveFrames);
    }

    /** On the capture thread. */
    void offer(float[] left, float[] right, int frames) {
        var unused = ring.offer(left, right, frames); // What finds no room is stale, and would be skipped anyway.
    }

    /** On the audio thread: fills the arrays, with silence if too little has come. */
    void take(float[] left, float[] right, int frames) {
        int waiting = ring.waitingFrames();
        if (isFlowing ? waiting > MAX_RESERVES * reserveFrames : waiting >= reserveFrames) {
            ring.consume(waiting - reserveFrames);
            waiting = reserveFrames;
            meanWaiting = reserveFrames;
            isFlowing = true;
        }
        meanWaiting += (waiting - meanWaiting) * frames * nominalStep / (AVERAGING_SECONDS * inputRate);
        double step = nominalStep * (1 + MAX_CORRECTION * Signals.clamp(meanWaiting / reserveFrames - 1, -1, 1));
        if (isFlowing && fraction + frames * step + SPAN > waiting) {
            // The device's bursts are longer than the reserve.
            reserveFrames = Math.min(mostReserveFrames, reserveFrames * 3 / 2);
            isFlowing = false;
        }
        if (!isFlowing) {
            Arrays.fill(left, 0, frames, 0);
            Arrays.fill(right, 0, frames, 0);
            return;
        }
        for (int i = 0; i < frames; i++) {
            left[i] = interpolate(0, fraction + i * step);
            right[i] = interpolate(1, fraction + i * step);
        }
        double end = fraction + frames * step;
        ring.consume((int) end);
        fraction = end - (int) end;
    }

    /** The cubic of Catmull and Rom, between the second and third of four frames. */
    private float interpolate(int channel, double position) {
        int first = (int) position;
        double t = position - first;
        float a = ring.peek(channel, first);
        float b = ring.peek(channel, first + 1);
        float c = ring.peek(channel, first + 2);
        float d = ring.peek(channel, first + 3);
        return (float) (b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))));
    }
}
