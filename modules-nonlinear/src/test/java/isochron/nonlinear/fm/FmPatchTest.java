package isochron.nonlinear.fm;

import static isochron.nonlinear.NonlinearFixture.RATE;
import static java.lang.Math.PI;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.dynamics.kernel.Vectors;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.render.Render;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import isochron.engine.wav.SampleFormat;
import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ports of FM in whole patches: their names, loops, edits while playing, and maps and the supersaw. */
class FmPatchTest {
    private static final double HERTZ = 220;
    private static final String SQUARE = "next x = -x\nstart x = 1\nout x";

    private static final Patch PAIR = Patch.EMPTY
            .add("a", "nonlinear.van-der-pol-circle")
            .add("b", "nonlinear.van-der-pol-circle")
            .add("out", "core.output")
            .set("a.freq", HERTZ)
            .set("b.freq", HERTZ)
            .set("b.ratio", 1.5)
            .configure("a.through-zero", true)
            .configure("b.through-zero", true)
            .connect("a.ac", "out.left", 0.5);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"van-der-pol", "equation", "supersaw"})
    void ratioMultipliesTheFrequency(String type) {
        float[] byRatio = NonlinearFixture.of(type).set("freq=110 ratio=4").out(0.05);

        assertThat(byRatio).isEqualTo(NonlinearFixture.of(type).set("freq=440").out(0.05));
        assertThat(NonlinearFixture.of(type)
                        .set("freq=110")
                        .drive("ratio", t -> 2 + 40 * t)
                        .out(0.05))
                .containsExactly(
                        NonlinearFixture.of(type)
                                .drive("freq", t -> 110 * (2 + 40 * t))
                                .out(0.05),
                        within(0.01f));
    }

    @ParameterizedTest
    @ValueSource(strings = {"van-der-pol", "equation", "supersaw"})
    void throughZeroIsOffInFilesAndOnInNewModulesAndAloneChangesNothing(String type) {
        ModuleSpec spec = NonlinearFixture.of(type).spec();

        assertThat(spec.settings())
                .filteredOn(each -> each.name().equals("through-zero"))
                .singleElement()
                .matches(each -> each.initial().equals(false));
        assertThat(spec.addedSettings().stored()).containsEntry("through-zero", true);
        assertThat(NonlinearFixture.of(type).configure("through-zero", true).out(0.05))
                .isEqualTo(NonlinearFixture.of(type).out(0.05));
    }

    @Test
    void aNameThatTheEquationsDefineWinsOverThePort() {
        NonlinearFixture typed = NonlinearFixture.of("equation")
                .configure("system", "param ratio = 2 in 1..3\nx' = pm\npm' = ratio*(1 - x^2)*pm - x\nstart x = 2")
                .set("freq", HERTZ);

        assertThat(typed.spec().inputs())
                .extracting(Input::name)
                .containsOnlyOnce("ratio")
                .doesNotContain("pm");
        assertThat(Spectrum.of(typed.out(0.5), RATE).centsFrom(HERTZ)).isCloseTo(0, within(0.1));
    }

    @Test
    void aTunedMapTakesPm() {
        float[] out = NonlinearFixture.of("equation")
                .configure("system", SQUARE)
                .set("freq", HERTZ)
                .drive("pm", t -> 2 / (2 * PI) * sin(2 * PI * 1_003 * t))
                .out(1);

        // A square wave's fundamental is 4 / pi, and J_0(2) and J_1(2) are from tables.
        Spectrum spectrum = Spectrum.of(out, RATE);
        assertThat(spectrum.amplitude(HERTZ)).isCloseTo(4 / PI * 0.22389, within(0.005));
        assertThat(spectrum.amplitude(HERTZ + 1_003)).isCloseTo(4 / PI * 0.57672, within(0.005));
    }

    @ParameterizedTest
    @ValueSource(strings = {"freq", "pm"})
    void theSupersawStaysInTuneUnderDeepFm(String input) {
        float[] out = NonlinearFixture.of("supersaw")
                .configure("through-zero", true)
                .set("detune=0 mix=0 freq=220")
                .drive(
                        input,
                        t -> (input.equals("pm") ? 5 / (2 * PI) : 5 * HERTZ) * sin(2 * PI * HERTZ * t)
                                + (input.equals("pm") ? 0 : HERTZ))
                .out(1);

        Spectrum spectrum = Spectrum.of(out, RATE);
        double strongest = spectrum.peakHz(100, 8_000);
        assertThat(strongest).isGreaterThan(1.5 * HERTZ);
        assertThat(Measure.cents(HERTZ + Math.IEEEremainder(strongest, HERTZ), HERTZ))
                .isCloseTo(0, within(0.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"freq", "pm"})
    void twoFlowsThatModulateEachOtherStayFiniteAndRecover(String input) {
        try (Synth synth = new Synth(Timing.offline(RATE))) {
            for (double index : new double[] {3, 300}) {
                double gain = index * (input.equals("pm") ? 1 / (2 * PI) : HERTZ);
                load(synth, PAIR.connect("a.ac", "b." + input, gain).connect("b.x", "a." + input, gain));
                assertThat(Measure.peak(listen(synth, 0.2))).isBetween(0.01, 1.0);
            }
            load(synth, PAIR.connect("a.ac", "b." + input, 0).connect("b.x", "a." + input, 0));
            listen(synth, 0.3);

            Spectrum spectrum = Spectrum.of(listen(synth, 1), RATE);
            assertThat(spectrum.centsFrom(HERTZ)).isCloseTo(0, within(0.1));
            assertThat(spectrum.amplitude(HERTZ)).isCloseTo(0.5, within(0.01));
            assertThat(spectrum.nonHarmonicDb(HERTZ)).isLessThan(-80);
            assertThat(synth.faults()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"freq", "pm"})
    void aCableComesAndGoesWithoutAClick(String input) {
        Patch plain = PAIR.set("a.freq", 55).set("b.freq", 55).set("b.ratio", 1).connect("b.ac", "out.right", 0.1);
        Patch deep = plain.connect("b.ac", "a." + input, 8 * (input.equals("pm") ? 1 / (2 * PI) : 55));
        try (Synth synth = new Synth(Timing.offline(RATE))) {
            float[] all = new float[RATE];
            List<Patch> edits = List.of(plain, deep, deep.configure("a.normalized", true), plain, deep);
            for (int i = 0; i < edits.size(); i++) {
                load(synth, edits.get(i));
                System.arraycopy(listen(synth, 0.2), 0, all, i * RATE / 5, RATE / 5);
            }

            // The sine peaks at 9 times 55 Hz, and a fade of 10 ms adds up to 130 Hz and a corner.
            double radians = 2 * PI * 630 / RATE;
            assertThat(Measure.sharpestBend(Measure.slice(all, RATE, 0.1, 1)))
                    .isLessThan(0.5 * radians * radians + 0.01);
        }
    }

    @Test
    void blocksThreadsAndOtherVoicesDoNotChangeTheSamples() {
        Patch patch = PAIR.add("keys", "core.midi-in")
                .connect("keys.pitch", "a.pitch")
                .connect("keys.gate", "a.reset")
                .connect("b.ac", "a.pm", 1.3)
                .connect("b.ac", "a.mu", 0.4)
                .set("a.mu", 2);
        float[] expected = voice(Render.of(patch.configure("keys.voices", 1)));

        assertThat(voice(Render.of(patch.configure("keys.voices", 1)).block(1))).isEqualTo(expected);
        assertThat(voice(
                        Render.of(patch.configure("keys.voices", 34)).block(100).threads(2)))
                .isEqualTo(expected);
    }

    @Test
    void liveFmAllocatesNothing() {
        Patch patch = PAIR.add("keys", "core.midi-in")
                .configure("keys.voices", 3)
                .connect("keys.gate", "a.reset")
                .connect("b.ac", "a.pm", 5)
                .connect("a.x", "out.right", 0.1);
        float[] left = new float[2_400];
        try (Synth synth = new Synth(Timing.live(RATE))) {
            load(synth, patch);
            Vectors.await();
            Runnable note = () -> {
                synth.midi(0, 0, 0x90, 57, 100);
                synth.midi(1_200, 0, 0x80, 57, 0);
                synth.process(left, left, left.length);
            };
            assertThat(Measure.allocatedBytesOnceWarm(50, note)).isZero();
            assertThat(Measure.rms(left)).isGreaterThan(0.01);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"van-der-pol", "supersaw"})
    void fmThatIsSharpForWantOfThroughZeroSaysSo(String type) throws IOException {
        Patch patch = PAIR.update("a", a -> a.withType("nonlinear." + type))
                .withCables(List.of())
                .connect("a.out", "out.left", 0.2);
        Patch off = patch.configure("a.through-zero", false);

        assertThat(warnings(off.connect("b.ac", "a.freq", 1.5 * HERTZ)))
                .singleElement()
                .asString()
                .contains("turn through-zero on");
        assertThat(warnings(off.connect("b.ac", "a.freq", 0.9 * HERTZ))).isEmpty();
        assertThat(warnings(patch.connect("b.ac", "a.freq", 5 * HERTZ))).isEmpty();
    }

    @Test
    void chaosThatRunsBackwardAndAClockedMapUnderPmSaySo() throws IOException {
        Patch typed = PAIR.update("a", a -> a.withType("nonlinear.equation"));
        Patch lorenz = typed.configure(
                "a.system", "x' = 10*(y - x)\ny' = x*(28 - z) - y\nz' = x*y - 8/3*z\nstart x = 1\nout z");
        Patch clocked =
                typed.configure("a.system", SQUARE).configure("a.tuned", false).configure("a.clock", 400);

        assertThat(warnings(lorenz.set("a.freq", -HERTZ)))
                .singleElement()
                .asString()
                .contains("only approximate");
        assertThat(warnings(lorenz.connect("b.ac", "a.pm"))).isEmpty();
        assertThat(warnings(clocked.connect("b.ac", "a.pm")))
                .singleElement()
                .asString()
                .contains("no effect");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x' = y; y' = 300*(1 - x^2)*y - x; start x = 2",
                "v' = 1.5 - v; when v >= 1: v = 0",
                "x' = 2*delay(x, 2)/(1 + delay(x, 2)^7) - x; start x = 0.5",
                "x' = y; y' = sign(y) - x - 0.3*y; start x = 2",
                "x' = y; y' = -sin(x); start x = 2"
            })
    void stiffResettingDelayedSwitchingAndConservativeSystemsTakeFm(String system) {
        NonlinearFixture fixture =
                NonlinearFixture.of("equation").configure("system", system).configure("through-zero", true);
        double fundamental =
                Spectrum.of(fixture.set("freq", HERTZ).out(0.3), RATE).amplitude(HERTZ);
        float[] out = fixture.drive("freq", t -> HERTZ + 2 * 1_003 * sin(2 * PI * 1_003 * t))
                .out(1);

        // J_1(2), from tables.
        Spectrum spectrum = Spectrum.of(out, RATE);
        assertThat(spectrum.amplitude(HERTZ + 1_003) / fundamental).isCloseTo(0.57672, within(0.01));
        assertThat(Measure.cents(spectrum.peakHz(HERTZ + 1_001, HERTZ + 1_005) - 1_003, HERTZ))
                .isCloseTo(0, within(0.1));
    }

    private List<String> warnings(Patch patch) throws IOException {
        return Render.of(patch)
                .seconds(0.2)
                .toFile(folder.resolve("fm.wav"), SampleFormat.F32)
                .warnings();
    }

    private static float[] voice(Render render) {
        return render.rate(RATE).seconds(0.1).note(75).tap("a.out").toArrays()[0];
    }

    private static void load(Synth synth, Patch patch) {
        synth.load(Circuit.of(patch, Catalog.builtIn()));
    }

    private static float[] listen(Synth synth, double seconds) {
        float[] left = new float[(int) (seconds * RATE)];
        synth.process(left, new float[left.length], left.length);
        return left;
    }
}
