package isochron.nonlinear.phases;

import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PhaseMapsTest {
    private static final int CLOCK = 44_100;
    private static final int STEPS = 4_410;
    private static final double OMEGA = 2 * Math.PI * 443 / CLOCK;

    @Test
    void circleFmWithoutKIsFeedbackFm() {
        float[] expected = new float[STEPS];
        for (int n = 1; n < STEPS; n++) {
            expected[n] = (float) sin(n * OMEGA + 0.875 * expected[n - 1]);
        }

        assertRecurrence(NonlinearFixture.of("circle-fm").set("K=0 beta=0.875"), expected);
    }

    @Test
    void circleFmWithoutBetaIsTheCircleMap() {
        float[] expected = new float[STEPS];
        double theta = 0;
        for (int n = 1; n < STEPS; n++) {
            theta += OMEGA + 1 - 0.75 * sin(theta);
            expected[n] = (float) sin(theta);
        }

        assertRecurrence(NonlinearFixture.of("circle-fm").set("Omega=1 K=0.75 beta=0"), expected);
    }

    @Test
    void theAveragedFormFeedsBackTheMeanOfTwoSteps() {
        double[] x = new double[STEPS + 1];
        double theta = 0;
        for (int n = 2; n <= STEPS; n++) {
            double y = (x[n - 1] + x[n - 2]) / 2;
            theta += OMEGA - 0.03125 * y;
            x[n] = sin(theta + 0.75 * y);
        }

        assertRecurrence(
                NonlinearFixture.of("circle-fm").configure("form", "averaged").set("K=0.03125 beta=0.75"),
                NonlinearFixture.sampled(STEPS, n -> x[(int) n + 1]));
    }

    @Test
    void coupledFmIsItsRecurrence() {
        float[] expected = new float[STEPS];
        double x = 0;
        double y = 0;
        double theta = 0;
        double phi = 0;
        for (int n = 1; n < STEPS; n++) {
            double nextX = sin(theta + 0.5 * x + 0.75 * y);
            y = sin(phi + 0.25 * y + 0.125 * x);
            x = nextX;
            double pull = 0.0078125 * sin(theta - phi);
            theta += OMEGA - pull;
            phi += 1.5 * OMEGA + pull;
            expected[n] = (float) (x + y) / 2;
        }

        assertRecurrence(
                NonlinearFixture.of("coupled-fm").set("ratio=1.5 b1=0.5 c1=0.75 b2=0.25 c2=0.125 K=0.0078125"),
                expected);
    }

    @Test
    void coupledFmLocksAtTheMeanOfItsFrequencies() {
        Spectrum spectrum = NonlinearFixture.of("coupled-fm")
                .set("freq=443 ratio=1.5")
                .set("K", 0.3 * OMEGA)
                .spectrum();

        assertThat(spectrum.centsFrom(1.25 * 443)).isCloseTo(0, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"circle-fm", "coupled-fm"})
    void aMapHasTheSameHarmonicsAtAnySampleRate(String type) {
        Spectrum own = NonlinearFixture.of(type).set("freq", 443).rate(CLOCK).spectrum();
        for (int rate : new int[] {48_000, 96_000}) {
            Spectrum resampled =
                    NonlinearFixture.of(type).set("freq", 443).rate(rate).spectrum();

            assertThat(resampled.centsFrom(443)).isCloseTo(0, within(0.01));
            for (int harmonic = 1; harmonic <= 30; harmonic++) {
                assertThat(resampled.amplitude(443 * harmonic)).isCloseTo(own.amplitude(443 * harmonic), within(2e-4));
            }
        }
    }

    private static void assertRecurrence(NonlinearFixture fixture, float[] expected) {
        assertThat(Measure.difference(fixture.set("freq", 443).rate(CLOCK).out(0.1), expected))
                .isLessThan(1e-5);
    }
}
