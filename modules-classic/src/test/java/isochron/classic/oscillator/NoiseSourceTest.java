package isochron.classic.oscillator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import isochron.classic.ClassicFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseSourceTest {
    @Test
    void whiteIsUniform() {
        float[] out = ClassicFixture.of("noise").run(4);

        assertThat(Measure.peak(out)).isBetween(0.999, 1.0);
        assertThat(Measure.mean(out)).isCloseTo(0, within(0.005));
        assertThat(Measure.rms(out)).isCloseTo(1 / Math.sqrt(3), withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource({"white, 48000, 3.0103", "pink, 44100, 0", "pink, 96000, 0"})
    void powerPerOctaveFollowsItsLaw(String kind, int rate, double risePerOctaveDb) {
        Spectrum spectrum = Spectrum.of(
                ClassicFixture.of("noise").with("spectrum", kind).rate(rate).run(20), rate);

        for (int octave = -3; octave <= 3; octave++) {
            double hz = 1000 * Math.pow(2, octave);
            double db = 10 * Math.log10(spectrum.power(hz, 2 * hz) / spectrum.power(1000, 2000));
            assertThat(db).isCloseTo(octave * risePerOctaveDb, within(0.7));
        }
    }

    @ParameterizedTest
    @CsvSource({"white, 16000", "white, 44100", "white, 88200", "white, 1536000", "pink, 16000", "pink, 192000"})
    void powerInABandIsThatOf48Kilohertz(String kind, int rate) {
        double seconds = rate > 200_000 ? 0.25 : 8;
        Spectrum usual =
                Spectrum.of(ClassicFixture.of("noise").with("spectrum", kind).run(seconds), ClassicFixture.RATE);
        Spectrum other = Spectrum.of(
                ClassicFixture.of("noise").with("spectrum", kind).rate(rate).run(seconds), rate);

        assertThat(10 * Math.log10(other.power(300, 3000) / usual.power(300, 3000)))
                .isCloseTo(0, within(0.3));
    }

    @Test
    void pinkHasItsStatedLevel() {
        assertThat(Measure.rms(
                        ClassicFixture.of("noise").with("spectrum", "pink").run(10)))
                .isCloseTo(0.25, withinPercentage(4));
    }

    @Test
    void voicesAreUnrelated() {
        float[][] voices =
                ClassicFixture.of("noise").feed("level", t -> 1, t -> 1).run(2, "out");

        float[] product =
                ClassicFixture.sampled(2, t -> voices[0][ClassicFixture.frame(t)] * voices[1][ClassicFixture.frame(t)]);
        assertThat(Measure.mean(product)).isCloseTo(0, within(0.005));
    }
}
