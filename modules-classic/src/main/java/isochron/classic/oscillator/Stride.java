package isochron.classic.oscillator;

import isochron.api.dsp.Signals;

/** An oscillator's motion from one sample to the next, or part of it. It smooths the breaks that it passes. */
final class Stride {
    private final BandLimiter limiter;
    private int frame;
    private long from;
    private long distance;
    private double duration;
    private double sinceEnd;

    /** How much longer this sample's step is than the last one's. */
    private double acceleration;

    /** The motion over a whole sample. */
    long step;

    long widthBefore;
    long width;

    Stride(BandLimiter limiter) {
        this.limiter = limiter;
    }

    /** Begins the sample that ends at a frame. */
    void begin(int newFrame, long newStep, long newWidth) {
        frame = newFrame;
        acceleration = (double) newStep - step;
        step = newStep;
        widthBefore = width;
        width = newWidth;
    }

    /** Travels the whole sample. */
    void travel(Wave wave, long phase) {
        travel(wave, phase, step, 1, 0);
    }

    /**
     * Travels the sample with a leap on the way, and gives the phase at its end.
     *
     * @param since the samples from the leap to the frame
     */
    long leap(Wave wave, long phase, double since, long target) {
        long after = (long) (since * step);
        long reached = phase + step - after;
        travel(wave, phase, step - after, 1 - since, since);
        for (int order = 0; order < BandLimiter.ORDERS; order++) {
            double size = wave.derivative(order, target, step, width) - wave.derivative(order, reached, step, width);
            limiter.smooth(frame, since, order, size);
        }
        widthBefore = width;
        travel(wave, target, after, since, 0);
        return target + after;
    }

    /** A jump of {@code size} on the way forward, at a phase that may itself move during the stride. */
    void jump(long atFirst, long atLast, double size) {
        long relative = distance - (atLast - atFirst);
        smooth(atFirst, relative, 0, relative < 0 ? -size : size);
    }

    /** A change of slope. */
    void corner(long at, double size) {
        smooth(at, distance, 1, size);
    }

    private void travel(Wave wave, long phase, long newDistance, double newDuration, double newSinceEnd) {
        from = phase;
        distance = newDistance;
        duration = newDuration;
        sinceEnd = newSinceEnd;
        wave.smoothBreaks(this);
    }

    private void smooth(long at, long motion, int order, double size) {
        long shifted = from - at + Phase.HALF;
        if (Phase.passesHalf(shifted, motion)) {
            double since = Phase.sinceHalf(shifted + motion, motion);
            // Under modulation the phase moves along a curve, and so reaches the break off the straight line's time.
            since -= 0.5 * since * (1 - since) * Signals.clamp(duration * duration * acceleration / motion, -1, 1);
            limiter.smooth(frame, sinceEnd + duration * since, order, size);
        }
    }
}
