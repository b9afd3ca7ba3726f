package isochron.nonlinear.supersaw;

import static isochron.nonlinear.NonlinearFixture.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.engine.patch.Patch;
import isochron.engine.render.Render;
import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import org.junit.jupiter.api.Test;

class BrusselatorSuperSawTest {
    /** Szabo's offsets, and his curve and gains at a detune and a mix of 1. */
    private static final double[] OFFSETS = {
        -0.11002313, -0.06288439, -0.01952356, 0, 0.01991221, 0.06216538, 0.10745242
    };

    private static final double CURVE = 0.99995;
    private static final double CENTRE_GAIN = 0.44419;
    private static final double SIDE_GAIN = 0.590832;

    /** Of the Brusselator at (2.2, 8). */
    private static final double FUNDAMENTAL = 0.57809;

    @Test
    void sevenBrusselatorsLieAtSzabosFrequenciesAndLevelsBehindAHighPass() {
        Spectrum spectrum =
                NonlinearFixture.of("supersaw").set("freq=443 detune=1 mix=1").spectrum();
        for (double offset : OFFSETS) {
            double ratio = 1 + offset * CURVE;
            double hz = 443 * ratio;
            assertThat(Measure.cents(spectrum.peakHz(hz - 3, hz + 3), hz)).isCloseTo(0, within(0.1));
            double highPass = ratio * ratio / Math.sqrt(1 + Math.pow(ratio, 4));
            double level = 0.4 * (offset == 0 ? CENTRE_GAIN : SIDE_GAIN) * FUNDAMENTAL * highPass;
            assertThat(Measure.decibels(spectrum.amplitude(hz) / level)).isCloseTo(0, within(0.05));
        }
    }

    @Test
    void spreadSendsNeighboursToOppositeSides() {
        float[][] wide = NonlinearFixture.of("supersaw")
                .set("freq=443 detune=1 spread=1")
                .render(1, "left", "right");
        for (int i : new int[] {0, 1}) {
            double hz = 443 * (1 + OFFSETS[i] * CURVE);
            assertThat(Spectrum.of(wide[i], RATE).amplitude(hz)).isGreaterThan(0.1);
            assertThat(Spectrum.of(wide[1 - i], RATE).amplitude(hz)).isLessThan(1e-3);
        }
        float[][] narrow = NonlinearFixture.of("supersaw").set("spread", 0).render(0.1, "left", "right");
        assertThat(narrow[0]).isEqualTo(narrow[1]);
    }

    @Test
    void eachResetAndEachVoiceHasPhasesOfItsOwn() {
        float[][] voices = NonlinearFixture.of("supersaw")
                .drive("reset", seconds -> seconds % 0.1 < 0.05 ? 1 : 0, seconds -> seconds % 0.1 < 0.05 ? 1 : 0)
                .render(0.2, "out");
        float[] first = Measure.slice(voices[0], RATE, 0.02, 0.09);
        assertThat(Measure.difference(first, Measure.slice(voices[0], RATE, 0.12, 0.19)))
                .isGreaterThan(0.3);
        assertThat(Measure.difference(first, Measure.slice(voices[1], RATE, 0.02, 0.09)))
                .isGreaterThan(0.3);
    }

    @Test
    void threadsAndBlockSizesGiveTheSameSamples() {
        Patch patch = Patch.EMPTY
                .add("keys", "core.midi-in")
                .configure("keys.voices", 6)
                .add("lfo", "classic.oscillator")
                .add("saw", "nonlinear.supersaw")
                .connect("keys.pitch", "saw.pitch")
                .connect("keys.gate", "saw.reset")
                .connect("lfo.out", "saw.b", 0.2)
                .connect("lfo.out", "saw.detune", 0.1);
        Render render = Render.of(patch).seconds(0.1).tap("saw.left");
        float[][] usual = render.toArrays();
        assertThat(Measure.rms(usual[5])).isGreaterThan(0.05);
        assertThat(render.threads(2).block(37).toArrays()).isDeepEqualTo(usual);
    }
}
