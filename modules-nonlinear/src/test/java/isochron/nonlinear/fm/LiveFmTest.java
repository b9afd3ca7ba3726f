package isochron.nonlinear.fm;

import static isochron.nonlinear.NonlinearFixture.RATE;
import static isochron.nonlinear.NonlinearFixture.sampled;
import static isochron.nonlinear.NonlinearFixture.swing;
import static java.lang.Math.PI;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a flow does in time under FM: retraces, envelopes, resets, forces and moving parameters. */
class LiveFmTest {
    private static final double HERTZ = 220;

    /** The frames from the end of a frame's input to its output, less one. */
    private static final int LATE = 9;

    private static final String RESONATOR = "x' = y\ny' = -x - 0.02*y + force\nstart x = 1\nout x";

    @ParameterizedTest
    @ValueSource(strings = {"freq", "pm"})
    void anEnvelopeOnTheIndexGivesNoClickAsTheFrequencyFirstCrossesZero(String input) {
        DoubleUnaryOperator index = t -> 5 * sin(PI * t / 0.4) * sin(PI * t / 0.4);
        float[] ac = Carrier.VAN_DER_POL.modulated(input, HERTZ, HERTZ, index).render(0.4, "ac")[0];

        // At index 5 the harmonics that matter stay below 15 kHz, and a click has no such limit.
        assertThat(Spectrum.of(ac, RATE).power(17_000, 22_000)).isLessThan(1e-8);
        if (input.equals("pm")) {
            assertFollows(
                    ac,
                    Carrier.VAN_DER_POL,
                    t -> HERTZ * t + index.applyAsDouble(t - 1. / RATE) / (2 * PI) * sin(2 * PI * HERTZ * t));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, -0.25, 100.5})
    void aSteadyPmShiftsThePhase(double cycles) {
        float[] ac = Carrier.VAN_DER_POL
                .fixture()
                .set("freq", HERTZ)
                .set("pm", cycles)
                .render(0.1, "ac")[0];

        assertFollows(ac, Carrier.VAN_DER_POL, t -> HERTZ * t + cycles);
    }

    @Test
    void aNegativeFrequencyRunsTheWaveBackwardInTuneForAnyTime() {
        float[] backward = Carrier.BRUSSELATOR.fixture().set("freq", -50).render(0.3, "ac")[0];
        float[] forward = Carrier.BRUSSELATOR.fixture().set("freq", 50).render(0.05, "ac")[0];
        int period = RATE / 50;
        float[] mirrored = sampled(backward.length, i -> forward[period + Math.floorMod(2 * LATE - (int) i, period)]);
        assertThat(Measure.difference(tail(backward), tail(mirrored))).isLessThan(0.02);

        Spectrum spectrum = Carrier.BRUSSELATOR.fixture().set("freq", -HERTZ).spectrum();
        assertThat(spectrum.centsFrom(HERTZ)).isCloseTo(0, within(0.1));
        assertThat(spectrum.nonHarmonicDb(HERTZ)).isLessThan(-80);
    }

    @Test
    void anUntunedFlowRunsBackwardAtItsOwnPitch() {
        float[] out = Carrier.VAN_DER_POL
                .fixture()
                .configure("tuned", false)
                .set("freq", -HERTZ)
                .out(1);

        // Van der Pol's period at mu = 1.
        double hertz = HERTZ * 2 * PI / 6.6632869;
        assertThat(Spectrum.of(out, RATE).centsFrom(hertz)).isCloseTo(0, within(0.1));
        assertThat(Spectrum.of(out, RATE).nonHarmonicDb(hertz)).isLessThan(-80);
    }

    @Test
    void aRetraceBeyondTheKeptPathIsStillTheCycle() {
        // Forty cycles back and forth.
        float[] ac = Carrier.VAN_DER_POL.modulated("pm", 20, 5, t -> 130).render(0.5, "ac")[0];

        assertFollows(ac, Carrier.VAN_DER_POL, t -> 20 * t + 130 / (2 * PI) * sin(2 * PI * 5 * t));
    }

    @Test
    void withoutThroughZeroANegativeFrequencyHoldsStillAndPmStillWorks() {
        float[] ac = NonlinearFixture.of("van-der-pol")
                .set("freq", -HERTZ)
                .drive("pm", t -> sin(2 * PI * 100 * (t + 1. / RATE)))
                .render(0.1, "ac")[0];

        assertFollows(ac, Carrier.VAN_DER_POL, t -> sin(2 * PI * 100 * t));
    }

    @Test
    void aResetRestartsThePhaseAndWhatLiesBehindItIsTheCycle() {
        int resetFrame = 5_000;
        float[] ac = Carrier.VAN_DER_POL
                .modulated("pm", 110, 110, t -> 10)
                .drive("reset", t -> t * RATE > resetFrame - 0.5 ? 1 : 0)
                .render(0.2, "ac")[0];

        float[] expected = sampled(ac.length, i -> {
            double t = (i - LATE) / RATE;
            return Carrier.VAN_DER_POL.at(
                    110 * (t - (double) resetFrame / RATE) + 10 / (2 * PI) * sin(2 * PI * 110 * t));
        });
        double from = (resetFrame + 30.) / RATE;
        assertThat(Measure.difference(Measure.slice(ac, RATE, from, 0.2), Measure.slice(expected, RATE, from, 0.2)))
                .isLessThan(0.005);
    }

