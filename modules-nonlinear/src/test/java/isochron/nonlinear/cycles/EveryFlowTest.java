package isochron.nonlinear.cycles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.Setting;
import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules that all flows keep. */
class EveryFlowTest {
    /** 200 frames to a period. */
    private static final double HZ = 240;

    static Stream<String> cycles() {
        return Stream.of(
                "van-der-pol",
                "van-der-pol-circle",
                "lienard",
                "brusselator",
                "selkov",
                "adler",
                "hopf",
                "hopf-self-tuned",
                "bow",
                "cycle-fold",
                "homoclinic");
    }

    static Stream<String> flows() {
        return Stream.concat(
                cycles(),
                Stream.of("resonator", "van-der-pol-forced", "duffing", "nose-hoover", "toda", "toda-forced"));
    }

    @ParameterizedTest
    @MethodSource("flows")
    void itHasTheCommonPortsAndSaysWhatItIs(String system) {
        ModuleSpec spec = NonlinearFixture.of(system).spec();

        assertThat(spec.inputs()).extracting(Input::name).contains("freq", "pitch", "force", "reset");
        assertThat(spec.input("lock").isPresent()).isEqualTo(cycles().noneMatch(system::equals));
        assertThat(spec.outputs())
                .extracting(Output::name)
                .contains("out", "ac")
                .hasSizeGreaterThan(2);
        assertThat(spec.settings()).extracting(Setting::name).contains("tuned", "normalized");
        assertThat(List.of(spec.summary(), spec.equations(), spec.source())).noneMatch(String::isBlank);
        assertThat(spec.displays()).isNotEmpty();
    }

    @ParameterizedTest
    @MethodSource("cycles")
    void itStartsOnItsCycleAndSpansTheRange(String system) {
        float[][] x = NonlinearFixture.of(system).set("freq", HZ).render(0.5, "out", "ac");
        float[] late = periods(x[0], 100, 102);

        assertThat(Measure.difference(periods(x[0], 0.25, 1.25), periods(x[0], 4.25, 5.25)))
                .isLessThan(0.02);
        assertThat(Measure.peak(late)).isCloseTo(1, within(0.02));
        assertThat(NonlinearFixture.swing(x[0], 0.4, 0.5)).isCloseTo(2, within(0.02));
        assertThat(Measure.mean(periods(x[1], 100, 102))).isCloseTo(0, within(2e-3));
        assertThat(Measure.difference(
                        periods(x[1], 100, 102),
                        NonlinearFixture.sampled(400, n -> late[(int) n] - Measure.mean(late))))
                .isLessThan(2e-3);
    }

    @ParameterizedTest
    @MethodSource("cycles")
    void aResetPutsItBackOnItsCycle(String system) {
        float[] out = NonlinearFixture.of(system)
                .set("freq", HZ)
                .drive("force", t -> t < 0.1 ? 0.3 * Math.sin(1000 * t) : 0)
                .drive("reset", t -> t < 0.1 ? 0 : 1)
                .out(0.2);
        float[] fresh = NonlinearFixture.of(system).set("freq", HZ).out(0.1);

        assertThat(Measure.difference(periods(out, 24.5, 26.5), periods(fresh, 0.5, 2.5)))
                .isLessThan(0.02);
    }

    @ParameterizedTest
    @MethodSource("flows")
    void itAnswersToForce(String system) {
        float[][] out = NonlinearFixture.of(system)
                .drive("force", t -> 0, t -> 0.2 * Math.sin(1500 * t))
                .render(0.1, "out");

        assertThat(Measure.difference(out[0], out[1])).isGreaterThan(0.1);
    }

    @ParameterizedTest
    @MethodSource("flows")
    void aFrequencyBelowZeroHoldsItStill(String system) {
        float[] out = NonlinearFixture.of(system)
                .drive("freq", t -> t > 0.05 && t < 0.15 ? -300 : 300)
                .out(0.2);

        assertThat(NonlinearFixture.swing(out, 0.06, 0.15)).isLessThan(1e-4);
        assertThat(NonlinearFixture.swing(out, 0.16, 0.2)).isGreaterThan(0.3);
    }

