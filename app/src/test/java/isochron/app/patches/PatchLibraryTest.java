package isochron.app.patches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CardContent;
import isochron.app.editor.layout.NoteShape;
import isochron.app.library.Library;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.midi.Midi;
import isochron.engine.patch.Patch;
import isochron.engine.patch.Subpatch;
import isochron.testing.Fixtures;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds every patch of the library to what docs/developing.md promises. */
class PatchLibraryTest {
    private static final double SILENT = 0.001;
    private static final double LONGEST_TAIL_SECONDS = 10;

    /** Long enough for a slow attack, a first echo, and a lobe of the spectrum that is narrower than a semitone at C3. */
    private static final double NOTE_SECONDS = 1;

    static List<String> all() {
        return Library.names();
    }

    static Stream<String> fromKeys() {
        return all().stream().filter(name -> Audition.isPlayedFromKeys(read(name)));
    }

    static Stream<String> pitched() {
        return all().stream().filter(name -> read(name).about().tags().contains("pitched"));
    }

    @Test
    void hasFortyPatchesThatUseEveryModule() {
        Set<String> used = all().stream()
                .flatMap(name -> Circuit.of(read(name), Catalog.builtIn()).units().stream())
                .map(unit -> unit.spec().type())
                .collect(Collectors.toSet());

        assertThat(Catalog.builtIn().types())
                .filteredOn(type -> !used.contains(type))
                .isEmpty();
        assertThat(all()).hasSizeGreaterThanOrEqualTo(40);
    }

    @ParameterizedTest
    @MethodSource("all")
    void hasAPlaceForEveryCardAndNoneOverlaps(String name) {
        Patch patch = read(name);
        Subpatch top = new Subpatch(patch, List.of(), List.of());
        List<Box> boxes = Stream.concat(
                        CardContent.of(top, "", Circuit.of(patch, Catalog.builtIn())).values().stream()
                                .map(CardContent::box),
                        patch.notes().stream().map(NoteShape::of))
                .toList();

        assertThat(patch.modules()).allMatch(module -> module.at() != null);
        assertThat(boxes).allMatch(box -> boxes.stream().filter(box::overlaps).count() == 1, "overlaps only itself");
    }

    @ParameterizedTest
    @MethodSource("all")
    void isDescribedAndFreeOfProblems(String name) throws IOException {
        Patch patch = read(name);

        assertThat(Library.read(name).warnings()).isEmpty();
        assertThat(Circuit.of(patch, Catalog.builtIn()).problems()).isEmpty();
        assertThat(List.of(
                        patch.about().name(),
                        patch.about().author(),
                        patch.about().description()))
                .doesNotContain("");
        assertThat(patch.about().tags())
                .filteredOn(Set.of("keys", "self-playing")::contains)
                .hasSize(1);
        assertThat(patch.notes()).isNotEmpty();
        assertThat(Files.readString(Fixtures.checkout().resolve("docs/library.md")))
                .contains("`" + name + "`");
    }

    @ParameterizedTest
    @MethodSource("all")
    @Tag("long")
    void soundsAsLoudAsTheOthersAndAnswersItsPlayer(String name) {
        Patch patch = read(name);
        boolean fromKeys = Audition.isPlayedFromKeys(patch);
        try (Audition audition = new Audition(patch, 1)) {
            float[][] opening = audition.opening(fromKeys);

            assertThat(Loudness.loudest(opening)).as("LUFS").isCloseTo(Audition.TARGET_LUFS, within(3.0));
            for (float[] side : opening) {
                assertThat(subsonicDb(side)).as("DC and rumble, dB").isLessThan(-25);
            }
            if (fromKeys) {
                assertFallsSilent(audition.press(0, Midi.MIDDLE_C));
                assertAnswersVelocityAndModWheel(patch, opening);
            }
            assertThat(audition.problems()).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("fromKeys")
    @Tag("long")
    void leavesTheLimiterAloneUnderAFortissimoChord(String name) {
        try (Audition audition = new Audition(read(name), 4)) {
            audition.turnModWheel(Midi.MAX_DATA)
                    .press(Midi.MAX_DATA, 36, 55, 64, 72)
                    .listen(NOTE_SECONDS);

            assertThat(audition.problems()).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("pitched")
    @Tag("long")
    void isInTuneOverTwoOctaves(String name) {
        for (int note : new int[] {48, 60, 72}) {
            try (Audition audition = new Audition(read(name), 1)) {
                Spectrum spectrum =
                        Spectrum.of(audition.press(Audition.VELOCITY, note).listen(NOTE_SECONDS)[0], Audition.RATE);

                double hz = 440 * Math.pow(2, (note - 69) / 12.0);
                assertThat(spectrum.centsFrom(hz)).as("cents at note %d", note).isCloseTo(0, within(5.0));
                assertThat(Math.pow(spectrum.amplitude(hz), 2) / spectrum.power(20, 20_000))
                        .as("the fundamental's fraction at note %d", note)
                        .isGreaterThan(0.01);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"welcome", "tine-piano"})
    void aFlowPatchAndAnFmPatchAreInTune(String name) {
        isInTuneOverTwoOctaves(name);
    }

    private static void assertFallsSilent(Audition audition) {
        // Longer than the gap between two echoes.
        double window = 0.5;
        double peak = 1;
        for (double waited = 0; waited <= LONGEST_TAIL_SECONDS && peak >= SILENT; waited += window) {
            float[][] tail = audition.listen(window);
            peak = Math.max(Measure.peak(tail[0]), Measure.peak(tail[1]));
        }
        assertThat(peak).as("the peak long after the key was released").isLessThan(SILENT);
    }

    private static void assertAnswersVelocityAndModWheel(Patch patch, float[][] opening) {
        float[][] usual = Arrays.stream(opening)
                .map(side -> Measure.slice(side, Audition.RATE, 0, NOTE_SECONDS))
                .toArray(float[][]::new);
        try (Audition soft = new Audition(patch, 1);
                Audition wheeled = new Audition(patch, 1)) {
            float[][] softly = soft.press(30, Midi.MIDDLE_C).listen(NOTE_SECONDS);
            float[][] turned = wheeled.turnModWheel(Midi.MAX_DATA)
                    .press(Audition.VELOCITY, Midi.MIDDLE_C)
                    .listen(NOTE_SECONDS);

            assertThat(Loudness.loudest(softly) - Loudness.loudest(usual))
                    .as("dB at velocity 30")
                    .isBetween(-40.0, -2.0);
            assertThat(Measure.difference(turned[0], usual[0]) / Measure.peak(usual[0]))
                    .as("the mod wheel's effect")
                    .isGreaterThan(0.1);
        }
    }

    /** The fraction of the power that lies below about 10 Hz: what is left of DC and its thumps after the output's blocker. */
    private static double subsonicDb(float[] samples) {
        double fraction = 1 - Math.exp(-2 * Math.PI * 15 / Audition.RATE);
        double[] poles = new double[3];
        float[] slow = samples.clone();
        for (int i = 0; i < slow.length; i++) {
            for (int k = 0; k < poles.length; k++) {
                poles[k] += fraction * (slow[i] - poles[k]);
                slow[i] = (float) poles[k];
            }
        }
        return Measure.decibels(Measure.rms(slow) / Measure.rms(samples));
    }

    private static Patch read(String name) {
        try {
            return Library.read(name).patch();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
