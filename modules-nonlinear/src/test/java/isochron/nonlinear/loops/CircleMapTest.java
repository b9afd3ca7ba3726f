package isochron.nonlinear.loops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CircleMapTest {
    private static final int CLOCK = 44_100;

    @Test
    void atItsOwnClockItIsTheRecurrence() {
        float[][] x = NonlinearFixture.of("circle-map")
                .set("freq=7001 k=0.75")
                .rate(CLOCK)
                .render(0.1, "out", "phase");
        double[] phases = iterate(7001, 0.75, CircleMapTest::sine, n -> 0);

        assertThat(Measure.difference(x[0], heard(phases, CircleMapTest::sine))).isLessThan(1e-5);
        assertThat(Measure.difference(x[1], heard(phases, phase -> phase))).isLessThan(1e-5);
    }

    @Test
    void loopsAndModEnterTheRecurrence() {
        DoubleUnaryOperator mod = n -> (float) (0.01 * Math.sin(n / 50));
        float[] out = NonlinearFixture.of("circle-map")
                .configure("shape", "l-shape")
                .configure("feedback-shape", "diamond")
                .set("freq=5003 k=0.25 tension=5 feedback-tension=-1")
                .drive("mod", t -> mod.applyAsDouble(t * CLOCK))
                .rate(CLOCK)
                .out(0.1);
        double[] phases = iterate(5003, 0.25, x -> Essl.spline(Essl.DIAMOND_Y, -1, x), mod);

        assertThat(Measure.difference(out, heard(phases, x -> Essl.spline(Essl.L_SHAPE_Y, 5, x))))
                .isLessThan(1e-5);
    }

    /** To leading order the tongue reaches k²/(8 pi) to each side of 1/2: 0.0099 at k = 0.5. */
    @ParameterizedTest
    @CsvSource({"0.488, false", "0.492, true", "0.5, true", "0.508, true", "0.512, false"})
    void itLocksWithinTheTongueAtOneHalf(double omega, boolean locks) {
        float[] phase = NonlinearFixture.of("circle-map")
                .set("freq", omega * CLOCK)
                .set("k", 0.5)
                .rate(CLOCK)
                .render(0.2, "phase")[0];
        double cycles = 0;
        for (int n = 2_000; n < 8_000; n++) {
            cycles += (phase[n + 1] - phase[n] + 1) % 1;
        }

        assertThat(Math.abs(cycles / 6_000 - 0.5) < 1e-6).isEqualTo(locks);
    }

    @ParameterizedTest
    @ValueSource(ints = {22_050, 48_000, 96_000})
    void itKeepsItsPitchAtAnySampleRate(int rate) {
        Spectrum spectrum = NonlinearFixture.of("circle-map")
                .set("freq=443 k=0.03")
                .rate(rate)
                .spectrum();

        // Steps this small follow Adler's equation.
        double hz = Math.sqrt(443 * 443 - Math.pow(0.03 * CLOCK / (2 * Math.PI), 2));
        assertThat(spectrum.centsFrom(hz)).isCloseTo(0, within(0.5));
        assertThat(spectrum.nonHarmonicDb(hz)).isLessThan(-80);
    }

    @ParameterizedTest
    @ValueSource(ints = {8_000, 44_100, 192_000})
    void resamplingAddsNothingToASine(int clock) {
        Spectrum spectrum = NonlinearFixture.of("circle-map")
                .configure("clock", clock)
                .set("freq", 2999)
                .spectrum();

        assertThat(spectrum.amplitude(2999)).isCloseTo(1, within(1e-3));
        assertThat(spectrum.nonHarmonicDb(2999)).isLessThan(-75);
    }

    @Test
    void thePhaseRisesEvenlyBetweenSteps() {
        float[] phase = NonlinearFixture.of("circle-map").set("freq", 443).render(0.1, "phase")[0];

        for (int n = 3; n < phase.length; n++) {
            assertThat((phase[n] - phase[n - 1] + 1.0) % 1).isCloseTo(443.0 / NonlinearFixture.RATE, within(1e-6));
        }
    }

    @Test
    void aResetStartsItFromZero() {
        float[] out = NonlinearFixture.of("circle-map")
                .set("freq=7001 k=1.4")
                .drive("reset", t -> t >= 0.1 ? 1 : 0)
                .rate(CLOCK)
                .out(0.2);

        assertThat(Measure.slice(out, CLOCK, 0.1, 0.2)).containsExactly(Measure.slice(out, CLOCK, 0, 0.1));
    }

    private static double sine(double phase) {
        return Math.sin(2 * Math.PI * phase);
    }

    private static double[] iterate(double hz, double k, DoubleUnaryOperator p1, DoubleUnaryOperator mod) {
        double[] x = new double[CLOCK / 10];
        for (int n = 1; n < x.length; n++) {
            x[n] = (x[n - 1] + hz / CLOCK + k / (2 * Math.PI) * p1.applyAsDouble(x[n - 1]) + mod.applyAsDouble(n)) % 1;
        }
        return x;
    }

    private static float[] heard(double[] phases, DoubleUnaryOperator p0) {
        return NonlinearFixture.sampled(phases.length, n -> p0.applyAsDouble(phases[(int) n]));
    }
}
