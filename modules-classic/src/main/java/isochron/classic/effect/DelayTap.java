package isochron.classic.effect;

import isochron.api.dsp.Signals;

/**
 * Reads a delay line at a time that may change. A time that moves bends the pitch, as on tape. One that jumps, or that a
 * knob sweeps faster than the sound itself passes, is reached by a crossfade.
 */
final class DelayTap {
    private static final double MIN_FADE_SECONDS = 0.002;
    private static final double MAX_FADE_SECONDS = 0.02;

    /** Above the rounding of the longest time as a float. */
    private static final double MIN_JUMP_SECONDS = 5e-6;

    /** A jump is this many times any recent step. Modulation, however deep or rough, does not stand out from itself so. */
    private static final double JUMP_RATIO = 8;

    private static final double RECENT_SECONDS = 0.002;

    /** A knob's sweep is over by then. What goes on is modulation. */
    private static final double MAX_SWEEP_SECONDS = 0.05;

    private final double sampleRate;
    private final double maxFrames;
    private final double minJump;
    private final double recentDecay;
    private double wanted = Double.NaN;
    private double recentStep;
    private int sweepLeft;

    // How far the time that is heard, and the one that fades out, are from the wanted one.
    private double offset;
    private double fadingOffset;

    private int fadeFrames;
    private int fadeLeft;

    DelayTap(double sampleRate, double maxFrames) {
        this.sampleRate = sampleRate;
        this.maxFrames = maxFrames;
        minJump = MIN_JUMP_SECONDS * sampleRate;
        recentDecay = Math.exp(-1 / (RECENT_SECONDS * sampleRate));
    }

    /** Call it once for each frame. */
    float read(DelayLine line, double delayFrames) {
        if (delayFrames != wanted || recentStep > 0) {
            follow(delayFrames);
        }
        if (fadeLeft == 0) {
            if (offset == 0) {
                return line.between(delayFrames);
            }
            beginFade();
        }
        float heard = at(line, offset);
        float share = (float) fadeLeft-- / fadeFrames;
        return heard + (at(line, fadingOffset) - heard) * share * share * (3 - 2 * share);
    }

    /** Whether reading at this time would leave the tap as it is. */
    boolean restsAt(double delayFrames) {
        return delayFrames == wanted && recentStep == 0 && fadeLeft == 0 && offset == 0;
    }

    /** Takes the next time as it is, without a fade. */
    void reset() {
        wanted = Double.NaN;
        offset = 0;
        fadeLeft = 0;
    }

    private void follow(double delayFrames) {
        double step = Double.isNaN(wanted) ? 0 : delayFrames - wanted;
        double size = Math.abs(step);
        if (size > minJump && size > JUMP_RATIO * recentStep) {
            sweepLeft = (int) (MAX_SWEEP_SECONDS * sampleRate);
        } else {
            sweepLeft = size > 1 ? Math.max(0, sweepLeft - 1) : 0;
        }
        if (sweepLeft > 0) {
            offset -= step;
            fadingOffset -= step;
        }
        recentStep = Signals.flush(Math.max(size, recentStep * recentDecay));
        wanted = delayFrames;
    }

    /** The fade is over before new sound reaches either time, so the pluck of a string goes round at the new pitch only. */
    private void beginFade() {
        fadingOffset = offset;
        offset = 0;
        double shorter = Math.min(wanted, wanted + fadingOffset);
        fadeFrames = (int) Signals.clamp(shorter, MIN_FADE_SECONDS * sampleRate, MAX_FADE_SECONDS * sampleRate);
        fadeLeft = fadeFrames;
    }

    private float at(DelayLine line, double fromWanted) {
        return line.between(Signals.clamp(wanted + fromWanted, DelayLine.SHORTEST, maxFrames));
    }
}
