package isochron.nonlinear.chaos;

import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.nonlinear.NonlinearFixture;
import isochron.nonlinear.ReferenceSolver;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DrivenFlowsTest {
    @ParameterizedTest
    @ValueSource(strings = {"van-der-pol-forced", "duffing", "nose-hoover", "toda", "toda-forced"})
    void atItsDefaultsItFillsTheRangeAndTurnsNearThePitch(String system) {
        float[] ac = NonlinearFixture.of(system).set("freq", 443).render(3, "ac")[0];

        assertThat(NonlinearFixture.swing(ac, 1, 3)).isBetween(1.6, 2.6);
        assertThat(Measure.cents(turnsPerSecond(ac, 1, 3), 443)).isCloseTo(0, within(100.0));
    }

    @Test
    void aResetStrikesTheResonatorWhichRingsInTuneAndDecaysByGamma() {
        float[] out = NonlinearFixture.of("resonator")
                .set("freq=443 gamma=0.002 k=0.5")
                .drive("reset", t -> t < 3 ? 0 : 1)
                .out(5);
        double decayPerSecond = 0.002 / 2 * 2 * Math.PI * 443 / Math.sqrt(0.5);

        assertThat(NonlinearFixture.swing(out, 2.9, 3)).isLessThan(1e-3);
        assertThat(NonlinearFixture.swing(out, 3, 3.01)).isCloseTo(2, within(0.1));
        assertThat(Math.log(NonlinearFixture.swing(out, 3.1, 3.11) / NonlinearFixture.swing(out, 4.1, 4.11)))
                .isCloseTo(decayPerSecond, within(0.05));
        assertThat(Spectrum.of(Measure.slice(out, NonlinearFixture.RATE, 3, 5), NonlinearFixture.RATE)
                        .centsFrom(443))
                .isCloseTo(0, within(0.5));
    }

    @Test
    void theResonatorAnswersAForceAtItsPitchByOneOverGamma() {
        float[] x = NonlinearFixture.of("resonator")
                .set("freq=443 gamma=0.05")
                .drive("force", t -> 0.02 * sin(2 * Math.PI * 443 * t))
                .render(1, "x")[0];

        assertThat(NonlinearFixture.swing(x, 0.8, 1) / 2).isCloseTo(0.02 / 0.05, within(0.005));
    }

    /** At these values each settles on an orbit with the period of its drive, whose size the solver gives. */
    @ParameterizedTest
    @CsvSource({
        "duffing, drive=1.5 alpha=1, x, 0",
        "toda-forced, drive=1 d=0.5, v, 1",
        "van-der-pol-forced, mu=0.2 a=1.5 omega=1.1, y, 1"
    })
    void aDrivenFlowHasTheOrbitOfItsEquations(String system, String inputs, String heard, int index) {
        ReferenceSolver solver =
                switch (system) {
                    case "duffing" ->
                        new ReferenceSolver(
                                (t, s) ->
                                        new double[] {s[1], -0.3 * s[1] - s[0] - s[0] * s[0] * s[0] + 1.5 * cos(1.2 * t)
                                        },
                                1,
                                0);
                    case "toda-forced" ->
                        new ReferenceSolver((t, s) -> new double[] {s[1], -0.5 * s[1] - exp(s[0]) + 1 + cos(t)}, 0, 0);
                    default ->
                        new ReferenceSolver(
                                (t, s) -> new double[] {
                                    -0.2 * s[2] * s[0] - s[1], s[0] + 1.5 * sin(1.1 * t), s[1] * s[1] - 1 - s[2]
                                },
                                0,
                                1,
                                0);
                };
        solver.advance(300, 0.01);
        float[] expected = NonlinearFixture.sampled(4_000, n -> solver.advance(0.01, 0.01)[index]);
        float[][] x = NonlinearFixture.of(system).set(inputs).set("freq", 443).render(3, heard, "out");

        assertThat(Measure.peak(Measure.slice(x[0], NonlinearFixture.RATE, 1, 3)))
                .isCloseTo(Measure.peak(expected), within(0.01));
        assertThat(Spectrum.settled(x[1], NonlinearFixture.RATE).centsFrom(443)).isCloseTo(0, within(5.0));
    }

    /** DOP853 finds one, two and four distinct peaks at these values of b. */
    @ParameterizedTest
    @CsvSource({"3, 1", "3.5, 2", "4, 4"})
    void todaDoublesItsPeriod(double b, int turns) {
        float[] z = NonlinearFixture.of("toda").set("freq", 100).set("b", b).render(3, "z")[0];
        double[] crossings = Measure.risingCrossings(Measure.slice(z, NonlinearFixture.RATE, 2, 3), 1);

        assertThat(Stream.of(1, 2, 4, 8)
                        .filter(lag -> repeatsAfter(crossings, lag))
                        .findFirst())
                .contains(turns);
    }

    @Test
    void todasDoubledPeriodIsHeardAsTheOctaveBelow() {
        Spectrum spectrum = NonlinearFixture.of("toda").set("freq=443 b=3.5").spectrum();

        assertThat(spectrum.centsFrom(443)).isCloseTo(0, within(5.0));
        assertThat(spectrum.amplitude(spectrum.peakHz(443) / 2)).isGreaterThan(0.05);
    }

    @ParameterizedTest
    @CsvSource({"3, true", "5.3, true", "7, true", "3, false", "6, false"})
    void lockHoldsTodasMeanFrequency(double b, boolean tuned) {
        float[] z = NonlinearFixture.of("toda")
                .configure("tuned", tuned)
                .set("freq=443 lock=1")
                .set("b", b)
                .render(6, "z")[0];

        assertThat(Measure.cents(turnsPerSecond(z, 2, 6), 443)).isCloseTo(0, within(5.0));
    }

    /**
     * As many turns as six minutes of middle C, or as the property {@code isochron.minutes} says: 60 for an hour. The thermostat holds the mean of y² at 1 on every orbit, but
     * only the chaotic sea reaches beyond 4: an orbit that had settled would stay near 1.4.
     */
    @Test
    void noseHooverNeitherSettlesNorGrows() {
        int seconds = 4 * Integer.getInteger("isochron.minutes", 6);
        float[] y =
                NonlinearFixture.of("nose-hoover").set("freq", 15 * 261.6256).render(seconds, "y")[0];

        for (int from = 0; from + 4 <= seconds; from += 4) {
            float[] part = Measure.slice(y, NonlinearFixture.RATE, from, from + 4);
            assertThat(Measure.rms(part)).isCloseTo(1, within(0.01));
            assertThat(Measure.peak(part)).isBetween(4.0, 8.0);
        }
    }

    /** Counts the rises through zero, but not those that follow a mere graze. */
    private static double turnsPerSecond(float[] samples, double fromSeconds, double toSeconds) {
        float[] part = Measure.slice(samples, NonlinearFixture.RATE, fromSeconds, toSeconds);
        double margin = 0.1 * Measure.rms(part);
        int turns = 0;
        boolean low = false;
        for (float sample : part) {
            turns += low && sample >= 0 ? 1 : 0;
            low = sample < -margin || (low && sample < 0);
        }
        return turns / (toSeconds - fromSeconds);
    }

    private static boolean repeatsAfter(double[] times, int lag) {
        double[] spans = new double[times.length - lag];
        Arrays.setAll(spans, i -> times[i + lag] - times[i]);
        return Arrays.stream(spans).allMatch(span -> Math.abs(span - spans[0]) < 0.5);
    }
}
