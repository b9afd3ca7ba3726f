package isochron.engine.core;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.file.PatchFile;
import isochron.engine.io.BadInputException;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.Subpatch;
import isochron.engine.render.Render;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TuningsTest {
    private static final String FIFTHS = "Quintes à vide\n2\n3/2\n2/1\n";
    private static final double FIFTH_OCTAVES = Math.log(1.5) / Math.log(2);
    private static final Patch KEYS = Patch.EMPTY.add("keys", CoreModules.MIDI_IN);

    @TempDir
    Path folder;

    @Test
    void aTuningTravelsInsideThePatchFile() throws IOException {
        Path scl = Files.writeString(folder.resolve("fifths.scl"), FIFTHS.replace("\n", "\r\n"), UTF_16);
        String saved = PatchFile.toText(Tunings.apply(KEYS, scl, null));
        Files.delete(scl);

        float[][] pitch = Render.of(PatchFile.parse(saved, "saved").patch())
                .note(63)
                .seconds(0.01)
                .tap("keys.pitch")
                .toArrays();

        assertThat((double) pitch[0][0]).isCloseTo(1 + FIFTH_OCTAVES, within(1e-6));
    }

    @Test
    void keysInsideSubpatchesAreRetunedAndAnOldMappingGoes() throws IOException {
        Subpatch inside = new Subpatch(KEYS.configure("keys.kbm", "old"), List.of(), List.of());
        Patch patch = Patch.EMPTY.add(PatchModule.of("part", Subpatch.TYPE).withSubpatch(inside));

        Patch retuned = Tunings.apply(patch, Files.writeString(folder.resolve("a.scl"), FIFTHS), null);

        assertThat(retuned.modules().get(0).subpatch().patch()).isEqualTo(KEYS.configure("keys.scl", FIFTHS));
    }

    @Test
    void aBadFileIsRefusedWithItsNameAndLine() throws IOException {
        Path scl = Files.writeString(folder.resolve("a.scl"), FIFTHS);
        Path kbm = Files.writeString(folder.resolve("b.kbm"), "0\n0\nlast\n");

        assertThatThrownBy(() -> Tunings.apply(KEYS, scl, kbm)).isInstanceOfSatisfying(BadInputException.class, e -> {
            assertThat(e.place().source()).endsWith("b.kbm");
            assertThat(e.place().line()).isEqualTo(3);
        });
    }

    @Test
    void aBadScaleInAPatchIsAProblemWithItsLine() {
        Circuit circuit = Circuit.of(KEYS.configure("keys.scl", "name\n2\n3/2\noctave\n"), Catalog.builtIn());

        assertThat(circuit.problems()).singleElement().asString().contains("scl", "line 4", "octave");
    }

    @Test
    void aKeyThatTheMapLeavesOutIsSilentAndStealsNoVoice() {
        CoreFixture keys = CoreFixture.keys("voices", 1, "kbm", "2\n0\n127\n60\n60\n261.6255653\n1\n0\nx\n");

        assertThat(keys.on(62, 61).sounding()).containsExactly(61);
    }

    @Test
    void aHeldNoteMovesToANewTuning() {
        CoreFixture keys = CoreFixture.keys().on(61).edit(patch -> patch.configure("m.scl", FIFTHS));

        assertThat(keys.now("pitch")).isCloseTo(FIFTH_OCTAVES, within(1e-6));
        assertThat(keys.attacks()).isEqualTo(1);
    }
}
