package isochron.nonlinear.equation;

import static isochron.nonlinear.NonlinearFixture.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import isochron.dynamics.calibration.Attractor;
import isochron.dynamics.calibration.Calibrator;
import isochron.dynamics.language.Equations;
import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EventsAndDelaysTest {
    private static final String IZHIKEVICH = """
            v' = 0.04*v^2 + 5*v + 150 - u; u' = 0.02*(0.2*v - u); start v = -65, u = -13
            when v >= 30:\s""";

    /** The harmonics from the second on are in dB against the first; NaN stands for one that is absent. */
    record Model(String name, String text, double period, List<Double> harmonics) {
        Model(String name, String text, double period, Double... harmonics) {
            this(name, text, period, List.of(harmonics));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /** From SciPy's DOP853: with its event location at a tolerance of 1e-11, and by the method of steps at 1e-9. */
    static Stream<Model> models() {
        return Stream.of(
                new Model(
                        "integrate and fire",
                        "v' = 1.5 - v; when v >= 1: v = 0",
                        Math.log(3),
                        -5.92,
                        -9.43,
                        -11.92,
                        -13.85),
                new Model("Izhikevich", IZHIKEVICH + "v = -65, u = u + 8", 44.812414, -3.44, -5.46, -6.96, -8.18),
                new Model("its bursts", IZHIKEVICH + "v = -50, u = u + 2", 59.311333, -5.10, -15.25, -21.54, -14.69),
                new Model("adaptive exponential neuron", """
                        v' = (-30*(v + 70.6) + 60*exp((v + 50.4)/2) - w + 1000)/281; w' = (4*(v + 70.6) - w)/144
                        when v > -10: v = -70.6, w = w + 80.5
                        start v = -70.6""", 36.080951, -4.39, -7.39, -9.60, -11.35),
                new Model("kicked ball", """
                        x' = v; v' = -1; start x = 1
                        when x <= 0: v = 0.5 - 0.5*v""", 2, -12.04, -19.08, -24.08, -27.96),
                new Model("elastic ball", """
                        x' = v; v' = -1; start x = 1
                        when x <= 0: v = -v""", Math.sqrt(8), -12.04, -19.08, -24.08, -27.96),
                new Model("escapement", """
                        x' = v; v' = -x - 0.2*v; start x = -1; out v
                        when x >= 0: v = v + 0.5""", 6.3148388, -17.50, -22.46, -25.41, -27.55),
                new Model("thermostat", """
                        x' = 2*on - 0.5 - x; on' = 0; start on = 1
                        when x >= 1: on = 0
                        when x <= 0.2: on = 1""", 1.7176515, -20.88, -19.96, -27.40, -31.48),
                new Model("Mackey-Glass", """
                        let y = delay(x, 10); start x = 1.2
                        x' = 0.2*y/(1 + y^10) - 0.1*x""", 31.165444, -18.52, -24.49, -39.52, -45.97),
                new Model(
                        "Ikeda",
                        "x' = -x + 2.5*sin(delay(x, 5)); start x = 1",
                        11.8269,
                        -21.01,
                        -25.20,
                        -42.08,
                        -50.66),
                new Model(
                        "Hutchinson",
                        "x' = 2*x*(1 - delay(x, 1)); start x = 0.5",
                        4.4027437,
                        -8.41,
                        -18.59,
                        -29.74,
                        -41.58),
                new Model("a lag that follows the state", """
                        x' = -x - 4*tanh(delay(x, 1 + 0.3*tanh(x)))
                        start x = 0.5""", 3.0980936, -18.62, -29.70, -35.65, -48.24),
                new Model("two delays, one of them heard", """
                        x' = y; y' = -x + 0.5*(1 - x^2)*y + 0.3*delay(x, 2) - 0.2*delay(y, 0.7)
                        start x = 2; out x + delay(x, 2)""", 5.351824, Double.NaN, -26.83, Double.NaN, -57.21));
    }

    private static NonlinearFixture typed(String text) {
        return NonlinearFixture.of("equation").configure("system", text);
    }

    private static Attractor attractor(String text) {
        return new Calibrator(Equations.parse(text)).attractor();
    }

    @ParameterizedTest
    @MethodSource("models")
    void hasTheSolversPeriodAndWave(Model model) {
        assertThat(attractor(model.text).period()).isCloseTo(model.period, withinPercentage(0.001));
        assertIsTheWave(model, typed(model.text).set("freq", 443).out(1), 443);
    }

    @ParameterizedTest
    @MethodSource("models")
    @Tag("long")
    void isInTuneAndCleanInTheTenthSecondAsInTheSecond(Model model) {
        for (double hz : new double[] {110, 440, 1760}) {
            float[] out = typed(model.text).set("freq", hz).out(10);
            assertIsTheWave(model, Measure.slice(out, RATE, 1, 2), hz);
            assertIsTheWave(model, Measure.slice(out, RATE, 9, 10), hz);
        }
    }

    private static void assertIsTheWave(Model model, float[] out, double hz) {
        Spectrum spectrum = Spectrum.of(out, RATE);
        assertThat(spectrum.centsFrom(hz)).as("cents at %s Hz", hz).isCloseTo(0, within(0.05));
        assertThat(spectrum.nonHarmonicDb(hz))
                .as("between the harmonics of %s Hz", hz)
                .isLessThan(-80);
        for (int i = 0; i < model.harmonics.size(); i++) {
            double level = Measure.decibels(spectrum.amplitude((i + 2) * hz) / spectrum.amplitude(hz));
            if (model.harmonics.get(i).isNaN()) {
                assertThat(level).isLessThan(-80);
            } else {
                assertThat(level).as("harmonic %d of %s Hz", i + 2, hz).isCloseTo(model.harmonics.get(i), within(0.1));
            }
        }
    }

    /** Each period is a sum of exponential or straight stretches, but for the wall's 4 pi / 3 and the phase's fixed point. */
    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '"', textBlock = """
            a start within the condition → v' = 1.5 - v; start v = 3⏎when v >= 1: v = 0 → 1.0986123
            a timer → v' = if(r > 0, 0, 1.5 - v); r' = -1⏎when v >= 1: v = 0, r = 0.3 → 1.3986123
            a time stamp → v' = if(t - s < 0.3, 0, 1.5 - v); s' = 0⏎when v >= 1: v = 0, s = t → 1.3986123
            a deadline → x' = -x; due' = 0⏎when t >= due: x = x + 1, due = due + 2 → 2
            a periodic kick → x' = -x⏎when mod(t, 5) == 0: x = x + 1 → 5
            one event that sets off another → v' = 1; n' = 0; out n + v/2⏎when v >= 1: v = 0, n = n + 1⏎when n >= 3: n = 0 → 3
            assignments that swap → x' = 1; y' = 0; start y = -2⏎when x >= 1: x = y, y = -x - y - 1 → 4
            two walls → x' = s; s' = 0; start s = 1⏎when x >= 1 or x <= -1: s = -s → 4
            a crossing either way → x' = s; s' = 0; start s = 1⏎when x^2 == 1: s = -s → 4
            an elastic wall → x' = v; v' = -x; start x = -1⏎when x >= 0.5: v = -v → 4.1887902
            a limit → x' = s; s' = 0; c' = 1; start s = 1⏎when x >= 1: x = 1⏎when c >= 2: s = -s, c = 0 → 4
            seconds and volts → v' = (5 - v)/1e-7⏎when v >= 3: v = 1 → 6.9314718e-8
            a delayed relay → x' = -x - sign(delay(x, 1)); start x = 0.1 → 2.9797603
            a delayed event → x' = s - x; s' = 0; start x = -0.1, s = 1⏎when delay(x, 1) == 0: s = -s → 2.9797603
            a delayed phase → p' = 1 + 0.5*sin(delay(p, 2) - p); out sin(p) → 11.361381
            a comparison that is heard → angle p; p' = 1; out cos(p) > 0.5 → 6.2831853
            """)
    void otherWaysOfWritingPlayInTune(String name, String lines, double period) {
        String text = lines.replace('⏎', '\n');
        Spectrum spectrum = Spectrum.of(typed(text).set("freq", 1237).out(0.5), RATE);

        assertThat(attractor(text).period()).as(name).isCloseTo(period, withinPercentage(0.001));
        assertThat(spectrum.centsFrom(1237)).isCloseTo(0, within(0.05));
        assertThat(spectrum.nonHarmonicDb(1237)).isLessThan(-80);
    }

    @Test
    void aBallLiesStillOnTheFloorOnceItsBouncesHaveAddedUp() {
        // It falls for 1, and bounces for 2 * (0.8 + 0.64 + ...) = 8. Untuned, a second is 2 pi * freq.
        String ball = "x' = v; v' = -1; start x = 1.5\nwhen x <= 1: v = -0.8*v";
        float[] x =
                typed(ball).configure("tuned", false).set("freq", 45 / Math.PI).render(0.5, "x")[0];

        assertThat(Measure.peak(Measure.slice(x, RATE, 0.09, 0.1))).isGreaterThan(1.001);
        assertThat(NonlinearFixture.swing(x, 0.1, 0.5)).isLessThan(1e-5);
        assertThat((double) x[x.length - 1]).isCloseTo(1, within(1e-5));
    }

    @Test
    void aCycleThatStartsAtItsJumpDoesNotMakeItTwice() {
        String text = "angle a; a' = 1 - cos(a) + (1 + cos(a))*(0.3 - s); s' = -s/3; out s\nwhen a >= pi: s = s + 0.2";
        float[] s = typed(text).set("freq", 110).render(0.1, "s")[0];

        assertThat(Measure.peak(s)).isCloseTo(Measure.peak(Measure.slice(s, RATE, 0.05, 0.1)), withinPercentage(1));
    }

    @Test
    void endlessEventsRunOutOfStepsAndSaySo() {
        NonlinearFixture module = typed("angle p; p' = 1; n' = 1; out sin(p)\nwhen n >= 0.002: n = 0")
                .set("freq", 4000);
        module.out(0.3);

        assertThat(module.status().text()).contains("cents flat");
    }

    @Test
    void aVoiceThatIsLeftOnAnotherCycleSaysSo() {
        // The ball keeps its speed at the floor as gravity changes, so its period is no longer that from its start.
        NonlinearFixture ball = typed("param g = 1 in 1..2; x' = v; v' = -g; start x = 1\nwhen x <= 0: v = -v")
                .set("freq", 1000);
        ball.out(1);
        assertThat(ball.status().isProblem()).isFalse();

        ball.drive("g", s -> Math.min(2, 1 + 10 * s)).out(1);
        assertThat(ball.status().text()).contains("out of tune");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"v' = 1.5 - v; when v >= 1: v = 0", "x' = 2*x*(1 - delay(x, 1)); start x = 0.5"})
    void phaseModulationLeavesItHarmonicAndUnwarned(String text) {
        NonlinearFixture module = typed(text).set("freq", 443).drive("pm", s -> 0.3 * Math.sin(2 * Math.PI * 443 * s));
        Spectrum spectrum = Spectrum.of(Measure.slice(module.out(0.6), RATE, 0.1, 0.6), RATE);

        assertThat(spectrum.centsFrom(443)).isCloseTo(0, within(0.05));
        assertThat(spectrum.nonHarmonicDb(443)).isLessThan(-60);
        assertThat(module.status().isProblem()).isFalse();
    }

    @Test
    void sixteenKnobsMayMoveAtOnce() {
        StringBuilder text = new StringBuilder("when v >= 1: v = 0\nv' = 1.5 - v");
        IntStream.range(0, 16).forEach(i -> text.append(" + p" + i).insert(0, "param p" + i + " = 0 in 0..0.01\n"));
        NonlinearFixture module = typed(text.toString()).set("freq", 443);
        IntStream.range(0, 16).forEach(i -> module.drive("p" + i, s -> Math.min(0.01, s * 0.05)));
        float[] out = module.out(0.8);

        assertThat(Spectrum.of(Measure.slice(out, RATE, 0.3, 0.8), RATE).centsFrom(443))
                .isCloseTo(0, within(0.05));
    }

    @Test
    void aLagThatIsSweptStaysInTune() {
        String text = "param lag = 8 in 6..13; x' = 0.2*delay(x, lag)/(1 + delay(x, lag)^10) - 0.1*x; start x = 1.2";
        float[] out = typed(text).set("freq", 443).drive("lag", s -> 8 + 2 * s).out(1);

        assertThat(Spectrum.of(out, RATE).centsFrom(443)).isCloseTo(0, within(1.0));
    }

    @Test
    void aDelayedStateIsItsStartUntilTheLagHasPassed() {
        // x = 1 - t up to t = 1, and then (t - 1)(t - 3)/2, which is -1/2 at t = 2.
        float[] x = typed("x' = -delay(x, 1); start x = 1")
                .configure("tuned", false)
                .set("freq", 50 / Math.PI)
                .render(0.03, "x")[0];

        assertThat((double) x[RATE / 200 - 1]).isCloseTo(0.5, within(1e-5));
        assertThat((double) x[RATE / 50 - 1]).isCloseTo(-0.5, within(1e-5));
    }

    /** The period is SciPy's, for the equation of log(x). The troughs go down to 1e-11. */
    @Test
    void aPopulationWithDeepTroughsIsInTune() {
        String text = "x' = 3.5*x*(1 - delay(x, 1)); start x = 0.5";

        assertThat(attractor(text).period()).isCloseTo(9.7659856, withinPercentage(0.001));
        assertThat(Spectrum.of(typed(text).set("freq", 443).out(0.5), RATE).centsFrom(443))
                .isCloseTo(0, within(0.5));
    }

    @Test
    void aResetStartsADelayedSystemOnItsCycle() {
        String text = "x' = -x + 2.5*sin(delay(x, 5)); start x = 1";
        float[] out = typed(text)
                .set("freq", 480)
                .drive("reset", s -> s > 0.1007 ? 1 : 0)
                .out(0.3);

        float[] first = Measure.slice(out, RATE, 0.1025, 0.1125);
        assertThat(Measure.difference(first, Measure.slice(out, RATE, 0.2025, 0.2125)))
                .isLessThan(1e-3);
    }

    @Test
    void calibrationWaitsForALongDelayToComeBack() {
        String text = "x' = y; y' = (1 - x^2)*y - x + 0.05*delay(y, 200); start x = 2";

        assertThat(Spectrum.of(typed(text).set("freq", 443).out(0.5), RATE).centsFrom(443))
                .isCloseTo(0, within(0.1));
        assertThat(attractor(text).hasTooLongDelay()).isFalse();
        assertThat(attractor(text.replace("200", "800")).hasTooLongDelay()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"100, 48000", "1000, 48000", "300, 96000"})
    void noiseHasUnitIntensityInSystemTimeAndEachSourceAndVoiceItsOwn(double hz, int rate) {
        // An Ornstein-Uhlenbeck process x' = -k x + noise has the variance 1 / 2k.
        float[][] rows = typed("x' = -2*x + noise; y' = -2*y + noise")
                .configure("tuned", false)
                .rate(rate)
                .drive("freq", s -> hz, s -> hz)
                .render(300 / hz, "x", "y");

        for (int i = 0; i < rows.length; i++) {
            float[] one = rows[i];
            float[] other = rows[(i + 1) % rows.length];
            float[] difference = NonlinearFixture.sampled(one.length, n -> one[(int) n] - other[(int) n]);
            assertThat(Measure.rms(one)).isCloseTo(0.5, withinPercentage(5));
            assertThat(Measure.rms(difference)).isCloseTo(Math.sqrt(0.5), withinPercentage(5));
        }
    }

    @Test
    void aNoisySystemIsTunedByItsNoiseFreeFormAndRendersTheSameEachTime() {
        String text = "x' = y; y' = (1 - x^2)*y - x + 0.01*noise; start x = 2";
        float[] out = typed(text).set("freq", 443).out(1);

        assertThat(attractor(text).period()).isCloseTo(6.6632869, withinPercentage(0.001));
        assertThat(Spectrum.of(out, RATE).centsFrom(443)).isCloseTo(0, within(1.0));
        assertThat(Spectrum.of(out, RATE).nonHarmonicDb(443)).isGreaterThan(-60);
        assertThat(typed(text).set("freq", 443).out(1)).isEqualTo(out);
    }

    @ParameterizedTest
    @CsvSource({"0.01", "100"})
    void noiseThatDrivesARestingSystemSetsItsGain(double strength) {
        String text = "x' = y; y' = -0.05*y - x + " + strength + "*noise";

        assertThat(attractor(text).isDrivenByNoise()).isTrue();
        assertThat(Measure.rms(typed(text).set("freq", 443).out(1))).isBetween(0.2, 0.5);
    }
}
