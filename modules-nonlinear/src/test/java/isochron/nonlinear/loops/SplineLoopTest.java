package isochron.nonlinear.loops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.api.Display;
import isochron.api.Point;
import isochron.api.Settings;
import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SplineLoopTest {
    /** Three points, through which the spline rises to 1.25 at a tension of -1. */
    private static final List<Point> WIDE = List.of(new Point(-1, 1), new Point(1, 1), new Point(0, 0));

    @ParameterizedTest
    @ValueSource(ints = {44_100, 48_000, 96_000})
    void theDiamondAtTensionOneHasTheHarmonicsOfATriangle(int rate) {
        Spectrum spectrum = loop("diamond").set("freq=443 tension=1").rate(rate).spectrum();

        assertThat(spectrum.centsFrom(443)).isCloseTo(0, within(0.001));
        for (int k = 1; k * 443 < 16_000; k++) {
            assertThat(spectrum.amplitude(443 * k))
                    .as("harmonic %d", k)
                    .isCloseTo(k % 2 == 0 ? 0 : 8 / Math.pow(Math.PI * k, 2), within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "diamond, 1, 27.7, 48000",
        "diamond, 1, 4186, 44100",
        "diamond, 5, 2093, 48000",
        "l-shape, 5, 443, 44100",
        "l-shape, 5, 4186, 48000",
        "l-shape, -1, 997, 192000",
        "star, 5, 1319, 44100"
    })
    void itDoesNotAlias(String shape, double tension, double hz, int rate) {
        Spectrum spectrum = loop(shape)
                .set("tension", tension)
                .set("freq", hz)
                .set("angle", 0.1)
                .rate(rate)
                .spectrum();

        assertThat(spectrum.nonHarmonicDb(hz)).isLessThan(-80);
    }

    @Test
    void withoutEvenSidesTheDiamondIsEsslsSplineToTheLetter() {
        float[] y = loop("diamond")
                .configure("even-sides", false)
                .set("freq=50 tension=1")
                .render(0.02, "y")[0];

        assertThat(Measure.difference(y, NonlinearFixture.sampled(960, n -> Essl.spline(Essl.DIAMOND_Y, 1, n / 960))))
                .isLessThan(1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6, 0.9, 1.3})
    void nearAPolygonTheSoundIsStillTheDrawnLoop(double tension) {
        float[][] x =
                loop("l-shape").set("freq=25 angle=0.1").set("tension", tension).render(0.04, "out", "y");

        // A corner is rounded by the harmonics that are left out.
        assertThat(Measure.difference(x[0], x[1])).isLessThan(2e-3);
    }

    @ParameterizedTest
    @CsvSource({"-1, 0", "0, 0.25", "5, 0", "3, -0.05"})
    void itFollowsTheTurnedSpline(double tension, double angle) {
        float[][] x = loop("l-shape")
                .set("freq", 25)
                .set("tension", tension)
                .set("angle", angle)
                .render(0.04, "out", "y", "ac");
        float[] expected = NonlinearFixture.sampled(
                1920,
                n -> Math.sin(2 * Math.PI * angle) * Essl.spline(Essl.L_SHAPE_X, tension, n / 1920)
                        + Math.cos(2 * Math.PI * angle) * Essl.spline(Essl.L_SHAPE_Y, tension, n / 1920));

        assertThat(Measure.difference(x[0], expected)).isLessThan(1e-4);
        assertThat(Measure.difference(x[1], expected)).isLessThan(1e-6);
        assertThat(Measure.mean(x[2])).isCloseTo(0, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.13, 0.37})
    void aLoopThatWouldLeaveTheRangeIsScaledToFillIt(double angle) {
        float[] out = loop(WIDE).set("freq=20 tension=-1").set("angle", angle).out(0.05);

        assertThat(Measure.peak(out)).isCloseTo(1, within(1e-3));
    }

    @Test
    void theCircleIsASineThatRunsBackwardBelowZero() {
        float[] out = loop("circle").set("freq=-443 pm=0.25").out(0.1);

        assertThat(Measure.difference(
                        out,
                        NonlinearFixture.sampled(
                                out.length, n -> Math.cos(2 * Math.PI * 443 * n / NonlinearFixture.RATE))))
                .isLessThan(1e-6);
    }

    @Test
    void feedbackOnTheCircleGivesKeplersSeries() {
        Spectrum spectrum = loop("circle").set("freq=55 feedback=0.5").spectrum();

        // 2 Jn(n beta) / (n beta).
        assertThat(spectrum.amplitude(55)).isCloseTo(0.96907, within(5e-3));
        assertThat(spectrum.amplitude(110)).isCloseTo(0.22981, within(5e-3));
        assertThat(spectrum.amplitude(165)).isCloseTo(0.08129, within(5e-3));
    }

    @Test
    void deepFmThroughZeroStaysHarmonic() {
        Spectrum spectrum = loop("l-shape")
                .drive("freq", t -> 443 + 2215 * Math.sin(2 * Math.PI * 443 * t))
                .spectrum();

        assertThat(spectrum.centsFrom(443)).isCloseTo(0, within(0.01));
        assertThat(spectrum.nonHarmonicDb(443)).isLessThan(-70);
    }

    @Test
    void theCardDrawsWhatIsHeard() {
        Display.Loop display =
                (Display.Loop) new SplineLoop().spec(Settings.NONE).displays().get(0);
        Display.Trace trace = display.tracer().trace(WIDE, knob -> knob.name().equals("angle") ? 0.125 : -1);
        int steps = trace.waveform().size();
        float[] heard = loop(WIDE)
                .set("freq", (double) NonlinearFixture.RATE / steps)
                .set("angle=0.125 tension=-1")
                .render((double) steps / NonlinearFixture.RATE, "y")[0];

        assertThat(trace.outline().get(0)).isEqualTo(WIDE.get(0));
        assertThat(Measure.difference(
                        heard,
                        NonlinearFixture.sampled(steps, n -> trace.waveform().get((int) n))))
                .isLessThan(1e-4);
    }

    private static NonlinearFixture loop(Object shape) {
        return NonlinearFixture.of("spline-loop").configure("shape", shape);
    }
}
