package isochron.classic.oscillator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import isochron.classic.ClassicFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import org.junit.jupiter.api.Test;

class FmOperatorTest {
    @Test
    void dronesAtItsRatioAndLevelWithoutAGate() {
        float[] out = ClassicFixture.of("operator")
                .set("freq", 100)
                .set("ratio", 3.5)
                .set("level", 0.5)
                .run(0.1);

        assertThat(Measure.difference(out, ClassicFixture.sampled(0.1, ClassicFixture.sine(350, 0.5))))
                .isLessThan(1e-6);
    }

    @Test
    void oneOperatorIntoAnotherGivesBesselSidebands() {
        ClassicFixture modulator =
                ClassicFixture.of("operator").set("freq", 200).set("level", 0.5);
        Spectrum spectrum = ClassicFixture.of("operator")
                .set("freq", 3000)
                .feed("pm", modulator, "out")
                .spectrum();

        for (int n = -5; n <= 5; n++) {
            assertThat(spectrum.amplitude(3000 + 200 * n))
                    .isCloseTo(Math.abs(ClassicFixture.bessel(n, Math.PI)), within(1e-5));
        }
    }

    @Test
    void feedbackSolvesKeplersEquation() {
        Spectrum spectrum = ClassicFixture.of("operator")
                .set("freq", 27.5)
                .set("feedback", 0.7)
                .spectrum();

        for (int n = 1; n <= 6; n++) {
            assertThat(spectrum.amplitude(27.5 * n))
                    .isCloseTo(2 * ClassicFixture.bessel(n, 0.7 * n) / (0.7 * n), withinPercentage(1));
        }
    }

    @Test
    void gatePlaysTheEnvelopeOverAPhaseThatNeverStops() {
        float[] envelope = ClassicFixture.of("adsr")
                .feed("gate", ClassicFixture.gate(0.013, 0.1))
                .run(0.5);
        float[] out = ClassicFixture.of("operator")
                .set("freq", 443)
                .feed("gate", ClassicFixture.gate(0.013, 0.1))
                .run(0.5);

        float[] expected =
                ClassicFixture.sampled(0.5, t -> envelope[ClassicFixture.frame(t)] * Math.sin(2 * Math.PI * 443 * t));
        assertThat(Measure.difference(out, expected)).isLessThan(1e-6);
    }
}
