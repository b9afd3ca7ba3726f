package isochron.classic.oscillator;

import isochron.api.Setup;
import isochron.api.dsp.PhaseFeedback;

/**
 * The phase of one voice of an {@link FmOperator}. It runs on through silence, so operators at whole ratios stay in step and
 * every note sounds alike.
 */
final class OperatorVoice {
    final PhaseFeedback loop;

    private final Tuning tuning;
    private long phase;
    private long step;

    OperatorVoice(Setup setup) {
        loop = new PhaseFeedback(setup.sampleRate());
        tuning = new Tuning(Wave.SINE, setup);
    }

    void tune(float freq, float pitch, float ratio) {
        step = tuning.step(freq, pitch, ratio);
    }

    /** Lets frames pass unheard, as it is tuned. */
    void skip(long frames) {
        phase += frames * step;
    }

    /** Gives the phases of a block, as it is tuned. */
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
    }

    void reset() {
        phase = 0;
        loop.reset();
    }
}
