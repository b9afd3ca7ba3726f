package isochron.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.Settings;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.render.Render;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Tap;
import isochron.engine.schedule.Timing;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class FlowTest {
    private static final int RATE = 48_000;

    /** A circle of radius sqrt(size), gone round in 2 pi / size. */
    private static final Flow CIRCLE = Flow.of("test.circle", "Circle", """
            param size = 1 in 0.5..4   # The square of the radius
            let r2 = x^2 + y^2
            x' = (size - r2)*x - r2*y + force
            y' = (size - r2)*y + r2*x
            start x = 1
            """);

    private static final Catalog CATALOG = Catalog.builtIn().with(CIRCLE);
    private static final Patch PATCH = Patch.EMPTY.add("osc", "test.circle").set("osc.freq", 443);

    @Test
    void aDeclarationGivesThePortsTheHelpAndTheMathematics() {
        ModuleSpec spec = CIRCLE.spec(Settings.NONE);
        assertThat(spec.inputs())
                .extracting(Input::name)
                .containsExactly("freq", "pitch", "ratio", "size", "pm", "force", "reset");
        assertThat(spec.outputs()).extracting(Output::name).containsExactly("out", "ac", "x", "y");
        assertThat(spec.input("size").orElseThrow().help()).isEqualTo("The square of the radius");
        assertThat(spec.equations().lines()).hasSize(3).startsWith("r2 = x^2 + y^2");
        assertThat(CIRCLE.driven().spec(Settings.NONE).input("lock")).isPresent();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CIRCLE.portrait("x", "z").spec(Settings.NONE))
                .withMessageContaining("z is not one of");
    }

    @Test
    void aStateThatIsHeldOffItsCycleIsHeardExactlyAndThenBentTowardsTwo() {
        for (double force : new double[] {3, 30, -3000}) {
            float[][] heard = Render.of(PATCH.set("osc.force", force))
                    .catalog(CATALOG)
                    .seconds(0.2)
                    .tap("osc.x", "osc.out")
                    .toArrays();
            double x = heard[0][heard[0].length - 1];
            double bent = Math.signum(x) * (2 - 0.25 / (Math.abs(x) - 1));
            assertThat(Math.abs(x) < 1.5).isEqualTo(force == 3);
            assertThat((double) heard[1][heard[1].length - 1]).isCloseTo(force == 3 ? x : bent, within(1e-3));
        }
    }

    @Test
    @Timeout(120)
    void aLiveFlowIsInTuneAtOnceAndAgainSoonAfterItsKnobMoves() throws InterruptedException {
        try (Synth synth = new Synth(Timing.live(RATE))) {
            Tap tap = synth.tapOutput(PortRef.parse("osc.out"), RATE);
            synth.load(Circuit.of(PATCH, CATALOG));
            assertThat(Spectrum.of(play(synth, tap, RATE / 4), RATE).centsFrom(443))
                    .isCloseTo(0, within(0.1));

            synth.load(Circuit.of(PATCH.set("osc.size", 3.21), CATALOG));
            Spectrum spectrum;
            do {
                Thread.sleep(5); // Leaves the calibration thread some time.
                spectrum = Spectrum.of(play(synth, tap, RATE / 4), RATE);
            } while (!(Math.abs(spectrum.centsFrom(443)) < 0.1 && Math.abs(spectrum.amplitude(443) - 1) < 0.001));
            assertThat(synth.faults()).isEmpty();
        }
    }

    @Test
    void moreVoicesOrAnotherSettingLeaveTheWaveUnbroken() {
        Patch keyed =
                PATCH.add("keys", "core.midi-in").configure("keys.voices", 1).connect("keys.gate", "osc.force", 0);
        Patch edited = keyed.configure("keys.voices", 40).configure("osc.tuned", false);
        try (Synth synth = new Synth(Timing.offline(RATE))) {
            Tap tap = synth.tapOutput(PortRef.parse("osc.out"), RATE);
            synth.load(Circuit.of(keyed, CATALOG));
            play(synth, tap, 1000);
            synth.load(Circuit.of(edited, CATALOG));
            float[] after = play(synth, tap, 1000);
            // At size 1 the period is 2 pi, so the pitch stays. The filter delays by 10 frames, less the first one.
            for (int i = 0; i < after.length; i++) {
                assertThat(after[i])
                        .isCloseTo((float) Math.sin(2 * Math.PI * 443 * (1000 + i - 9) / RATE), within(1e-3f));
            }
        }
    }

    @Test
    void theRawStatesHaveNoDelayAndTheirOwnUnits() {
        try (Synth synth = new Synth(Timing.offline(RATE))) {
            Tap tap = synth.tapOutput(PortRef.parse("osc.x"), RATE);
            synth.load(Circuit.of(PATCH.set("osc.size", 4), CATALOG));
            float[] expected = new float[500];
            for (int i = 0; i < expected.length; i++) {
                expected[i] = (float) (2 * Math.sin(2 * Math.PI * 443 * (i + 1) / RATE));
            }
            assertThat(Measure.difference(play(synth, tap, expected.length), expected))
                    .isLessThan(1e-3);
        }
    }

    private static float[] play(Synth synth, Tap tap, int frames) {
        float[] samples = new float[frames];
        synth.process(samples, samples, frames);
        tap.read(0, tap.position(), samples, frames);
        return samples;
    }
}
