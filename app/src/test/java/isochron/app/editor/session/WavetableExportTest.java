package isochron.app.editor.session;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.app.wavetable.Sweep;
import isochron.engine.catalog.Catalog;
import isochron.engine.patch.Patch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WavetableExportTest {
    @TempDir
    Path home;

    @Test
    void aCardInsideASubpatchIsSweptAndItsWarningsAreShown() throws IOException {
        try (SessionFixture user = new SessionFixture(home, "welcome")) {
            PatchEditor editor = user.session.editor();
            editor.open(Patch.EMPTY
                    .add("osc", "classic.oscillator")
                    .add("amp", "classic.vca")
                    .connect("osc.out", "amp.in"));
            editor.selected().selectAll();
            editor.subpatches().group();
            editor.subpatches().enter(editor.patch().modules().get(0).id());
            editor.select(Selection.ofModule("amp"));
            user.picks.add(home.resolve("table"));
            editor.exportWavetable("amp", "out", "level");
            assertThat(user.awaitMessage("Exported 64 frames")).contains("is silent where", "(1 of 64 frames)");
            assertThat(Files.size(home.resolve("table.wav")) / (2048 * Float.BYTES))
                    .isEqualTo(64);
        }
    }

    @Test
    void aCardOffersTheKnobsOfItsWaveAndNotThoseOfItsPitch() {
        ModuleSpec flow =
                Catalog.builtIn().find("nonlinear.van-der-pol").orElseThrow().spec();
        assertThat(Sweep.shapingKnobs(flow)).map(Input::name).containsExactly("mu");
        assertThat(Sweep.usualOutput(
                        Catalog.builtIn().find("classic.reverb").orElseThrow().spec()))
                .isEmpty();
    }

    @Test
    void aFileOfAnotherFormatIsRefusedBeforeTheSweep() throws IOException {
        try (SessionFixture user = new SessionFixture(home, "welcome")) {
            user.picks.add(Files.writeString(home.resolve("flac.wav"), "fLaC and a recording"));
            user.session.editor().exportWavetable("osc", "out", "mu");
            assertThat(user.awaitMessage("Nothing was written")).contains("will not be replaced");
        }
    }
}
