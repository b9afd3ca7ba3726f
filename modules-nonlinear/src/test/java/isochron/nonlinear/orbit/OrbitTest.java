package isochron.nonlinear.orbit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import isochron.api.SettingException;
import isochron.api.Settings;
import isochron.nonlinear.ExactCycle;
import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrbitTest {
    @ParameterizedTest
    @CsvSource({
        "van-der-pol, mu=9.7, 48000",
        "brusselator, a=1 b=8, 44100",
        "brusselator, a=1.83 b=6.7, 96000",
        "lienard, mu=5, 48000",
        "bow, gamma=1.3 v0=0.37 epsilon=0.02 k=0.7, 44100",
        "homoclinic, mu=0.12 delta=0.5, 48000"
    })
    void itHasTheCyclesHarmonicsAndNoOthers(String system, String inputs, int rate) {
        ExactCycle exact = ExactCycle.of(system, inputs);
        for (double hz : new double[] {55, 443, 1319, 4186}) {
            Spectrum spectrum =
                    orbit(system).set(inputs).set("freq", hz).rate(rate).spectrum();

            assertThat(spectrum.centsFrom(hz)).isCloseTo(0, within(0.01));
            assertThat(spectrum.nonHarmonicDb(hz)).isLessThan(-80);
            exact.assertHarmonicsOf(spectrum, hz);
        }
    }

    @ParameterizedTest
    @CsvSource({"van-der-pol-circle", "selkov", "adler", "hopf", "hopf-self-tuned", "cycle-fold"})
    void itSoundsLikeTheLiveModule(String system) {
        float[][] frozen = orbit(system).set("freq", 443).render(3, "out", "ac");
        float[] live = NonlinearFixture.of(system).set("freq", 443).out(3);
        Spectrum frozenSpectrum = Spectrum.settled(frozen[0], NonlinearFixture.RATE);
        Spectrum liveSpectrum = Spectrum.settled(live, NonlinearFixture.RATE);

        for (int k = 1; k <= 12; k++) {
            assertThat(frozenSpectrum.amplitude(443 * k)).isCloseTo(liveSpectrum.amplitude(443 * k), within(5e-3));
        }
        assertThat(Measure.mean(frozen[0])).isCloseTo(Measure.mean(live), within(5e-3));
        assertThat(Measure.mean(frozen[1])).isCloseTo(0, within(1e-4));
    }

    @Test
    void underFmAtIndexTenItStaysInTune() {
        Spectrum spectrum = orbit("van-der-pol")
                .set("mu", 2)
                .drive("freq", t -> 221 + 10 * 221 * Math.cos(2 * Math.PI * 221 * t))
                .spectrum();

        // Were the carrier off by d, the partials would be at n 221 +- d.
        assertThat(spectrum.centsFrom(221)).isCloseTo(0, within(0.01));
        assertThat(spectrum.nonHarmonicDb(221)).isLessThan(-70);
    }

    @Test
    void aParameterThatComesToRestGetsItsExactCycle() {
        Spectrum spectrum = orbit("brusselator")
                .set("freq", 221)
                .drive("a", t -> Math.max(1.137, 2.2 - 3 * t))
                .drive("b", t -> Math.min(7.31, 6 + 2 * t))
                .spectrum();

        ExactCycle.of("brusselator", "a=1.137 b=7.31").assertHarmonicsOf(spectrum, 221);
    }

    @Test
    void aMovingParameterMorphsThroughTheCyclesWithoutClicks() {
        float[] swept = orbit("van-der-pol")
                .set("freq", 100)
                .drive("mu", t -> 0.3 + 2 * Math.min(t, 0.8))
                .out(1);

        for (double seconds : new double[] {0.2, 0.5, 0.7}) {
            float[] still = orbit("van-der-pol")
                    .set("freq", 100)
                    .set("mu", 0.3 + 2 * (seconds + 0.005))
                    .out(0.01);
            assertThat(Measure.difference(Measure.slice(swept, NonlinearFixture.RATE, seconds, seconds + 0.01), still))
                    .isLessThan(0.02);
        }
        assertThat(Measure.sharpestBend(swept))
                .isLessThan(1.05 * Measure.sharpestBend(Measure.slice(swept, NonlinearFixture.RATE, 0.9, 1)));
    }

    @Test
    void whereThereIsNoCycleItIsSilent() {
        assertThat(Measure.peak(orbit("hopf").set("gamma", -0.3).out(0.1))).isZero();
    }

    @Test
    void itPlaysATypedSystem() {
        Spectrum spectrum = orbit("equation")
                .configure("equation", "param m = 3 in 1..4\nx' = y\ny' = m*(1 - x^2)*y - x\nstart x = 1")
                .set("freq=443 m=2")
                .spectrum();

        ExactCycle.of("van-der-pol", "mu=2").assertHarmonicsOf(spectrum, 443);
    }

    @Test
    void aMistakeInATypedSystemHasItsPlace() {
        Settings typed = Settings.NONE.with("system", "equation").with("equation", "x' = y\ny' = x)");

        assertThatThrownBy(() -> new Orbit().spec(typed))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("line 2, column 7");
    }

    @Test
    void theSystemMayBeGivenAsATypeOrAsEquations() {
        Settings byType = Settings.NONE.with("system", "nonlinear.bow");
        Settings byText = Settings.NONE.with("system", "x' = 1");

        assertThat(new Orbit().migrate(byType)).isEqualTo(Settings.NONE.with("system", "bow"));
        assertThat(new Orbit().migrate(byText))
                .isEqualTo(Settings.NONE.with("system", "equation").with("equation", "x' = 1"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"x' = 1/0", "x' = x^2 + 1", "x' = 10*(y - x); y' = x*(28 - z) - y; z' = x*y - 8/3*z; start x = 1"
            })
    void aTypedSystemThatEscapesOrIsChaoticIsSilent(String text) {
        assertThat(Measure.peak(orbit("equation").configure("equation", text).out(0.1)))
                .isZero();
    }

    private static NonlinearFixture orbit(String system) {
        return NonlinearFixture.of("orbit").configure("system", system);
    }
}