    @ParameterizedTest
    @CsvSource({"220, 5", "-220, 0", "-220, 5"})
    void aParameterStillMoves(double hertz, double index) {
        float[] moved = Carrier.VAN_DER_POL
                .modulated("freq", hertz, 310, t -> index)
                .drive("mu", t -> Math.min(4, 1 + 30 * t))
                .render(0.8, "ac")[0];

        // A square wave's mean square is 1 and a sine's a half. FM at a ratio that is not whole changes neither.
        float[] hard =
                NonlinearFixture.of("van-der-pol").set("mu", 4).set("freq", 200).render(0.1, "ac")[0];
        float[] soft =
                NonlinearFixture.of("van-der-pol").set("mu", 1).set("freq", 200).render(0.1, "ac")[0];
        assertThat(Measure.rms(hard) - Measure.rms(soft)).isGreaterThan(0.03);
        assertThat(Measure.rms(Measure.slice(moved, RATE, 0.3, 0.8))).isCloseTo(Measure.rms(hard), within(0.005));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25, 0.5, 0.75})
    void aForceThatArrivesDuringARetraceIsHeardWithinTwoCycles(double cycles) {
        double at = (22 + cycles) / HERTZ;
        DoubleUnaryOperator pulse = t -> t >= at && t < at + 0.0002 ? 2 : 0;
        NonlinearFixture plain = resonator().drive("force", pulse);
        float[] unmodulated = plain.render(0.15, "ac")[0];
        float[] ac = plain.drive("pm", t -> 0.8 * sin(2 * PI * HERTZ * t)).render(0.15, "ac")[0];

        assertThat(swing(ac, 0, at)).isLessThan(1e-6);
        assertThat(swing(ac, at, at + 2 / HERTZ)).isGreaterThan(0.4 * swing(unmodulated, at, 0.15));
        assertThat(swing(ac, at, 0.15) / swing(unmodulated, at, 0.15)).isBetween(0.7, 1.4);
    }

    @Test
    void aStruckSystemDecaysAsItDoesWithoutFm() {
        float[] unmodulated = resonator().render(0.3, "ac")[0];
        float[] ac = resonator().drive("pm", t -> 0.8 * sin(2 * PI * HERTZ * t)).render(0.3, "ac")[0];

        assertThat(swing(unmodulated, 0.25, 0.3)).isLessThan(0.05 * swing(unmodulated, 0, 0.05));
        assertThat(swing(ac, 0.25, 0.3) / swing(unmodulated, 0.25, 0.3)).isCloseTo(1, within(0.1));
    }

    @Test
    void theStatesFollowTheModulatedPhaseWithoutDelay() {
        float[] x = Carrier.VAN_DER_POL.modulated("freq", HERTZ, HERTZ, t -> 5).render(0.1, "x")[0];

        // The amplitude of van der Pol's cycle at mu = 1.
        float[] expected = sampled(
                x.length,
                i -> 2.00862
                        * Carrier.VAN_DER_POL.at(
                                HERTZ * (i + 1) / RATE + 5 / (2 * PI) * sin(2 * PI * HERTZ * (i + 1) / RATE)));
        assertThat(Measure.difference(x, expected)).isLessThan(0.01);
    }

    @Test
    void lockHoldsTheMeanRateOfChaosUnderPm() {
        NonlinearFixture rossler = NonlinearFixture.of("equation")
                .configure("system", "x' = -y - z\ny' = x + 0.2*y\nz' = 0.2 + z*(x - 5.7)\nstart x = 1\nout x")
                .configure("nature", "driven")
                .set("freq", HERTZ)
                .set("lock", 1)
                .drive("pm", t -> 0.5 * sin(2 * PI * 1_000 * t));
        float[] out = rossler.out(1.5);

        assertThat(Spectrum.of(Measure.slice(out, RATE, 0.5, 1.5), RATE).centsFrom(HERTZ))
                .isCloseTo(0, within(5.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"freq", "pm"})
    void wildModulationStaysBoundedAndThePitchReturns(String input) {
        SplittableRandom random = new SplittableRandom(1);
        double rest = input.equals("freq") ? HERTZ : 0;
        float[] out = Carrier.BRUSSELATOR
                .fixture()
                .set("freq", HERTZ)
                .drive(input, t -> rest + (t < 0.2 ? random.nextGaussian() * Math.pow(10, 40 * t - 2) : 0))
                .out(1.5);

        assertThat(Measure.peak(out)).isLessThanOrEqualTo(2);
        Spectrum spectrum = Spectrum.of(Measure.slice(out, RATE, 0.5, 1.5), RATE);
        assertThat(spectrum.centsFrom(HERTZ)).isCloseTo(0, within(0.1));
        assertThat(spectrum.nonHarmonicDb(HERTZ)).isLessThan(-80);
    }

    private static NonlinearFixture resonator() {
        return NonlinearFixture.of("equation").configure("system", RESONATOR).set("freq", HERTZ);
    }

    /** Compares with the exact cycle at a phase that is given against seconds. */
    private static void assertFollows(float[] ac, Carrier carrier, DoubleUnaryOperator phase) {
        float[] expected = sampled(ac.length, i -> carrier.at(phase.applyAsDouble((i - LATE) / RATE)));
        assertThat(Measure.difference(tail(ac), tail(expected))).isLessThan(0.005);
    }

    /** Without the frames in which the filter fills. */
    private static float[] tail(float[] samples) {
        return Measure.slice(samples, RATE, 0.001, (samples.length - 1.) / RATE);
    }
}
