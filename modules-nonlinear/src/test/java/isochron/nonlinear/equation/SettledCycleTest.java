package isochron.nonlinear.equation;

import static isochron.nonlinear.NonlinearFixture.RATE;
import static isochron.nonlinear.NonlinearFixture.swing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.render.Render;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What keeps the pitch where the usual steps cannot, and how it gives way to them again. */
class SettledCycleTest {
    /** The unit circle, at one radian for each unit of time. Its pull is so stiff that steps give out near 1 kHz. */
    private static final String STIFF_SINE = """
            param pull = 1500 in 1..3000
            let k = pull*(1 - x^2 - y^2)
            x' = k*x - y + force
            y' = k*y + x
            start x = 1
            """;

    private static final String PENDULUM = "param g = 1 in 0.5..4; a' = w; w' = -g*sin(a) + force; start w = 1.9";
    private static final String SETTLED = "settled cycle";

    private static NonlinearFixture typed(String text, double hz) {
        return NonlinearFixture.of("equation").configure("system", text).set("freq", hz);
    }

    private static double centsFrom(double hz, float[] samples, double fromSeconds, double toSeconds) {
        return Spectrum.of(Measure.slice(samples, RATE, fromSeconds, toSeconds), RATE)
                .centsFrom(hz);
    }

    @Test
    void stepsHandOverAndTakeBackWithoutAClickOrASlipOfPhase() {
        // From 300 Hz to 2700 Hz in half a second, and back.
        double depth = 1200;
        NonlinearFixture sine =
                typed(STIFF_SINE, 0).drive("freq", t -> t < 1 ? 1500 - depth * Math.cos(2 * Math.PI * t) : 300);
        sine.out(0.5);
        assertThat(sine.status().text()).contains(SETTLED);
        float[] out = sine.out(1.5);
        assertThat(sine.status().text()).startsWith("Cycle").doesNotContain(SETTLED);
        assertThat(sine.status().isProblem()).isFalse();

        // A sine is its neighbours' sum over 2 cos w, as near as the glide of w allows.
        double worst = 0;
        for (int i = 100; i < RATE; i++) {
            double w = 2 * Math.PI * (1500 - depth * Math.cos(2 * Math.PI * (i - 10.0) / RATE)) / RATE;
            worst = Math.max(worst, Math.abs(out[i - 1] + out[i + 1] - 2 * Math.cos(w) * out[i]));
        }
        assertThat(worst).isLessThan(1e-3);
        assertThat(Measure.risingCrossings(Measure.slice(out, RATE, 0.001, 1.001), 0))
                .hasSize(1500);
    }

    @Test
    void aHighNoteIsInTuneFromItsFirstCycle() {
        float[] out =
                typed(STIFF_SINE, 0).drive("freq", t -> t < 0.1 ? 100 : 3000).out(0.11);
        double[] crossings = Measure.risingCrossings(Measure.slice(out, RATE, 0.1005, 0.11), 0);
        for (int i = 1; i < crossings.length; i++) {
            assertThat(crossings[i] - crossings[i - 1]).isCloseTo(16, within(0.01));
        }
        assertThat(crossings).hasSizeGreaterThan(25);
    }

    @Test
    void aSweptParameterStaysInTuneFromWhereStepsServeToWhereTheyDoNot() {
        NonlinearFixture sine = typed(STIFF_SINE, 2000).drive("pull", t -> 1 + 2999 * Math.sin(Math.PI * t));
        float[] out = sine.out(1);
        assertThat(sine.status().isProblem()).as(sine.status().text()).isFalse();
        assertThat(centsFrom(2000, out, 0, 1)).isCloseTo(0, within(0.5));
        assertThat(Measure.sharpestBend(Measure.slice(out, RATE, 0.01, 1)))
                .isLessThan(1.05 * Math.pow(2 * Math.PI * 2000 / RATE, 2));
    }

    @Test
    void aForceThatCannotBeAffordedIsToldOf() {
        NonlinearFixture sine = typed(STIFF_SINE, 4000).set("force", 0.5);
        assertThat(centsFrom(4000, sine.out(0.3), 0.1, 0.3)).isCloseTo(0, within(0.01));
        assertThat(sine.status().isProblem()).isTrue();
        assertThat(sine.status().text()).contains("Force has no effect");
    }

    /** On the circle the phase obeys Adler's equation, and turns at sqrt(1 - force^2) of its rate. */
    @ParameterizedTest
    @CsvSource({"0", "30000"})
    void aForceBendsThePitchWhereStepsCanBeAffordedAndThatIsNoFault(double offset) {
        String text = "let x = u - " + offset
                + "; let k = 100*(1 - x^2 - y^2); u' = k*x - y + force; y' = k*y + x; start u = 1 + " + offset;
        NonlinearFixture sine = typed(text, 200).drive("force", t -> t < 0.2 ? 0 : 0.6);
        float[] out = sine.out(0.8);
        assertThat(centsFrom(200, out, 0, 0.2)).isCloseTo(0, within(0.1));
        assertThat(centsFrom(160, out, 0.3, 0.8)).isCloseTo(0, within(5.0));
        assertThat(sine.status().isProblem()).isFalse();
    }

