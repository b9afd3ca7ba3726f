package isochron.classic.oscillator;

import isochron.api.Setup;
import isochron.api.dsp.Signals;
import isochron.classic.dsp.Floats;

/** One voice's frequency. It remembers the power of two, as the pitch is often still while the frequency moves. */
final class Tuning {
    private final double secondsPerSample;
    private float lastPitch;
    private double cyclesPerHertz;

    Tuning(Setup setup) {
        secondsPerSample = 1 / setup.sampleRate();
        cyclesPerHertz = secondsPerSample;
    }

    /** {@code freq * 2^pitch}, in cycles a sample. */
    double cycles(float freq, float pitch) {
        if (pitch != lastPitch) {
            lastPitch = pitch;
            cyclesPerHertz = Signals.exp2(Floats.widen(pitch)) * secondsPerSample;
        }
        return Floats.widen(freq) * cyclesPerHertz;
    }
}
