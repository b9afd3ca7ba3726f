package isochron.nonlinear.cycles;

import static isochron.nonlinear.NonlinearFixture.swing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Eguia's four ways to turn on an oscillation. */
class OnsetsTest {
    private static final double SILENT = 1e-3;

    /** Where the cycle touches the saddle at delta = 0.5, by bisection with DOP853. */
    private static final double CRITICAL_MU = 0.10962947;

    /** The saddle's positive eigenvalue there. */
    private static final double LEAVING_RATE = 0.37389;

    @ParameterizedTest
    @ValueSource(doubles = {1.0005, 1.01, 1.2, 3})
    void adlersFrequencyRisesFromZeroAtFullSize(double mu) {
        float[] out = untuned("adler").set("freq", 400).set("mu", mu).out(0.6);

        assertThat(hertz(out) / (400 * Math.sqrt(mu * mu - 1))).isCloseTo(1, within(1e-3));
        assertThat(swing(out, 0.1, 0.6)).isCloseTo(2, within(0.02));
    }

    @Test
    void adlerStopsBelowOneAndStartsAgain() {
        float[] out =
                NonlinearFixture.of("adler").drive("mu", steps(1.5, 0.9, 1.5)).out(1.5);

        assertThat(swing(out, 0.7, 1)).isLessThan(SILENT);
        assertThat(swing(out, 1.1, 1.5)).isCloseTo(2, within(0.02));
    }

    /** Averaging over one turn gives an amplitude of sqrt(4 gamma / 3). */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.04, 0.16})
    void hopfsAmplitudeGrowsAsTheRootOfGamma(double gamma) {
        float[][] x = NonlinearFixture.of("hopf")
                .configure("normalized", false)
                .set("freq", 443)
                .drive("gamma", t -> gamma, t -> 0.25)
                .render(1, "v", "out");

        assertThat(swing(x[0], 0.8, 1) / 2 / Math.sqrt(4 * gamma / 3)).isCloseTo(1, within(0.01));
        assertThat(swing(x[2], 0.8, 1) / swing(x[3], 0.8, 1) / Math.sqrt(gamma / 0.25))
                .isCloseTo(1, within(0.01));
    }

    @Test
    void hopfStartsAgainAfterAMinuteAtRest() {
        float[] out = NonlinearFixture.of("hopf")
                .drive("gamma", t -> t < 0.5 || t > 60.5 ? 0.5 : -0.5)
                .out(61);

        assertThat(Measure.peak(Measure.slice(out, NonlinearFixture.RATE, 1, 60.5)))
                .isLessThan(SILENT);
        assertThat(swing(out, 60.6, 61)).isCloseTo(2, within(0.02));
    }

    @Test
    void theFoldCutsOffAtFullSizeAndStaysOffUntilItIsReset() {
        float[] v = NonlinearFixture.of("cycle-fold")
                .drive("sigma", steps(0.2, 0.224, 0.226, 0.2, 0.2))
                .drive("reset", steps(0, 0, 0, 0, 1))
                .render(2.5, "v")[0];

        assertThat(swing(v, 0.9, 1)).isGreaterThan(3);
        assertThat(swing(v, 1.4, 2)).isLessThan(SILENT);
        assertThat(swing(v, 2.1, 2.5)).isCloseTo(2 * 2.00226, within(0.02));
    }

    @Test
    void aKickWakesTheFoldAndATouchDoesNot() {
        float[] out = NonlinearFixture.of("cycle-fold")
                .drive("sigma", steps(0.3, 0.2))
                .drive("force", t -> t % 0.5 > 0.002 ? 0 : steps(0, 0, 0.2, 4).applyAsDouble(t))
                .out(2);

        assertThat(swing(out, 1.2, 1.5)).isLessThan(SILENT);
        assertThat(swing(out, 1.7, 2)).isCloseTo(2, within(0.02));
    }

    /** Near a saddle loop the period grows as -log(distance)/lambda, where lambda is the rate of leaving the saddle. */
    @Test
    void theHomoclinicPeriodDivergesAndThenTheCycleIsGone() {
        double[] periods = new double[3];
        for (int i = 0; i < periods.length; i++) {
            float[] v = untuned("homoclinic")
                    .set("freq", 400)
                    .set("mu", CRITICAL_MU + 1e-3 / Math.pow(4, i))
                    .render(1, "v")[0];
            periods[i] = 2 * Math.PI * 400 / hertz(Measure.slice(v, NonlinearFixture.RATE, 0.3, 1));
        }

        assertThat(periods[1] - periods[0]).isCloseTo(Math.log(4) / LEAVING_RATE, within(0.2));
        assertThat(periods[2] - periods[1]).isCloseTo(Math.log(4) / LEAVING_RATE, within(0.2));
        assertThat(swing(
                        NonlinearFixture.of("homoclinic")
                                .drive("mu", steps(0.12, 0.105))
                                .out(1),
                        0.8,
                        1))
                .isLessThan(SILENT);
    }

    @Test
    void homoclinicRestAndCycleStandSideBySideUpToFourTwentySevenths() {
        float[] out = NonlinearFixture.of("homoclinic")
                .drive("mu", steps(0.14, 0.1, 0.14, 0.15, 0.14))
                .out(2.5);

        assertThat(swing(out, 0.3, 0.5)).isCloseTo(2, within(0.02));
        assertThat(swing(out, 1.3, 1.5)).isLessThan(SILENT);
        assertThat(swing(out, 1.8, 2)).isCloseTo(2, within(0.02));
        assertThat(swing(out, 2.3, 2.5)).isCloseTo(2, within(0.02));
    }

    @Test
    void theBowSpeaksFromASpeedOfAboutOneSeventh() {
        float[] v = NonlinearFixture.of("bow").drive("v0", steps(0.12, 0.15)).render(1, "v")[0];

        assertThat(swing(v, 0.4, 0.5)).isLessThan(SILENT);
        assertThat(swing(v, 0.9, 1)).isGreaterThan(0.1);
    }

    private static NonlinearFixture untuned(String system) {
        return NonlinearFixture.of(system).configure("tuned", false);
    }

    /** Half a second at each value. */
    private static DoubleUnaryOperator steps(double... values) {
        return t -> values[Math.min(values.length - 1, (int) (2 * t))];
    }

    private static double hertz(float[] samples) {
        double[] crossings = Measure.risingCrossings(samples, 0.1);
        return NonlinearFixture.RATE * (crossings.length - 2) / (crossings[crossings.length - 1] - crossings[1]);
    }
}
