package isochron.classic.oscillator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.classic.ClassicFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two sines, one into the other's phase, are as clean as samples that are floats allow. */
class SineFmTest {
    /** The index is 2 pi, as the modulator is at full scale. */
    private static final double INDEX = 2 * Math.PI;

    private static ClassicFixture sine(String module, double hz) {
        ClassicFixture fixture = ClassicFixture.of(module).set("freq", hz);
        return module.equals("oscillator") ? fixture.with("wave", "sine") : fixture;
    }

    @ParameterizedTest
    @CsvSource({"operator, 27.5", "operator, 4186.009", "oscillator, 27.5", "oscillator, 4186.009"})
    void sineIsRoundedOnlyOnce(String module, float hz) {
        float[] out = sine(module, hz).run(0.5);
        double squares = 0;
        for (int i = 0; i < out.length; i++) {
            double error = out[i] - Math.sin(2 * Math.PI * hz * i / ClassicFixture.RATE);
            squares += error * error;
        }
        // Rounding an exact sine to floats leaves 1.45e-8.
        assertThat(Math.sqrt(squares / out.length)).isLessThan(1.5e-8);
    }

    @ParameterizedTest
    @CsvSource({"operator, 55.125", "operator, 443.25", "oscillator, 55.125", "oscillator, 443.25"})
    void sidebandsAreBesselsAndNothingLiesBetweenThem(String module, double hz) {
        int carrier = 22;
        Spectrum spectrum =
                sine(module, carrier * hz).feed("pm", sine(module, hz), "out").spectrum();
        for (int n = -14; n <= 14; n++) {
            assertThat(spectrum.amplitude((carrier + n) * hz))
                    .isCloseTo(Math.abs(ClassicFixture.bessel(n, INDEX)), within(1e-8));
        }
        assertThat(Measure.cents(spectrum.peakHz((carrier - 0.1) * hz, (carrier + 0.1) * hz), carrier * hz))
                .isCloseTo(0, within(1e-6));
        double between = 0;
        for (int n = 1; (n + 1) * hz < 20000; n++) {
            between += spectrum.power((n + 0.2) * hz, (n + 0.8) * hz);
        }
        // The modulator's rounding, times the index, comes to -141.3 dB. The gaps that were summed are 0.6 of the band.
        assertThat(10 * Math.log10(between / 0.6)).isLessThan(-141);
    }
}
