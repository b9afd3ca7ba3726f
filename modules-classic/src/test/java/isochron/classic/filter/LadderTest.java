package isochron.classic.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import isochron.classic.ClassicFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LadderTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.4, 0.8})
    void quietSignalsSeeFourPolesInALoop(double resonance) {
        float[] response = ClassicFixture.of("ladder")
                .set("resonance", resonance)
                .feed("in", t -> t == 0 ? 0.01 : 0)
                .run(0.2);

        double k = 4.4 * resonance;
        for (double hz : new double[] {50, 500, 1000, 4000}) {
            double w = Math.tan(Math.PI * hz / ClassicFixture.RATE) / Math.tan(Math.PI * 1000 / ClassicFixture.RATE);
            double expected = (1 + k / 2) / Math.hypot(1 - 6 * w * w + Math.pow(w, 4) + k, 4 * w - 4 * Math.pow(w, 3));
            assertThat(100 * ClassicFixture.gain(response, hz / ClassicFixture.RATE))
                    .isCloseTo(expected, withinPercentage(0.1));
        }
    }

    @ParameterizedTest
    @CsvSource({"55, 48000", "443, 44100", "443, 96000", "1790, 48000", "4186, 44100", "4186, 96000"})
    void singsInTuneFromSilence(double hz, int rate) {
        float[] out = ClassicFixture.of("ladder")
                .set("cutoff", hz)
                .set("resonance", 1)
                .rate(rate)
                .run(4);
        float[] settled = Measure.slice(out, rate, 2, 4);
        Spectrum spectrum = Spectrum.of(settled, rate);

        assertThat(spectrum.centsFrom(hz)).isCloseTo(0, within(0.1));
        assertThat(spectrum.nonHarmonicDb(hz)).isLessThan(-90);
        assertThat(Measure.peak(settled)).isBetween(0.4, 0.7);
    }

    @Test
    void isSilentBelowTheThreshold() {
        assertThat(Measure.peak(
                        ClassicFixture.of("ladder").set("resonance", 0.9).run(0.5)))
                .isZero();
    }
}
