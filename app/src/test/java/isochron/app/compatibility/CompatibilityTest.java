package isochron.app.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.catalog.Catalog;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A patch that was saved once opens and sounds the same for ever. See "The frozen patches" in docs/developing.md. */
class CompatibilityTest {
    private static final String ADVICE = "new, and not yet frozen: run Freeze, as docs/developing.md says";

    static List<String> patches() throws IOException {
        return Frozen.patchNames();
    }

    @Test
    void noTypePortSettingOrDefaultHasChanged() throws IOException {
        Set<String> facts = Contract.facts(Catalog.builtIn());

        assertThat(Files.readAllLines(Frozen.CONTRACT))
                .filteredOn(fact -> !facts.contains(fact))
                .as("renamed, dropped or changed, though saved patches rely on it")
                .isEmpty();
    }

    @Test
    void everyModuleIsFrozen() throws IOException {
        Set<String> frozen = Set.copyOf(Files.readAllLines(Frozen.CONTRACT));

        assertThat(Contract.facts(Catalog.builtIn()))
                .filteredOn(fact -> !frozen.contains(fact))
                .as(ADVICE)
                .isEmpty();
        assertThat(Frozen.typesWithoutAPatch()).as(ADVICE).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("patches")
    void frozenPatchKeepsItsPitchLevelAndSpectrum(String name) throws IOException {
        Map<String, float[]> outputs = Frozen.play(Frozen.patch(name), Frozen.RATE);

        assertThat(Frozen.sounds())
                .filteredOn(sound -> sound.patch().equals(name))
                .as(ADVICE)
                .isNotEmpty()
                .as(name)
                .allSatisfy(frozen -> {
                    assertThat(outputs).containsKey(frozen.output());
                    Sound now = frozen.again(outputs.get(frozen.output()), Frozen.RATE);
                    String both = "\n" + Sound.HEADER + "\n" + frozen.line() + "\n" + now.line() + "\n";
                    assertThat(frozen.centsFrom(now)).as("cents%s", both).isLessThanOrEqualTo(frozen.toleranceCents());
                    assertThat(frozen.levelDbFrom(now))
                            .as("level%s", both)
                            .isLessThanOrEqualTo(frozen.levelToleranceDb());
                    assertThat(frozen.bandDbFrom(now))
                            .as("spectrum%s", both)
                            .isLessThanOrEqualTo(frozen.bandToleranceDb());
                });
    }
}
