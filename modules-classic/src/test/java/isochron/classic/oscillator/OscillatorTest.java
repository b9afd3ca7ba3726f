package isochron.classic.oscillator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.classic.ClassicFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OscillatorTest {
    private static ClassicFixture oscillator(String wave, double hz) {
        return ClassicFixture.of("oscillator").with("wave", wave).set("freq", hz);
    }

    /** The Fourier series of each wave, with a pulse of width 0.3. */
    private static double harmonic(String wave, int n) {
        return switch (wave) {
            case "saw" -> 2 / (Math.PI * n);
            case "pulse" -> 4 / (Math.PI * n) * Math.abs(Math.sin(Math.PI * n * 0.3));
            case "triangle" -> n % 2 * 8 / Math.pow(Math.PI * n, 2);
            default -> n == 1 ? 1 : 0;
        };
    }

    static Stream<Object[]> wavesRatesAndPitches() {
        return Stream.of("sine", "triangle", "saw", "pulse")
                .flatMap(wave -> Stream.of(44_100, 48_000, 96_000)
                        .flatMap(rate ->
                                Stream.of(27.5, 443.0, 3457.0, 4186.0).map(hz -> new Object[] {wave, rate, hz})));
    }

    @ParameterizedTest
    @MethodSource("wavesRatesAndPitches")
    void isInTuneWithItsFourierSeriesAndNothingElse(String wave, int rate, double hz) {
        Spectrum spectrum = oscillator(wave, hz).set("width", 0.3).rate(rate).spectrum();

        assertThat(spectrum.centsFrom(hz)).isCloseTo(0, within(0.001));
        assertThat(spectrum.nonHarmonicDb(hz)).isLessThan(-90);
        for (int n = 1; n * hz < 16_000; n++) {
            double expected = harmonic(wave, n);
            assertThat(spectrum.amplitude(n * hz)).isCloseTo(expected, within(0.02 * expected + 2e-6));
        }
    }

    @Test
    void sineIsTheFormulaFromItsFirstSample() {
        float[] out = oscillator("sine", 221.5).set("pitch", 1).run(0.1);

        assertThat(Measure.difference(out, ClassicFixture.sampled(0.1, ClassicFixture.sine(443, 1))))
                .isLessThan(1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"triangle", "saw", "pulse"})
    void everyWaveRisesThroughZeroAtPhaseZero(String wave) {
        float[] out = oscillator(wave, 100).run(0.02);

        assertThat(out[0]).isCloseTo(0, within(1e-4f));
        assertThat(out[480]).isCloseTo(0, within(1e-4f));
        assertThat(out[120]).isCloseTo(wave.equals("saw") ? 0.5f : 1, within(0.005f));
    }

    @ParameterizedTest
    @CsvSource({"pm, 0.3183099", "freq, 400"})
    void modulationGivesBesselSidebands(String input, double depth) {
        ClassicFixture fixture = oscillator("sine", 3000)
                .feed(input, ClassicFixture.sine(200, depth))
                .set("freq", 3000);
        Spectrum spectrum = fixture.spectrum();

        for (int n = -4; n <= 4; n++) {
            assertThat(spectrum.amplitude(3000 + 200 * n))
                    .isCloseTo(Math.abs(ClassicFixture.bessel(n, 2)), within(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sine", "triangle", "saw", "pulse"})
    void negativeFrequencyRunsTheWaveBackward(String wave) {
        float[] forward = oscillator(wave, 443).run(0.05);
        float[] backward = oscillator(wave, -443).run(0.05);

        for (int i = 0; i < forward.length; i++) {
            assertThat(backward[i]).isCloseTo(-forward[i], within(1e-4f));
        }
    }

    @ParameterizedTest
    @CsvSource({"saw, pm, 0.1", "triangle, pm, 0.4", "pulse, width, 0.3"})
    void staysCleanUnderModulationAtAudioRate(String wave, String input, double depth) {
        ClassicFixture fixture = oscillator(wave, 443)
                .feed(input, ClassicFixture.sine(443, depth))
                .set("width", 0.5);

        assertThat(fixture.spectrum().nonHarmonicDb(443)).isLessThan(-70);
    }

    static Stream<Object[]> mastersSlavesAndPitches() {
        List<String> waves = List.of("sine", "triangle", "saw", "pulse");
        return waves.stream()
                .flatMap(master -> waves.stream()
                        .flatMap(slave -> Stream.of(
                                new Object[] {master, slave, 443.0, 48_000},
                                new Object[] {master, slave, 2637.0, 48_000},
                                new Object[] {master, slave, 4186.0, 44_100})));
    }

    @ParameterizedTest
    @MethodSource("mastersSlavesAndPitches")
    void hardSyncTakesTheMastersPitchWithoutAliasing(String master, String slave, double hz, int rate) {
        Spectrum spectrum = oscillator(slave, 2.37 * hz)
                .feed("sync", oscillator(master, hz), "out")
                .rate(rate)
                .spectrum();

        assertThat(spectrum.centsFrom(hz)).isCloseTo(0, within(0.01));
        assertThat(spectrum.nonHarmonicDb(hz)).isLessThan(-60);
    }

    @ParameterizedTest
    @CsvSource({"2637, 0.61", "2637, 1.03", "2637, 5.19", "443, 17.7"})
    void hardSyncIsAsCleanAtOtherRatios(double hz, double ratio) {
        for (String slave : List.of("sine", "triangle", "saw", "pulse")) {
            ClassicFixture fixture = oscillator(slave, ratio * hz).feed("sync", oscillator("pulse", hz), "out");

            assertThat(fixture.spectrum().nonHarmonicDb(hz)).as(slave).isLessThan(-60);
        }
    }

    @Test
    void gateRestartsTheCycleOnceAfterTheFiltersDelay() {
        float[] out =
                oscillator("saw", 50).feed("sync", ClassicFixture.gate(0.005)).run(0.02);

        assertThat(out[ClassicFixture.frame(0.005) - 1 + BandLimiter.DELAY + 240])
                .isCloseTo(0.5f, within(1e-4f));
    }

    @Test
    void gateThatClosesForOneSampleRestartsTheCycleToo() {
        float[] out = oscillator("saw", 50)
                .feed("sync", ClassicFixture.gate(0, 0.005, 0.005 + 1.0 / ClassicFixture.RATE))
                .run(0.02);

        assertThat(out[ClassicFixture.frame(0.005) + BandLimiter.DELAY + 240]).isCloseTo(0.5f, within(1e-4f));
    }

    @Test
    void changingTheWaveKeepsThePhaseAndDoesNotClick() {
        float[] out = oscillator("triangle", 103).runChanging("wave", "sine", 0.2, "out");

        assertThat(Measure.sharpestBend(out)).isLessThan(8 * 103.0 / ClassicFixture.RATE);
        assertThat(out[ClassicFixture.frame(0.15)])
                .isCloseTo((float) ClassicFixture.sine(103, 1).applyAsDouble(0.15), within(1e-5f));
    }
}
