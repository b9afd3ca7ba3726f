package isochron.classic.oscillator;

import isochron.api.Setup;
import isochron.api.dsp.PhaseFeedback;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Sines that modulate themselves. Each sample waits for the last, so the voices take turns at each frame and overlap. */
final class FedBackSines extends Sines {
    private static final double CYCLES_PER_RADIAN = 0.5 / Math.PI;

    private final PhaseFeedback[] loops;
    private final double[] radians;
    private final double[] envelopes;

    FedBackSines(Setup setup) {
        super(setup);
        loops = new PhaseFeedback[setup.voices()];
        radians = new double[places.length];
        envelopes = new double[places.length];
    }

    /** Gives the feedback of the voice that was begun last, which takes its sine under the envelope if there is one. */
    void setFeedback(PhaseFeedback loop, float[] feedback, float @Nullable [] envelope) {
        loops[count - 1] = loop;
        widen(feedback, radians, start, frames);
        if (envelope == null) {
            Arrays.fill(envelopes, start, start + frames, 1);
        } else {
            widen(envelope, envelopes, start, frames);
        }
    }

    /** A loop is emptied wherever its feedback or its envelope is zero, so that a block without them need not keep it up. */
    @Override
    void evaluate() {
        for (int i = 0; i < frames; i++) {
            for (int k = 0, at = i; k < count; k++, at += frames) {
                PhaseFeedback loop = loops[k];
                double sine = cosine(places[at] + radians[at] * CYCLES_PER_RADIAN * loop.value());
                places[at] = sine;
                if (radians[at] * envelopes[at] == 0) {
                    loop.reset();
                } else {
                    loop.write(envelopes[at] * sine);
                }
            }
        }
    }
}
