package isochron.app.editor.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.app.editor.preferences.Preference;
import isochron.app.editor.preferences.Preferences;
import isochron.app.editor.theme.Theme;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.wav.WavReader;
import isochron.testing.PluginJars;
import isochron.testing.Spectrum;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.control.ProgressBar;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The menus that act on the sound. */
@Tag("long")
class SoundTest {
    private static final int RATE = 48_000;

    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    @Test
    void aMidiFilePlayedInAScalaTuningIsRecordedAtItsPitch() throws Exception {
        app.open(Patches.SINE);
        app.willPick(Files.writeString(app.home().resolve("fifths.scl"), "Fifths\n1\n3/2\n"));
        app.click("Patch", "Load Scala tuning…");
        app.awaitText("Tuned to fifths.scl");
        app.willPick(Patches.writeSong(app.home().resolve("song.mid"), 61, 600));
        app.shortcut(KeyCode.P);
        app.until("the song sounds", () -> app.player().meters().leftPeak() > 0.2);

        Path wav = app.willPick(app.home().resolve("take.wav"));
        app.click("Record");
        app.until(
                "a second is recorded",
                () -> app.session().recorder().recording().stream().anyMatch(recording -> recording.seconds() > 1));
        app.shortcut(KeyCode.R);
        app.awaitText("Recorded");
        app.click("Stop MIDI file");

        app.until("the song has stopped", () -> app.player().songSeconds().isEmpty());
        assertThat(firstSecond(wav).centsFrom(261.6256 * 3 / 2)).isCloseTo(0, within(0.1));
    }

    @Test
    void aCancelledExportLeavesTheEarlierOneAsItWas() throws Exception {
        app.open(Patches.SINE);
        Path wav = app.home().resolve("song.wav");
        export(1, wav);
        app.awaitText("Exported 0:01");
        byte[] earlier = Files.readAllBytes(wav);

        app.run(() -> app.editor().edit("Slow it", patch -> patch.configure("keys.voices", 64)));
        export(1200, wav);
        app.find("progress", node -> node instanceof ProgressBar bar && bar.getProgress() > 0);
        app.click("Cancel");
        app.awaitText("cancelled");

        assertThat(wav).hasBinaryContent(earlier);
        assertThat(firstSecond(wav).centsFrom(440)).isCloseTo(0, within(0.1));
    }

    @Test
    void preferencesReachThePlayerAndAreRemembered() {
        app.open(Patches.SINE);
        app.shortcut(KeyCode.COMMA);

        app.choose("Sample rate", KeyCode.UP);
        app.choose("Buffer", KeyCode.UP);
        app.click("Light");
        app.choose("Scale", KeyCode.DOWN);

        app.awaitText("512 frames at 44.1 kHz");
        app.until("the synth follows", () -> app.player().synth().timing().sampleRate() == 44_100);
        app.until("the scale is set", () -> app.session().preferences().get(Preference.SCALE_PERCENT) == 100);
        assertThat(app.get(() -> app.stage().getScene().getStylesheets().get(0)))
                .endsWith("light.css");
        Preferences next = new Preferences(app.folders());
        assertThat(next.audio()).isEqualTo(app.player().settings());
        assertThat(next.get(Preference.THEME)).isEqualTo(Theme.LIGHT);
    }

    @Test
    void aPluginIsInstalledAfterAWarningReloadedIntoThePatchAndRemoved() throws IOException {
        Files.writeString(Files.createDirectories(app.folders().plugins()).resolve("broken.jar"), "not a jar");
        app.open(Patch.EMPTY
                .add("sample", "acme.sample")
                .add("out", "core.output")
                .set("sample.level", 0.5)
                .connect("sample.out", "out.left"));
        Patch before = app.patch();
        app.willPick(plugin("1", "level[i] / 2").writeTo(app.home().resolve("acme.jar")));

        app.click("File", "Plugins…");
        app.awaitText("Problem: ");
        app.click("Remove…", "Remove");
        app.awaitText("No plugins are installed");
        app.click("Install…");
        app.awaitText("runs with all your rights");
        app.click("Install");
        awaitOutput(0.25f);
        plugin("2", "level[i] / 4").writeTo(app.folders().plugins().resolve("acme-1.jar"));
        awaitOutput(0.125f);
        app.find("acme 2");
        app.click("Remove…", "Remove");

        awaitOutput(0);
        assertThat(app.patch()).isEqualTo(before);
    }

    private static PluginJars plugin(String version, String sample) {
        return PluginJars.withModule("acme", version, "acme.sample", sample);
    }

    private void awaitOutput(float value) {
        app.until("the output gets " + value, () -> {
            float[] voices = app.player().synth().peekInput(PortRef.parse("out.left"));
            return voices.length > 0 && voices[0] == value;
        });
    }

    private void export(int seconds, Path wav) throws Exception {
        app.willPick(Patches.writeSong(app.home().resolve("song.mid"), 69, seconds));
        app.willPick(wav);
        app.click("File", "Export MIDI file as WAV…");
    }

    private static Spectrum firstSecond(Path wav) throws IOException {
        try (WavReader reader = WavReader.open(wav, RATE, 2)) {
            float[][] samples = new float[2][RATE];
            reader.read(samples, RATE);
            return Spectrum.of(samples[0], RATE);
        }
    }
}
