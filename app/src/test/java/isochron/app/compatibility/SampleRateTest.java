package isochron.app.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.api.Input;
import isochron.app.library.Library;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.testing.Spectrum;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A patch sounds at any rate as it does at 48 kHz. */
class SampleRateTest {
    /** Octaves from 40 Hz to 10 kHz. Those further than this below the level hold little but rounding and aliases. */
    private static final int BANDS = 8;

    private static final double DEPTH_DB = 35;

    /** Chaos takes another course at another rate, so two seconds of it are no measure. */
    static Stream<String> orderlyModules() throws IOException {
        List<String> chaotic = Frozen.sounds().stream()
                .filter(sound -> sound.bandToleranceDb() > 3)
                .map(Sound::patch)
                .toList();
        return Frozen.patchNames().stream()
                .filter(name -> name.matches("(classic|nonlinear)\\..*") && !chaotic.contains(name));
    }

    static List<String> library() {
        return Library.names();
    }

    @ParameterizedTest
    @ValueSource(strings = {"classic.operator", "nonlinear.spline-loop", "classic.delay", "classic.reverb"})
    void whatIsReckonedInSamplesIsAlikeAtFourTimesTheRate(String name) throws IOException {
        assertAlike(turned(name), 0.3, 1, 192_000);
    }

    @ParameterizedTest
    @MethodSource("orderlyModules")
    @Tag("long")
    void aModuleKeepsItsLevelAndSpectrum(String name) throws IOException {
        assertAlike(name.startsWith("classic") ? turned(name) : Frozen.patch(name), 0.5, 2, 44_100, 192_000);
    }

    @ParameterizedTest
    @MethodSource("library")
    @Tag("long")
    void aLibraryPatchKeepsItsLevel(String name) throws IOException {
        Patch patch = Library.read(name).patch();
        for (PatchModule module : patch.modules()) {
            patch = module.type().equals("core.midi-in") ? patch.configure(module.id() + ".voices", 1) : patch;
        }

        // Some are chaotic.
        assertAlike(patch, 1.5, DEPTH_DB, 96_000);
    }

    /** With the knobs that shape the sound well away from their defaults, at which many do nothing. */
    private static Patch turned(String name) throws IOException {
        Patch patch = Frozen.patch(name);
        for (Input input : Circuit.of(patch, Catalog.builtIn())
                .spec(Frozen.SUBJECT)
                .orElseThrow()
                .inputs()) {
            if (input.hasKnob() && !input.name().matches("freq|pitch|ratio|time|tempo|predelay")) {
                patch = patch.set(
                        Frozen.SUBJECT + "." + input.name(),
                        input.valueAt(input.name().equals("feedback") ? 0.85 : 0.62));
            }
        }
        return patch;
    }

    private static void assertAlike(Patch patch, double levelDb, double bandDb, int... rates) {
        Map<String, double[]> usual = levels(patch, Frozen.RATE);
        for (int rate : rates) {
            levels(patch, rate).forEach((output, levels) -> {
                assertThat(levels[0]).as("%s at %d Hz", output, rate).isCloseTo(usual.get(output)[0], within(levelDb));
                assertThat(levels)
                        .as("bands of %s at %d Hz", output, rate)
                        .containsExactly(usual.get(output), within(bandDb));
            });
        }
    }

    /** For each output the level up to 16 kHz, and then that of each band. */
    private static Map<String, double[]> levels(Patch patch, int rate) {
        return Frozen.play(patch, rate).entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, output -> {
            Spectrum spectrum = Spectrum.of(output.getValue(), rate);
            double level = 10 * Math.log10(spectrum.power(0, 16_000) + 1e-10);
            return IntStream.rangeClosed(0, BANDS)
                    .mapToDouble(band -> band == 0
                            ? level
                            : Math.max(level - DEPTH_DB, 10 * Math.log10(spectrum.power(20 << band, 40 << band))))
                    .toArray();
        }));
    }
}