    @Test
    void theSettledCycleTakesPhaseModulation() {
        Spectrum spectrum = Spectrum.of(
                Measure.slice(
                        typed(STIFF_SINE, 3000)
                                .drive("pm", t -> Math.sin(2 * Math.PI * 700 * t) / Math.PI)
                                .out(0.6),
                        RATE,
                        0.1,
                        0.6),
                RATE);
        // Bessel's J0, J1 and J2 at 2.
        assertThat(spectrum.amplitude(3000)).isCloseTo(0.22389, within(0.005));
        assertThat(spectrum.amplitude(3700)).isCloseTo(0.57672, within(0.005));
        assertThat(spectrum.amplitude(1600)).isCloseTo(0.35283, within(0.005));
    }

    @Test
    void anOrbitKeepsTheSizeThatAForceHasGivenIt() {
        NonlinearFixture pendulum = typed(PENDULUM, 1760).drive("force", t -> t > 0.1 && t < 0.10005 ? -0.1 : 0);
        float[][] states = pendulum.render(3, "a", "w");
        double before = energy(states, 0.09);
        double after = energy(states, 0.3);
        assertThat(before).isCloseTo(1.9 * 1.9 / 2, within(1e-5));
        assertThat(Math.abs(after - before)).isGreaterThan(0.01);
        assertThat(energy(states, 2.999)).isCloseTo(after, within(1e-5));
        assertThat(pendulum.status().isProblem()).isFalse();
    }

    private static double energy(float[][] pendulum, double seconds) {
        int i = (int) (seconds * RATE);
        return pendulum[1][i] * pendulum[1][i] / 2 + 1 - Math.cos(pendulum[0][i]);
    }

    @Test
    void anOrbitIsInTuneAfterItsParameterHasMoved() {
        NonlinearFixture pendulum = typed(PENDULUM, 440).drive("g", t -> 1 + 5 * Math.min(0.2, t));
        float[] out = pendulum.out(1);
        assertThat(centsFrom(440, out, 0, 0.2)).isCloseTo(0, within(1.0));
        assertThat(centsFrom(440, out, 0.4, 1)).isCloseTo(0, within(0.05));
        assertThat(swing(out, 0.9, 1)).isCloseTo(2, within(0.01));
        assertThat(pendulum.status().text()).doesNotContain(SETTLED);
    }

    @Test
    void conservativeChaosKeepsItsEnergyUnasked() {
        float[][] s = typed("x' = u; y' = v; u' = -x - 2*x*y; v' = -y - x^2 + y^2; start u = 0.5", 440)
                .render(3, "x", "y", "u", "v");
        int i = s[0].length - 1;
        double x = s[0][i];
        double y = s[1][i];
        double energy = (s[2][i] * s[2][i] + s[3][i] * s[3][i] + x * x + y * y) / 2 + x * x * y - y * y * y / 3;
        assertThat(energy).isCloseTo(0.125, within(0.125 * 1e-3));
    }

    private static Patch chord(String text) {
        return Patch.EMPTY
                .add("keys", "core.midi-in")
                .configure("keys.voices", 3)
                .add("osc", "nonlinear.equation")
                .configure("osc.system", text)
                .set("osc.freq", 440)
                .add("out", "core.output")
                .connect("keys.pitch", "osc.pitch")
                .connect("keys.gate", "osc.pitch", 2.5)
                .connect("keys.gate", "osc.force", 0.01)
                .connect("osc.ac", "out.left", 0.1);
    }

    @Test
    void samplesDoNotDependOnTheBlock() {
        for (String text : new String[] {STIFF_SINE, PENDULUM}) {
            float[][] usual = Render.of(chord(text)).seconds(0.5).toArrays();
            assertThat(Render.of(chord(text)).seconds(0.5).block(37).threads(2).toArrays())
                    .isDeepEqualTo(usual);
        }
    }

    @Test
    void liveItAllocatesNothing() {
        float[] left = new float[RATE / 4];
        for (String text : new String[] {STIFF_SINE, PENDULUM}) {
            try (Synth synth = new Synth(Timing.live(RATE))) {
                synth.load(Circuit.of(chord(text), Catalog.builtIn()));
                Runnable note = () -> {
                    synth.midi(0, 0, 0x90, 64, 100);
                    synth.midi(left.length / 3, 0, 0x80, 64, 0);
                    synth.process(left, left, left.length);
                };
                assertThat(Measure.allocatedBytesOnceWarm(10, note)).isZero();
                assertThat(Measure.rms(left)).isGreaterThan(0.01);
            }
        }
    }
}