    @ParameterizedTest
    @MethodSource("flows")
    void anEscapeIsResetWithoutABurst(String system) {
        float[] out = NonlinearFixture.of(system)
                .drive("force", t -> t > 0.05 && t < 0.06 ? 1e6 : 0)
                .drive("reset", t -> t > 0.2 ? 1 : 0)
                .out(0.3);

        assertThat(Measure.peak(out)).isLessThan(4);
        assertThat(NonlinearFixture.swing(out, 0.22, 0.3)).isGreaterThan(0.3);
    }

    @ParameterizedTest
    @CsvSource({"lienard, x", "selkov, x", "hopf, v", "bow, v", "homoclinic, v"})
    void outFollowsTheRawStateByLessThanHalfAMillisecond(String system, String heard) {
        float[][] x = NonlinearFixture.of(system).set("freq", 50).render(0.2, "ac", heard);
        double[] late = Measure.risingCrossings(Measure.slice(x[0], NonlinearFixture.RATE, 0.1, 0.2), 0);
        float[] raw = Measure.slice(x[1], NonlinearFixture.RATE, 0.1, 0.2);
        double[] prompt = Measure.risingCrossings(raw, Measure.mean(raw));

        assertThat((late[1] - prompt[0] + 960) % 960 / NonlinearFixture.RATE).isBetween(0.0, 0.0005);
    }

    @ParameterizedTest
    @CsvSource({
        "hopf, gamma=-0.2",
        "selkov, a=0.14",
        "bow, v0=0.05",
        "cycle-fold, sigma=0.4",
        "homoclinic, mu=0.05",
        "adler, mu=0.5"
    })
    void whereThereIsNoCycleItFallsSilent(String system, String inputs) {
        float[][] x = NonlinearFixture.of(system).set(inputs).render(1, "out", "ac");

        assertThat(Measure.peak(x[0])).isLessThan(2);
        assertThat(NonlinearFixture.swing(x[0], 0.8, 1)).isLessThan(1e-3);
        assertThat(Measure.peak(Measure.slice(x[1], NonlinearFixture.RATE, 0.8, 1)))
                .isLessThan(1e-3);
    }

    @ParameterizedTest
    @CsvSource({
        "hopf-self-tuned, gamma, -0.5, 0.5",
        "selkov, a, 0.14, 0.08",
        "bow, v0, 0, 0.5",
        "homoclinic, mu, 0.02, 0.17"
    })
    void itStartsAgainByItself(String system, String input, double resting, double sounding) {
        float[] out = NonlinearFixture.of(system)
                .drive(input, t -> t < 2 ? resting : sounding)
                .out(2.5);

        assertThat(NonlinearFixture.swing(out, 2.3, 2.5)).isCloseTo(2, within(0.02));
    }

    @Test
    void whereThePeriodDivergesTheSlowingIsHeard() {
        float[] out = NonlinearFixture.of("adler").set("freq=400 mu=1.000001").out(2);

        assertThat(Measure.risingCrossings(out, 0)).hasSizeBetween(1, 400);
    }

    @ParameterizedTest
    @CsvSource({"selkov", "adler"})
    void itKeepsTimeAtAHundredthOfAHertz(String system) {
        int rate = 8_000;
        float[] slow = NonlinearFixture.of(system).set("freq", 0.01).rate(rate).out(100);
        float[] fast = NonlinearFixture.of(system).set("freq", 1).rate(rate).out(1);

        for (int n = 100; n < rate; n += 100) {
            assertThat(slow[100 * n]).isCloseTo(fast[n], within(0.03f));
        }
    }

    private static float[] periods(float[] samples, double from, double to) {
        return Measure.slice(samples, NonlinearFixture.RATE, from / HZ, to / HZ);
    }
}
