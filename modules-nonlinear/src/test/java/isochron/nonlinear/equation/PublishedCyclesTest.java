package isochron.nonlinear.equation;

import static isochron.nonlinear.NonlinearFixture.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import isochron.dynamics.calibration.Calibrator;
import isochron.dynamics.language.Equations;
import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Periodic models from the literature, typed as they are printed, against an independent solver. */
class PublishedCyclesTest {
    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/published-cycles.csv", delimiter = '|')
    void hasItsPeriodAndPlaysInTune(String name, double period, String harmonics, String text) {
        Equations equations = Equations.parse(text);
        double[] values = equations.parameters().stream()
                .mapToDouble(Equations.Parameter::initial)
                .toArray();
        assertThat(new Calibrator(equations).attractor(values).period()).isCloseTo(period, withinPercentage(0.01));
        assertPlays(text, harmonics, 440, 0.1, 0.6);
    }

    @Tag("long")
    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/published-cycles.csv", delimiter = '|')
    void isAsWellInTuneInItsTenthSecondAsInItsSecond(String name, double period, String harmonics, String text) {
        for (double hz : new double[] {110, 440, 1760}) {
            assertPlays(text, harmonics, hz, 1, 2, 9, 10);
        }
    }

    /** Measures each stretch between a pair of times. */
    private static void assertPlays(String text, String harmonics, double hz, double... times) {
        NonlinearFixture module =
                NonlinearFixture.of("equation").configure("system", text).set("freq", hz);
        float[] out = module.out(times[times.length - 1]);
        assertThat(module.status().isProblem()).as(module.status().text()).isFalse();
        double[] amplitudes = Arrays.stream(harmonics.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        for (int i = 0; i < times.length; i += 2) {
            Spectrum spectrum = Spectrum.of(Measure.slice(out, RATE, times[i], times[i + 1]), RATE);
            String where = hz + " Hz from " + times[i] + " s";
            assertThat(spectrum.centsFrom(hz)).as(where).isCloseTo(0, within(0.5));
            assertThat(spectrum.nonHarmonicDb(hz)).as(where).isLessThanOrEqualTo(-80);
            for (int k = 1; k <= amplitudes.length && k * hz < 16_000; k++) {
                if (amplitudes[k - 1] > 0) {
                    assertThat(Measure.decibels(spectrum.amplitude(k * hz) / amplitudes[k - 1]))
                            .as("harmonic %d at %s", k, where)
                            .isCloseTo(0, within(0.5));
                }
            }
        }
    }
}
