package isochron.classic.oscillator;

import isochron.api.dsp.Signals;

/** An oscillator's motion from one sample to the next, or part of it. It smooths the breaks that it passes. */
final class PhaseStep {
    private final BandLimiter limiter;
    private long stepBefore;
    private long widthBefore;

    /** The motion over a whole sample. */
    long step;

    long width;

    PhaseStep(BandLimiter limiter) {
        this.limiter = limiter;
    }

    /** Begins a sample. */
    void begin(long newStep, long newWidth) {
        stepBefore = step;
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
     * @param since the samples from the leap to the sample's end
     */
    long leap(Wave wave, long phase, double since, long target) {
        long after = (long) (since * step);
        long reached = phase + step - after;
        travel(wave, phase, step - after, 1 - since, since);
        for (int order = 0; order < Residuals.ORDERS; order++) {
            double size = wave.derivative(order, target, step, width) - wave.derivative(order, reached, step, width);
            limiter.smooth(since, order, size);
        }
        widthBefore = width;
        travel(wave, target, after, since, 0);
        return target + after;
    }

    private void travel(Wave wave, long phase, long distance, double duration, double sinceEnd) {
        for (int which = 0; which < wave.breaks; which++) {
            // A pulse's fall moves with its width.
            long at = wave.breakPhase(which, widthBefore);
            long motion = distance - (wave.breakPhase(which, width) - at);
            long shifted = phase - at + Phase.HALF;
            if (Phase.passesHalf(shifted, motion)) {
                double since = Phase.sinceHalf(shifted + motion, motion);
                double acceleration = (double) step - stepBefore;
                // A modulated phase moves along a curve, and reaches the break off the straight line's time.
                since -= 0.5 * since * (1 - since) * Signals.clamp(duration * duration * acceleration / motion, -1, 1);
                limiter.smooth(sinceEnd + duration * since, wave.order, wave.breakSize(which, step, motion < 0));
            }
        }
    }
}
