package isochron.app.editor.dialog;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.preferences.Preferences;
import isochron.app.editor.window.EditorFixture;
import isochron.engine.audio.AudioSettings;
import isochron.engine.patch.Patch;
import java.util.List;
import java.util.Set;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The form on devices that exist only as names. */
@Tag("long")
class PreferencesFormTest {
    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private volatile AudioSettings configured = AudioSettings.SILENT;

    @Test
    void namedDevicesAndMidiInputsAreChosenAndRemembered() {
        app.open(Patch.EMPTY);
        show(AudioSettings.SILENT.withIgnoredMidiInputs(Set.of("Unplugged pads")));

        // First, since the sheet grows when the MIDI inputs have been listed.
        assertThat(app.get(((CheckBox) app.find("Unplugged pads"))::isSelected)).isFalse();
        chooseNext("Output", "Stage box");
        chooseNext("Input", "Microphone");

        app.click("_Piano", "Unplugged pads");

        AudioSettings wanted = AudioSettings.SILENT
                .withOutput("Stage box")
                .withInput("Microphone")
                .withIgnoredMidiInputs(Set.of("_Piano"));
        app.until("the player has them", () -> configured.equals(wanted));
        assertThat(new Preferences(app.folders()).audio()).isEqualTo(wanted);
    }

    private void show(AudioSettings start) {
        SoundSystem sound = new SoundSystem(
                () -> List.of("Stage box"),
                () -> List.of("Microphone"),
                () -> List.of("_Piano", "Faders"),
                app.player()::status,
                settings -> configured = settings);
        app.run(() -> {
            Preferences preferences = app.session().preferences();
            preferences.setAudio(start);
            PreferencesForm form = new PreferencesForm(preferences, sound, theme -> {}, layout -> {});
            Sheets sheets = (Sheets) app.stage().getScene().lookup(".sheets");
            sheets.show(Sheet.closable("Preferences", form.node(), 540));
        });
    }

    private void chooseNext(String name, String device) {
        app.find(
                name + " with " + device,
                node -> node instanceof ComboBox<?> box && box.getItems().contains(device));
        app.choose(name, KeyCode.DOWN);
    }
}
