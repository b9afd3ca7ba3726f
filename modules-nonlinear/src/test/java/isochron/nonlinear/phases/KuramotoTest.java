package isochron.nonlinear.phases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KuramotoTest {
    private static final double SPREAD = 0.2;

    /** Kuramoto's 2/(pi g(0)), for the triangle whose height g(0) is 1/spread. */
    private static final double CRITICAL = 2 * SPREAD / Math.PI;

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 0.75})
    void belowTheCriticalCouplingOrderIsThatOfChance(double fraction) {
        assertThat(order(fraction * CRITICAL)).isLessThan(2 / Math.sqrt(64));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.25, 1.5, 2, 4})
    void aboveItOrderFollowsTheSelfConsistentTheory(double fraction) {
        assertThat(order(fraction * CRITICAL)).isCloseTo(theory(fraction * CRITICAL), within(0.03));
    }

    @Test
    void lockedPhasesSoundOneSineAtThePitch() {
        Spectrum spectrum =
                NonlinearFixture.of("kuramoto").set("freq=443 K=0.5").spectrum();

        assertThat(spectrum.centsFrom(443)).isCloseTo(0, within(0.01));
        assertThat(spectrum.amplitude(443)).isCloseTo(1, within(0.01));
        assertThat(spectrum.nonHarmonicDb(443)).isLessThan(-100);
    }

    @Test
    void theSumAndTheOrderParameterComeFromThePartials() {
        float[][] x = NonlinearFixture.of("kuramoto")
                .configure("phases", 2)
                .render(0.2, "out", "partial1", "partial2", "r", "psi");

        assertThat(Measure.difference(
                        x[0], NonlinearFixture.sampled(x[0].length, i -> (x[1][(int) i] + x[2][(int) i]) / 2)))
                .isLessThan(1e-6);
        assertThat(Measure.difference(
                        x[0], NonlinearFixture.sampled(x[0].length, i -> x[3][(int) i] * Math.sin(x[4][(int) i]))))
                .isLessThan(1e-6);
    }

    @Test
    void uncoupledHarmonicsAreAdditiveSynthesisWithoutAliases() {
        Spectrum spectrum = NonlinearFixture.of("kuramoto")
                .configure("frequencies", "harmonics")
                .configure("phases", 16)
                .set("freq=3001 K=0 spread=0 brightness=1")
                .spectrum();

        for (int harmonic = 1; harmonic <= 6; harmonic++) {
            assertThat(spectrum.amplitude(3001 * harmonic)).isCloseTo(1.0 / 16, within(1e-4));
        }
        assertThat(spectrum.nonHarmonicDb(3001)).isLessThan(-100);
    }

    private static double order(double coupling) {
        float[] r = NonlinearFixture.of("kuramoto")
                .configure("phases", 64)
                .set("freq", 1000)
                .set("spread", SPREAD)
                .set("K", coupling)
                .render(0.8, "r")[0];
        return Measure.mean(Measure.slice(r, NonlinearFixture.RATE, 0.3, 0.8));
    }

    /** Iterates r = K r (integral of cos²(theta) g(K r sin theta) over half a turn). */
    private static double theory(double coupling) {
        double r = 1;
        for (int round = 0; round < 200; round++) {
            double integral = 0;
            for (int i = 0; i < 400; i++) {
                double theta = Math.PI * ((i + 0.5) / 400 - 0.5);
                double density = Math.max(0, 1 - Math.abs(coupling * r * Math.sin(theta)) / SPREAD) / SPREAD;
                integral += Math.cos(theta) * Math.cos(theta) * density * Math.PI / 400;
            }
            r *= coupling * integral;
        }
        return r;
    }
}
