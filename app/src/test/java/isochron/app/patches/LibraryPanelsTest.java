package isochron.app.patches;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.Input;
import isochron.app.library.Library;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.midi.Midi;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.Patch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the panel of every library patch to what docs/library.md promises. */
class LibraryPanelsTest {
    /** Three times the least change of a band's level that listeners notice, which is about 1 dB. */
    private static final double CLEARLY_HEARD_DB = 3;

    private static final double NOTICED_DB = 1;
    private static final double MAX_LEVEL_CHANGE_LU = 6;

    private record Excerpt(BandLevels bands, double lufs, List<String> problems) {}

    static List<String> all() {
        return Library.names();
    }

    @ParameterizedTest
    @MethodSource("all")
    void hasThreeToEightControlsThatStartWithinTheirTravelAndANoteThatSpeaksOfThem(String name) throws IOException {
        Patch patch = Library.read(name).patch();

        assertThat(patch.panel()).hasSizeBetween(3, 8);
        for (PanelControl control : patch.panel()) {
            Input input = input(patch, control);
            assertThat(patch.knob(control.input()).orElse(input.initial()))
                    .as(control.name())
                    .isBetween(
                            control.travel(input).min(), control.travel(input).max());
        }
        assertThat(patch.notes().get(0).text())
                .containsAnyOf(patch.panel().stream().map(PanelControl::name).toArray(String[]::new));
    }

    @ParameterizedTest
    @MethodSource("all")
    @Tag("long")
    void eachControlIsHeardOverItsTravelAndKeepsTheLevel(String name) throws IOException {
        Patch patch = Library.read(name).patch();
        double usualLufs = play(patch).lufs();
        List<String> faults = new ArrayList<>();
        for (PanelControl control : patch.panel()) {
            Input travel = control.travel(input(patch, control));
            List<Excerpt> heard = List.of(0.0, 0.5, 1.0).stream()
                    .map(place -> play(patch.withKnob(control.input(), travel.valueAt(place))))
                    .toList();
            double lower = heard.get(0).bands().distanceDb(heard.get(1).bands());
            double upper = heard.get(1).bands().distanceDb(heard.get(2).bands());
            double whole = heard.get(0).bands().distanceDb(heard.get(2).bands());
            double[] levels = heard.stream()
                    .mapToDouble(excerpt -> excerpt.lufs() - usualLufs)
                    .toArray();
            if (whole < CLEARLY_HEARD_DB
                    || Math.min(lower, upper) < NOTICED_DB
                    || Arrays.stream(levels).anyMatch(level -> !(Math.abs(level) <= MAX_LEVEL_CHANGE_LU))
                    || heard.stream().anyMatch(excerpt -> !excerpt.problems().isEmpty())) {
                faults.add(String.format(
                        Locale.ROOT,
                        "%s %s: halves %.1f and %.1f dB, whole %.1f dB; levels %+.1f, %+.1f, %+.1f LU; %s",
                        name,
                        control.name(),
                        lower,
                        upper,
                        whole,
                        levels[0],
                        levels[1],
                        levels[2],
                        heard.stream()
                                .flatMap(excerpt -> excerpt.problems().stream())
                                .toList()));
            }
        }
        assertThat(faults).isEmpty();
    }

    /** Middle C for 1 s and 0.5 s of its release, or the first 3 s of a patch that plays itself. */
    private static Excerpt play(Patch patch) {
        try (Audition audition = new Audition(patch, 1)) {
            float[][] sound = Audition.isPlayedFromKeys(patch)
                    ? joined(
                            audition.press(Audition.VELOCITY, Midi.MIDDLE_C).listen(1),
                            audition.press(0, Midi.MIDDLE_C).listen(0.5))
                    : audition.listen(3);
            return new Excerpt(BandLevels.of(sound), Loudness.loudest(sound), audition.problems());
        }
    }

    private static float[][] joined(float[][] first, float[][] second) {
        float[][] whole = new float[first.length][];
        for (int side = 0; side < whole.length; side++) {
            whole[side] = Arrays.copyOf(first[side], first[side].length + second[side].length);
            System.arraycopy(second[side], 0, whole[side], first[side].length, second[side].length);
        }
        return whole;
    }

    private static Input input(Patch patch, PanelControl control) {
        return Circuit.of(patch, Catalog.builtIn())
                .spec(control.input().module())
                .flatMap(spec -> spec.input(control.input().port()))
                .orElseThrow(() -> new AssertionError(patch.about().name() + " has no " + control.input()));
    }
}
