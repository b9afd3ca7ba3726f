package isochron.nonlinear.equation;

import static isochron.nonlinear.NonlinearFixture.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import isochron.api.Conversion;
import isochron.api.Input;
import isochron.api.Setting;
import isochron.api.SettingException;
import isochron.api.Settings;
import isochron.api.Status;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EquationTest {
    private static NonlinearFixture typed(String text) {
        return NonlinearFixture.of("equation").configure("system", text);
    }

    private static String example(String name) {
        Setting.Text system =
                (Setting.Text) Examples.EQUATION.spec(Settings.NONE).settings().get(0);
        return system.examples().stream()
                .filter(each -> each.name().startsWith(name))
                .findFirst()
                .orElseThrow()
                .value();
    }

    private static Status statusOf(String text) {
        try (Synth synth = new Synth(Timing.offline(RATE))) {
            synth.tapOutput(PortRef.parse("it.out"), RATE);
            synth.load(Circuit.of(
                    Patch.EMPTY.add("it", "nonlinear.equation").configure("it.system", text), Catalog.builtIn()));
            synth.process(new float[256], new float[256], 256);
            return synth.status("it");
        }
    }

    /** Each with its period and four harmonics from SciPy's DOP853 at a relative tolerance of 1e-11. */
    static Stream<Arguments> systems() {
        String predatorAndPrey = """
                param r = 1 in 0.5..2
                param k = 4 in 3..6
                param a = 1 in 0.8..1.5
                param m = 0.4 in 0.2..0.5
                let eaten = a*x*y/(1 + x)
                x' = r*x*(1 - x/k) - eaten
                y' = eaten - m*y
                start x = 1, y = 1
                """;
        String repressilator = """
                let f(u) = 10/(1 + u^3.3)
                x' = f(z) - x; y' = f(x) - y; z' = f(y) - z
                start x = 1, y = 2, z = 3
                """;
        return Stream.of(
                Arguments.of(
                        example("FitzHugh"), "i=0.5", 39.4744150, new double[] {0.90086, 0.33173, 0.07842, 0.17765}),
                Arguments.of(example("Rössler"), "c=2.5", 5.7489912, new double[] {0.99128, 0.09740, 0.03094, 0.01062}),
                Arguments.of(
                        example("Rössler"), "c=3.5", 11.5452183, new double[] {0.12233, 0.82155, 0.12980, 0.09132}),
                Arguments.of(example("Adler"), "mu=1.5", 4.8480635, new double[] {0.94537, 0.22109, 0.07292, 0.01514}),
                Arguments.of(predatorAndPrey, "r=1.1 k=4.3 a=1.2 m=0.45", 20.1571213, new double[] {
                    1.03805, 0.36027, 0.03554, 0.08349
                }),
                Arguments.of(repressilator, "pitch=0", 5.3665626, new double[] {0.92553, 0.25181, 0.04665, 0.02226}),
                Arguments.of("x' = v; v' = 2.5*tanh(v) - v - x; out v", "pitch=0", 6.5084816, new double[] {
                    0.99092, 0, 0.08742, 0
                }));
    }

    @ParameterizedTest
    @MethodSource("systems")
    void aTypedSystemIsInTuneCleanAndTrue(String text, String inputs, double period, double[] harmonics) {
        for (double hz : new double[] {55, 2093}) {
            Spectrum spectrum = typed(text).set(inputs).set("freq", hz).spectrum();
            assertThat(spectrum.centsFrom(hz)).isCloseTo(0, within(0.5));
            assertThat(spectrum.nonHarmonicDb(hz)).isLessThanOrEqualTo(-70);
            for (int k = 1; k <= harmonics.length; k++) {
                if (harmonics[k - 1] > 0) {
                    assertThat(Measure.decibels(spectrum.amplitude(k * hz) / harmonics[k - 1]))
                            .isCloseTo(0, within(0.5));
                }
            }
        }
        float[] untuned = typed(text)
                .set(inputs)
                .set("freq", 997)
                .configure("tuned", false)
                .out(0.5);
        assertThat(Spectrum.of(untuned, RATE).centsFrom(997 * 2 * Math.PI / period))
                .isCloseTo(0, within(0.5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FitzHugh | Cycle, period 39.47
            Lorenz | Chaos
            Rössler | Chaos
            Chua | Chaos
            Adler | Cycle, period 4.848
            Two stable | Cycle, period 6.283
            Izhikevich | Cycle
            Birdsong | Cycle
            Clarinet | Cycle, period 2.0
            Bouncing | Cycle, period 6.283
            Mackey | Cycle
            Logistic | Cycle, period 4.000, 2 loops
            """)
    void everyExampleSoundsAndItsCardSaysWhatItIs(String name, String words) {
        assertThat(statusOf(example(name)).text()).startsWith(words);
        float[] out = typed(example(name)).out(0.5);
        assertThat(Measure.rms(out)).isGreaterThan(0.2);
        assertThat(Measure.peak(out)).isLessThan(1.4);
    }

    @Test
    void startChoosesWhichOfTwoCyclesIsCalibrated() {
        String outer = example("Two stable").replace("start x = 1,", "start x = 2,");
        float[][] played = typed(outer).set("freq", 443).render(0.5, "out", "x");
        assertThat(Spectrum.of(played[0], RATE).centsFrom(443)).isCloseTo(0, within(0.1));
        assertThat(Measure.peak(played[1])).isCloseTo(2, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"x' = 1/0", "x' = x^2; start x = 1", "x' = y; y' = -x/y", "next x = 1/(x - x)"})
    void divisionByZeroOrABlowUpIsSilentAndFlagged(String text) {
        assertThat(statusOf(text).isProblem()).isTrue();
        assertThat(Measure.peak(typed(text).out(0.1))).isZero();
    }

    @Test
    void onlyTheVoiceThatDividesByZeroFallsSilentAndItComesBack() {
        float[][] voices = typed("x' = y; y' = (1 - x^2)*y - x + 0.01/(1 - force)")
                .drive("force", seconds -> 0, seconds -> seconds > 0.1 && seconds < 0.3 ? 1 : 0)
                .render(0.5, "out");
        assertThat(NonlinearFixture.swing(voices[0], 0.12, 0.14)).isCloseTo(2, within(0.01));
        assertThat(NonlinearFixture.swing(voices[1], 0.12, 0.29)).isLessThan(0.01);
        assertThat(NonlinearFixture.swing(voices[1], 0.4, 0.5)).isCloseTo(2, within(0.01));
        assertThat(Measure.peak(voices[1])).isLessThan(1.2);
    }

    @Test
    void aWrongTextNamesItsLineAndColumn() {
        assertThatExceptionOfType(SettingException.class)
                .isThrownBy(() -> Examples.EQUATION.spec(Settings.NONE.with("system", "x' = y\ny' = -x 2")))
                .satisfies(fault -> {
                    assertThat(fault.line()).isEqualTo(2);
                    assertThat(fault.column()).isEqualTo(9);
                    assertThat(fault.reason()).contains("*");
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"brusselator", "toda", "nose-hoover"})
    void editAsEquationKeepsTheKnobsAndTheSound(String type) {
        Conversion conversion = NonlinearFixture.of(type).spec().conversions().get(0);
        NonlinearFixture converted = NonlinearFixture.of(conversion.type());
        conversion.settings().stored().forEach(converted::configure);
        assertThat(converted.spec().inputs().stream().map(Input::name))
                .containsAll(NonlinearFixture.of(type).spec().inputs().stream()
                        .map(Input::name)
                        .toList());
        assertThat(converted.out(0.1)).isEqualTo(NonlinearFixture.of(type).out(0.1));
    }

    @Test
    void aTunedMapRepeatsAtThePitch() {
        Spectrum spectrum = typed(example("Logistic")).set("freq", 443).spectrum();
        assertThat(spectrum.centsFrom(443)).isCloseTo(0, within(0.1));
        assertThat(spectrum.nonHarmonicDb(443)).isLessThanOrEqualTo(-70);
    }

    @Test
    void anUntunedMapRunsOnItsClockAndAtThatRateIsTheRecurrence() {
        NonlinearFixture ramp = typed("next x = mod(x + 1, 100)").configure("tuned", false);
        assertThat(Spectrum.of(ramp.out(0.5), RATE).centsFrom(441)).isCloseTo(0, within(0.1));
        float[][] played = ramp.rate(44_100).render(0.01, "out", "x");
        for (int i = 1; i < played[0].length; i++) {
            assertThat(played[1][i]).isEqualTo((played[1][i - 1] + 1) % 100);
            assertThat(played[0][i]).isCloseTo(2 * played[1][i - 1] / 99 - 1, within(1e-6f));
        }
    }

    @Test
    void sixteenStatesAndEightParametersPlayInTune() {
        String text = IntStream.range(0, 8)
                .mapToObj(i -> "param p# = 1 in 0.5..2\nx#' = y#\ny#' = p#*(1 - x#^2)*y# - x#\nstart x# = 2\n"
                        .replace("#", "" + i))
                .collect(Collectors.joining());
        assertThat(Spectrum.of(typed(text).set("freq", 443).out(0.3), RATE).centsFrom(443))
                .isCloseTo(0, within(0.1));
    }

    @Test
    void aTextAtTheLimitOfLengthCompilesAndPlays() {
        String terms =
                IntStream.range(0, 1400).mapToObj(i -> "+sin(x+" + i + ")").collect(Collectors.joining());
        float[] out = typed("x' = y; y' = (1 - x^2)*y - x + 1e-6*(0" + terms + "); start x = 2")
                .out(0.005);
        assertThat(Measure.peak(out)).isBetween(0.9, 1.1);
    }
}
