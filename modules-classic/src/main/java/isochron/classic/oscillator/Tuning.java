package isochron.classic.oscillator;

import isochron.api.Setup;
import isochron.api.dsp.Signals;
import isochron.classic.dsp.Floats;

/** Turns one voice's frequency into a step of its phase. It works out again only what has changed. */
final class Tuning {
    private final double secondsPerSample;
    private final long stepBits;
    private float lastFreq;
    private float lastPitch;
    private float lastRatio;
    private double scale;
    private long step;

    Tuning(Wave wave, Setup setup) {
        secondsPerSample = 1 / setup.sampleRate();
        stepBits = wave == Wave.SINE ? Sines.STEP_BITS : -1;
    }

    /** The step for {@code freq * ratio * 2^pitch}. */
    long step(float freq, float pitch, float ratio) {
        if (pitch != lastPitch || ratio != lastRatio) {
            lastPitch = pitch;
            lastRatio = ratio;
            scale = Signals.exp2(Floats.widen(pitch)) * (Floats.widen(ratio) * secondsPerSample);
        } else if (freq == lastFreq) {
            return step;
        }
        lastFreq = freq;
        step = Phase.step(Floats.widen(freq) * scale) & stepBits;
        return step;
    }

    /** At the pitch and the ratio of the last step, the cycles a sample for each hertz of {@code freq}. */
    double scale() {
        return scale;
    }
}
