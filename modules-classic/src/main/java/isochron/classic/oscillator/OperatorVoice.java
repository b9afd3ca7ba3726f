package isochron.classic.oscillator;

import isochron.api.Setup;
import isochron.api.dsp.PhaseFeedback;
import isochron.classic.dsp.Floats;

/**
 * The sine of one voice of an {@link FmOperator}. The phase runs on through silence, so operators at whole ratios stay in step
 * and every note sounds alike.
 */
final class OperatorVoice {
    private final Tuning tuning;

    /** It holds silence wherever the feedback or the envelope is zero, so that no block without them need keep it up. */
    private final PhaseFeedback fedBack;

    private long phase;
    private long step;

    OperatorVoice(Setup setup) {
        tuning = new Tuning(setup);
        fedBack = new PhaseFeedback(setup.sampleRate());
    }

    void tune(float freq, float pitch, float ratio) {
        step = Sines.step(tuning.cycles(freq, pitch) * Floats.widen(ratio));
    }

    /** Lets frames pass unheard, as it is tuned. */
    void skip(long frames) {
        phase += frames * step;
        fedBack.reset();
    }

    /** Gives the phases of a block without feedback, as it is tuned. */
    void hold(float[] pm, boolean isPmConstant, Sines sines, int frames) {
        sines.setPhases(phase, step, pm, isPmConstant);
        skip(frames);
    }

    /** The same where the frequency moves. */
    void sweep(float[] freq, float[] pitch, float[] ratio, float[] pm, Sines sines, int frames) {
        for (int i = 0; i < frames; i++) {
            sines.setPhase(i, phase, pm[i]);
            tune(freq[i], pitch[i], ratio[i]);
            phase += step;
        }
        fedBack.reset();
    }

    /** One frame, as it is tuned. */
    double next(float pm, float feedback, float envelope) {
        double sine = Sines.at(phase, Floats.widen(pm) + Floats.widen(feedback) * (0.5 / Math.PI) * fedBack.value());
        phase += step;
        if (feedback == 0 || envelope == 0) {
            fedBack.reset();
        } else {
            fedBack.write(Floats.widen(envelope) * sine);
        }
        return sine;
    }

    void reset() {
        phase = 0;
        fedBack.reset();
    }
}
