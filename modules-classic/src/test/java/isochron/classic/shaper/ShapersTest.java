package isochron.classic.shaper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.classic.ClassicFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapersTest {
    @ParameterizedTest
    @CsvSource({"443, 2, 48000", "443, 10, 44100", "4186, 10, 44100", "4186, 10, 96000"})
    void foldedSineHasBesselHarmonicsAndNoAliases(double hz, double drive, int rate) {
        Spectrum spectrum = ClassicFixture.of("wavefolder")
                .set("drive", drive)
                .feed("in", ClassicFixture.sine(hz, 1))
                .rate(rate)
                .spectrum();

        for (int n = 1; n * hz < 20_000; n++) {
            double expected = n % 2 * 2 * Math.abs(ClassicFixture.bessel(n, drive * Math.PI / 2));
            assertThat(spectrum.amplitude(n * hz)).isCloseTo(expected, within(1e-4));
        }
        assertThat(spectrum.nonHarmonicDb(hz)).isLessThan(-80);
    }

    @ParameterizedTest
    @CsvSource({"443, 2, 0, -90", "443, 20, 0.5, -90", "1790, 20, 0, -70", "4186, 4, 0, -90", "4186, 20, 0, -60"})
    void saturatedSineHasTheCurvesHarmonics(double hz, double drive, double bias, double aliasDb) {
        Spectrum spectrum = ClassicFixture.of("saturator")
                .set("drive", drive)
                .set("bias", bias)
                .feed("in", ClassicFixture.sine(hz, 1))
                .spectrum();

        float[] cycle =
                ClassicFixture.sampled(0.1, t -> Math.sin(Math.atan(bias + drive * Math.sin(20 * Math.PI * t))));
        for (int n = 1; n <= 3; n++) {
            double expected = 2 * ClassicFixture.gain(cycle, (double) n / cycle.length) / cycle.length;
            assertThat(spectrum.amplitude(n * hz)).isCloseTo(expected, within(0.02 * expected + 1e-6));
        }
        assertThat(spectrum.nonHarmonicDb(hz)).isLessThan(aliasDb);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wavefolder", "saturator"})
    void biasLeavesSilenceSilent(String shaper) {
        float[] out = ClassicFixture.of(shaper)
                .set("bias", 0.7)
                .feed("in", ClassicFixture.impulse())
                .run(0.2);

        assertThat(Measure.peak(out)).isGreaterThan(0.05);
        assertThat(Measure.peak(Measure.slice(out, ClassicFixture.RATE, 0.1, 0.2)))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.4})
    void ringModulatorGivesSumAndDifference(double mix) {
        Spectrum spectrum = ClassicFixture.of("ring-modulator")
                .set("mix", mix)
                .feed("in", ClassicFixture.sine(1000, 1))
                .feed("carrier", ClassicFixture.sine(300, 1))
                .spectrum();

        assertThat(spectrum.amplitude(700)).isCloseTo(mix / 2, within(1e-6));
        assertThat(spectrum.amplitude(1300)).isCloseTo(mix / 2, within(1e-6));
        assertThat(spectrum.amplitude(1000)).isCloseTo(1 - mix, within(1e-6));
    }
}
