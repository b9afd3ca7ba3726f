package isochron.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.api.Display;
import isochron.api.Point;
import isochron.engine.catalog.Catalog;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.render.Render;
import isochron.testing.Measure;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a card draws is held against what its module plays. */
class CurvesTest {
    private static List<Point> drawn(PatchModule module) {
        Display.Curve curve = (Display.Curve) Catalog.builtIn()
                .find(module.type())
                .orElseThrow()
                .type()
                .spec(module.settings())
                .displays()
                .get(0);
        return curve.grapher().graph(module::knob);
    }

    private static float[] played(Patch patch, String output, double seconds) {
        return Render.of(patch).seconds(seconds).tap(output).toArrays()[0];
    }

    @ParameterizedTest
    @CsvSource({
        "oscillator,sine",
        "oscillator,triangle",
        "oscillator,saw",
        "oscillator,pulse",
        "lfo,sine",
        "lfo,triangle",
        "lfo,saw",
        "lfo,pulse"
    })
    void theWaveIsTwoCyclesOfTheSound(String type, String wave) {
        PatchModule module = PatchModule.of("it", "classic." + type)
                .withSetting("wave", wave)
                .withInput("freq", 2)
                .withInput("width", 0.3);
        float[] sound = played(Patch.EMPTY.add(module), "it.out", 1.01);
        List<Point> points = drawn(module);

        // Odd points, since the others may lie on a jump.
        for (int i = 1; i < points.size(); i += 2) {
            assertThat(2 * points.get(i).y() - 1)
                    .isCloseTo(sound[(int) Math.round(48_000 * points.get(i).x())], within(0.02));
        }
    }

    @ParameterizedTest
    @CsvSource({"filter,low,0", "filter,low,0.8", "ladder,out,0", "ladder,out,0.7"})
    void theResponseIsTheGainOfAQuietSine(String type, String output, double resonance) {
        PatchModule module = PatchModule.of("it", "classic." + type)
                .withInput("cutoff", 300)
                .withInput("pitch", 1)
                .withInput("resonance", resonance);
        List<Point> points = drawn(module);

        for (int index : new int[] {40, 70, 78, 90}) {
            Point point = points.get(index);
            Patch patch = Patch.EMPTY
                    .add(module)
                    .add("sine", "classic.oscillator")
                    .configure("sine.wave", "sine")
                    .set("sine.freq", 20 * Math.pow(1000, point.x()))
                    .connect("sine.out", "it.in", 0.01);
            double gain = Measure.peak(Measure.slice(played(patch, "it." + output, 0.3), 48_000, 0.2, 0.3)) / 0.01;

            assertThat(54 * point.y() - 36).isCloseTo(Measure.decibels(gain), within(0.2));
        }
    }

    @Test
    void theEnvelopesStagesHaveTheShapesOfTheSound() {
        PatchModule module = PatchModule.of("it", "classic.adsr")
                .withInput("gate", 1)
                .withInput("attack", 0.24)
                .withInput("decay", 0.24)
                .withInput("sustain", 0.4);
        float[] sound = played(Patch.EMPTY.add(module), "it.out", 0.5);
        List<Point> points = drawn(module);

        for (int step = 0; step <= 24; step++) {
            assertThat(points.get(step).y()).isCloseTo(sound[480 * step], within(1e-3));
            assertThat(points.get(25 + step).y()).isCloseTo(sound[480 * (24 + step)], within(1e-3));
        }
        assertThat(points.get(points.size() - 1).y()).isZero();
    }

    @Test
    void theDividerDrawsTheTresillo() {
        List<Point> points = drawn(
                PatchModule.of("it", "classic.divider").withInput("steps", 8).withInput("pulses", 3));

        assertThat(points.stream()
                        .filter(point -> point.y() == 1)
                        .map(point -> (int) (8 * point.x()))
                        .distinct())
                .containsExactly(0, 3, 6);
    }
}
