package isochron.nonlinear.phases;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.nonlinear.NonlinearFixture;
import isochron.nonlinear.ReferenceSolver;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PhaseFlowsTest {
    private static final int HZ = 200;

    /** The delay of the filter after the oversampling. */
    private static final int LATE_FRAMES = 16;

    @Test
    void crossFmFollowsItsEquations() {
        ReferenceSolver solver = new ReferenceSolver(
                (t, p) -> new double[] {1 + 0.6 * sin(p[0] + 2 * sin(p[1] + 0.25)), 1.5 * (1 + 0.6 * sin(p[1] + 0.25))},
                0,
                0);

        assertFollows(
                NonlinearFixture.of("cross-fm").configure("tuned", false).set("ratio=1.5 J=0.6 I=2 phi=0.25"),
                solver,
                p -> sin(p[0] + 2 * sin(p[1] + 0.25)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.01, 1.5})
    void crossFmDiesFromAFeedbackOfOneAndComesBack(double feedback) {
        float[] out = NonlinearFixture.of("cross-fm")
                .drive("J", t -> t < 0.5 ? feedback : 0.9)
                .out(1);
        float[] dead = Measure.slice(out, NonlinearFixture.RATE, 0.3, 0.5);

        // Both phases stop where their sines are -1/J.
        assertThat(Measure.difference(dead, NonlinearFixture.sampled(dead.length, i -> -1 / feedback)))
                .isLessThan(1e-5);
        assertThat(Measure.risingCrossings(Measure.slice(out, NonlinearFixture.RATE, 0.5, 1), 0))
                .hasSizeGreaterThan(100);
    }

    @ParameterizedTest
    @ValueSource(doubles = {55, 443, 2093})
    void crossFmIsInTuneAndClean(double hz) {
        Spectrum spectrum = NonlinearFixture.of("cross-fm").set("freq", hz).spectrum();

        assertThat(spectrum.centsFrom(hz)).isCloseTo(0, within(0.5));
        assertThat(spectrum.nonHarmonicDb(hz)).isLessThan(-70);
    }

    @Test
    void theTripleRingFollowsItsEquations() {
        double[] ratios = {1, 2, 2, 3, 4, 7};
        ReferenceSolver solver = new ReferenceSolver(
                (t, p) -> {
                    double[] speeds = ratios.clone();
                    for (int i = 0; i < 6; i += 2) {
                        speeds[i] += 1.5 * sin(p[i + 1]) - 0.2 * sin(p[i] - p[i + 1]);
                        speeds[i + 1] += 0.7 * sin(p[(i + 3) % 6]) - 0.2 * sin(p[i + 1] - p[i]);
                    }
                    return speeds;
                },
                new double[6]);

        assertFollows(
                NonlinearFixture.of("fm-ring").configure("pairs", 3).set("J=1.5 K=0.2 M=0.7"),
                solver,
                p -> (sin(p[0]) + sin(p[2]) + sin(p[4])) / 3);
    }

    @Test
    void anUncoupledRingIsPlainFm() {
        float[] out = NonlinearFixture.of("fm-ring")
                .set("freq=2000 carrier1=1 modulator1=0.125 J=0.125 K=0 M=0")
                .render(3, "out1")[0];
        Spectrum spectrum = Spectrum.settled(out, NonlinearFixture.RATE);

        // Bessel's J0, J1 and J2 at an index of 1.
        assertThat(spectrum.amplitude(2000)).isCloseTo(0.76520, within(1e-3));
        assertThat(spectrum.amplitude(2250)).isCloseTo(0.44005, within(1e-3));
        assertThat(spectrum.amplitude(1500)).isCloseTo(0.11490, within(1e-3));
    }

    @Test
    void quasiPeriodicIsTheLinearSystemAtUnitSize() {
        double[] w = DoubleStream.of(2, 3, 5, 7, 11, 13).map(Math::sqrt).toArray();
        ReferenceSolver solver = new ReferenceSolver(
                (t, z) -> {
                    double[] q11 = {0.8 * cos(w[0] * t), 1 + 0.8 * sin(w[0] * t)};
                    double[] q22 = {0.8 * cos(w[1] * t), 1 + 0.8 * sin(w[1] * t)};
                    double[] q12 = {0.6 * (cos(w[2] * t) + cos(w[3] * t)), 0.6 * (sin(w[2] * t) + sin(w[3] * t))};
                    double[] q21 = {0.6 * (cos(w[4] * t) + cos(w[5] * t)), 0.6 * (sin(w[4] * t) + sin(w[5] * t))};
                    return new double[] {
                        q11[0] * z[0] - q11[1] * z[1] + q12[0] * z[2] - q12[1] * z[3],
                        q11[0] * z[1] + q11[1] * z[0] + q12[0] * z[3] + q12[1] * z[2],
                        q21[0] * z[0] - q21[1] * z[1] + q22[0] * z[2] - q22[1] * z[3],
                        q21[0] * z[1] + q21[1] * z[0] + q22[0] * z[3] + q22[1] * z[2]
                    };
                },
                0,
                -1,
                0,
                -1);

        assertFollows(
                NonlinearFixture.of("quasi-periodic"),
                solver,
                z -> (z[0] + z[2])
                        / Math.sqrt(2 * DoubleStream.of(z).map(x -> x * x).sum()));
    }

    @Test
    void quasiPeriodicStaysBoundedWhereTheLinearSystemExplodes() {
        float[] out = NonlinearFixture.of("quasi-periodic")
                .set("freq=55 depth=8 cross=8 ratio1=0")
                .out(2);

        assertThat(Measure.peak(out)).isLessThan(1.05);
        assertThat(Measure.rms(Measure.slice(out, NonlinearFixture.RATE, 1.5, 2)))
                .isGreaterThan(0.2);
    }

    private static void assertFollows(
            NonlinearFixture fixture, ReferenceSolver solver, ToDoubleFunction<double[]> heard) {
        float[] out = fixture.set("freq", HZ).out(0.05);
        for (int frame = LATE_FRAMES + 1; frame < out.length; frame++) {
            double expected = heard.applyAsDouble(solver.advance(2 * Math.PI * HZ / NonlinearFixture.RATE, 0.005));
            if (frame > 2 * LATE_FRAMES) {
                assertThat((double) out[frame]).as("frame %d", frame).isCloseTo(expected, within(2e-3));
            }
        }
    }
}
