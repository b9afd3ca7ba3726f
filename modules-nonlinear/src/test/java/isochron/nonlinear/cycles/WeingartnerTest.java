package isochron.nonlinear.cycles;

import static isochron.nonlinear.NonlinearFixture.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.engine.patch.Patch;
import isochron.engine.render.Render;
import isochron.nonlinear.ExactCycle;
import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class WeingartnerTest {
    private static final int[] RATES = {44_100, 48_000, 96_000};
    private static final double LOWEST_HZ = 27.5;
    private static final double HIGHEST_HZ = 4186;

    private static final Patch PAIR = Patch.EMPTY
            .add("low", "nonlinear.van-der-pol")
            .add("high", "nonlinear.van-der-pol")
            .set("low.freq", 220)
            .set("high.freq", 222);
    private static final Patch COUPLED =
            PAIR.connect("low.y", "high.force", 0.3).connect("high.y", "low.force", 0.3);

    /** The periods and the first eight harmonics are from SciPy's DOP853 at a relative tolerance of 1e-11. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            van-der-pol, mu=0.5, 6.380676, 1.00069 0.00000 0.06168 0.00000 0.00638 0.00000 0.00074 0.00000
            van-der-pol, mu=1, 6.663287, 1.00313 0.00000 0.11831 0.00000 0.02389 0.00000 0.00544 0.00000
            van-der-pol, mu=2, 7.629874, 1.01360 0.00000 0.20125 0.00000 0.07208 0.00000 0.02963 0.00000
            van-der-pol, mu=5, 11.612231, 1.04183 0.00000 0.28894 0.00000 0.15156 0.00000 0.09484 0.00000
            van-der-pol, mu=10, 19.078370, 1.05862 0.00000 0.31888 0.00000 0.18172 0.00000 0.12433 0.00000
            van-der-pol-circle, mu=0, 6.283185, 1.00000 0.00000 0.00000 0.00000 0.00000 0.00000 0.00000 0.00000
            van-der-pol-circle, mu=0.5, 6.311657, 1.00383 0.00000 0.03051 0.00000 0.00047 0.00000 0.00011 0.00000
            van-der-pol-circle, mu=2, 7.629874, 1.01360 0.00000 0.20125 0.00000 0.07208 0.00000 0.02963 0.00000
            van-der-pol-circle, mu=9, 17.552184, 1.05659 0.00000 0.31582 0.00000 0.17870 0.00000 0.12135 0.00000
            brusselator, a=2.2 b=8, 5.993979, 0.57809 0.30171 0.20139 0.16158 0.12039 0.10307 0.08564 0.07404
            brusselator, a=2.2 b=6, 3.032745, 0.92662 0.24733 0.08285 0.03023 0.01154 0.00452 0.00180 0.00073
            brusselator, a=1.35 b=8, 13.044594, 0.27792 0.24659 0.20418 0.15875 0.11981 0.09480 0.08364 0.07848
            brusselator, a=1.35 b=6, 8.739037, 0.41325 0.31765 0.21648 0.14835 0.12058 0.10612 0.09021 0.07608
            brusselator, a=1.75 b=7, 7.013571, 0.50538 0.32915 0.19523 0.15322 0.12893 0.10175 0.08629 0.07598
            brusselator, a=1 b=8, 22.912002, 0.15951 0.15271 0.14302 0.13077 0.11679 0.10207 0.08773 0.07486
            """)
    void isInTuneCleanAndTrueToTheExactCycle(String system, String inputs, double period, String harmonics) {
        double[] exact = Stream.of(harmonics.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        double[] pitches = {LOWEST_HZ, 443, HIGHEST_HZ};
        for (int i = 0; i < pitches.length; i++) {
            double hz = pitches[i];
            int rate = RATES[Math.floorMod(inputs.hashCode() + i, RATES.length)];
            Spectrum spectrum = assertInTuneAndClean(system, inputs, hz, rate);
            for (int k = 1; k <= exact.length && k * hz < 16_000; k++) {
                if (Measure.decibels(exact[k - 1] / exact[0]) > -50) {
                    assertThat(Measure.decibels(spectrum.amplitude(k * spectrum.peakHz(hz)) / exact[k - 1]))
                            .as("dB off at harmonic %d of %s Hz", k, hz)
                            .isCloseTo(0, within(0.5));
                }
            }
        }
        NonlinearFixture untuned =
                NonlinearFixture.of(system).set(inputs).set("freq", 443).configure("tuned", false);
        assertThat(Spectrum.of(untuned.out(0.5), RATE).centsFrom(443 * 2 * Math.PI / period))
                .isCloseTo(0, within(0.1));
    }

    static Stream<Arguments> anywhere() {
        Random random = new Random(7);
        return IntStream.range(0, 24).mapToObj(i -> {
            double hz = Math.rint(LOWEST_HZ * Math.pow(HIGHEST_HZ / LOWEST_HZ, random.nextDouble())) + 0.3;
            String inputs = i % 2 == 0
                    ? String.format(Locale.ROOT, "a=%.3f b=%.3f", random.nextDouble(1, 2.2), random.nextDouble(6, 8))
                    : String.format(Locale.ROOT, "mu=%.3f", random.nextDouble(0.1, 10));
            return Arguments.of(i % 2 == 0 ? "brusselator" : "van-der-pol", inputs, hz, RATES[i % RATES.length]);
        });
    }

    @ParameterizedTest
    @MethodSource("anywhere")
    void soItIsBetweenThoseRowsInEveryHarmonic(String system, String inputs, double hz, int rate) {
        ExactCycle.of(system, inputs).assertHarmonicsOf(assertInTuneAndClean(system, inputs, hz, rate), hz);
    }

    @ParameterizedTest
    @CsvSource({
        "van-der-pol, mu=0, 4186, 44100",
        "van-der-pol, mu=0.01, 27.5, 96000",
        "van-der-pol, mu=10, 4186, 44100",
        "van-der-pol-circle, mu=0.23, 1790, 44100",
        "van-der-pol-circle, mu=0.97, 4186, 48000",
        "brusselator, a=1 b=6, 4186, 44100",
        "brusselator, a=1 b=8, 4186, 44100",
        "brusselator, a=1 b=8, 997, 48000"
    })
    void andAtTheEdgesOfTheRanges(String system, String inputs, double hz, int rate) {
        assertInTuneAndClean(system, inputs, hz, rate);
    }

    /** There the jitter of equal steps adds up over many periods, and is heard 6 Hz from each harmonic. */
    @ParameterizedTest
    @CsvSource({
        "brusselator, a=2.1345 b=6.3055, 96000, 3, 138",
        "brusselator, a=2.055 b=6.129, 44100, 2, 145",
        "van-der-pol, mu=5.0815, 44100, 1, 178",
        "van-der-pol, mu=9.683, 48000, 3, 536",
        "van-der-pol, mu=3.741, 44100, 1, 120"
    })
    void andWhereAPeriodIsNearlyAWholeNumberOfSteps(String system, String inputs, int rate, int pairs, int steps) {
        assertInTuneAndClean(system, inputs, (2.0 * pairs * rate + 6) / steps, rate);
    }

    @Test
    void muSweptFrom0To8StaysWithinACent() {
        float[] out = NonlinearFixture.of("van-der-pol")
                .set("freq", 200)
                .drive("mu", seconds -> 8 * seconds / 5)
                .out(5);
        assertFollows(out, seconds -> 200 * seconds, 1);
    }

    @Test
    void theBrusselatorFollowsAGlideWhileItsShapeChangesWithNoBurstOrDropout() {
        float[] out = NonlinearFixture.of("brusselator")
                .drive("a", seconds -> 1 + 1.2 * seconds / 5)
                .drive("b", seconds -> 8 - 2 * seconds / 5)
                .drive("freq", seconds -> 200 + 360 * seconds)
                .out(5);
        assertFollows(out, seconds -> 200 * seconds + 180 * seconds * seconds, 3);
        for (double from = 0; from < 4.97; from += 0.02) {
            assertThat(NonlinearFixture.swing(out, from, from + 0.02))
                    .as("the swing at %s s", from)
                    .isBetween(1.4, 2.4);
        }
    }

    @Test
    void twoCoupledVanDerPolsLockToOneLowerFrequency() {
        float[][] coupled =
                Render.of(COUPLED).seconds(3).tap("low.out", "high.out").toArrays();
        double hz = Spectrum.settled(coupled[0], RATE).peakHz(220);
        assertThat(hz).isCloseTo(213, within(1.0));
        assertThat(Spectrum.settled(coupled[1], RATE).peakHz(220)).isCloseTo(hz, within(1e-3));

        float[][] apart = Render.of(PAIR).seconds(3).tap("low.out", "high.out").toArrays();
        assertThat(Spectrum.settled(apart[0], RATE).peakHz(220)).isCloseTo(220, within(0.01));
        assertThat(Spectrum.settled(apart[1], RATE).peakHz(220)).isCloseTo(222, within(0.01));
    }

    @Test
    void aRenderIsTheSameAtAnyBlockSize() {
        Patch patch = COUPLED.add("keys", "core.midi-in")
                .configure("keys.voices", 2)
                .add("env", "classic.adsr")
                .connect("keys.gate", "env.gate")
                .connect("keys.gate", "high.reset")
                .connect("env.out", "low.mu", 3);
        Render render = Render.of(patch).seconds(0.5).tap("low.out", "high.out");
        float[][] usual = render.block(64).toArrays();
        assertThat(Measure.rms(usual[0])).isGreaterThan(0.5);
        assertThat(render.block(1).toArrays()).isDeepEqualTo(usual);
        assertThat(render.block(500).toArrays()).isDeepEqualTo(usual);
    }

    private static Spectrum assertInTuneAndClean(String system, String inputs, double hz, int rate) {
        Spectrum spectrum = NonlinearFixture.of(system)
                .set(inputs)
                .set("freq", hz)
                .rate(rate)
                .spectrum();
        assertThat(spectrum.centsFrom(hz)).as("cents at %s Hz", hz).isCloseTo(0, within(0.1));
        assertThat(spectrum.nonHarmonicDb(hz))
                .as("non-harmonic power at %s Hz", hz)
                .isLessThanOrEqualTo(-90);
        return spectrum;
    }

    /** Over each stretch of 20 cycles, the cycles that were asked for must be 20. */
    private static void assertFollows(float[] out, DoubleUnaryOperator cyclesBySeconds, double cents) {
        double[] crossings = Measure.risingCrossings(Measure.slice(out, RATE, 0.05, 5), 0);
        assertThat(crossings.length).isGreaterThan(900);
        for (int i = 20; i < crossings.length; i += 20) {
            double from = 0.05 + crossings[i - 20] / RATE;
            double to = 0.05 + crossings[i] / RATE;
            double wanted = cyclesBySeconds.applyAsDouble(to) - cyclesBySeconds.applyAsDouble(from);
            assertThat(Measure.cents(20, wanted)).as("cents at %s s", from).isCloseTo(0, within(cents));
        }
    }
}
