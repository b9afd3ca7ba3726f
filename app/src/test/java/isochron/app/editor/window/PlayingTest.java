package isochron.app.editor.window;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.keyboard.KeyLayout;
import isochron.app.editor.preferences.Preference;
import isochron.app.editor.preferences.Preferences;
import isochron.engine.patch.PortRef;
import javafx.geometry.Point2D;
import javafx.scene.Scene;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Pane;
import javafx.stage.Stage;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
class PlayingTest {
    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    @Test
    void firstPatchSoundsAtTheFirstKey() {
        app.launch(null);
        app.until(
                "the patch plays", () -> !app.player().synth().circuit().units().isEmpty());

        app.robot().press(KeyCode.A);

        app.until("it sounds", () -> app.player().meters().leftPeak() > 0.01);
        assertThat(app.get(() -> app.session().document().isModified())).isFalse();
        app.awaitText("Silent");
    }

    @Test
    void keyEndsItsOwnNoteAfterTheOctaveHasChanged() {
        openSine();
        app.robot().press(KeyCode.H);
        awaitNote(69);

        app.tap(KeyCode.X);
        app.robot().release(KeyCode.H);
        awaitSilence();
        app.robot().press(KeyCode.H);

        awaitNote(81);
    }

    @Test
    void keysFollowTheLayoutThatIsChosen() {
        openSine();
        app.shortcut(KeyCode.COMMA);
        app.find("Keyboard");
        app.until("the sheet has its last size", () -> app.count("Looking…") == 0);
        app.choose("Keyboard", KeyCode.DOWN);
        app.click("Close");
        app.find("Octave down (Y)");

        // On QWERTZ the two have changed places: Y is the key for an octave down, and Z is G sharp.
        app.tap(KeyCode.Y);
        app.robot().press(KeyCode.Z);

        awaitNote(56);
        assertThat(new Preferences(app.folders()).get(Preference.KEY_LAYOUT)).isEqualTo(KeyLayout.QWERTZ);
    }

    @Test
    void typingPlaysNothingAndEndsWhatWasHeld() {
        openSine();
        app.robot().press(KeyCode.G);
        awaitNote(67);

        TextField search = (TextField) app.find("Search the browser");
        app.click(search);
        awaitSilence();
        app.robot().release(KeyCode.G).press(KeyCode.D);
        app.until("the letter is typed", () -> search.getText().endsWith("d"));
        app.robot().release(KeyCode.D);
        app.shortcut(KeyCode.A);
        app.tap(KeyCode.DELETE);
        app.tap(KeyCode.DELETE);
        app.tap(KeyCode.ESCAPE);
        app.until("the field is left", () -> !search.isFocused());

        assertThat(input("osc.pitch")).as("the last pitch played").isEqualTo(7 / 12f);
        assertThat(app.patch().modules())
                .as("untouched by the field's shortcuts")
                .hasSize(4);
    }

    @Test
    void keyThatIsLetGoWhileAMenuIsOpenEndsItsNote() {
        openSine();
        app.robot().press(KeyCode.A);
        awaitNote(60);

        app.click("Play");
        app.find("Octave up (X)");
        app.robot().release(KeyCode.A);

        awaitSilence();
    }

    @Test
    void noteEndsWhenAnotherWindowTakesTheFocus() {
        openSine();
        app.robot().press(KeyCode.A);
        awaitNote(60);

        Stage other = app.get(() -> {
            Stage stage = new Stage();
            stage.setScene(new Scene(new Pane(), 50, 50));
            stage.show();
            return stage;
        });
        try {
            app.until("the focus has left", () -> {
                other.requestFocus();
                return !app.stage().isFocused();
            });
            awaitSilence();
        } finally {
            app.run(other::hide);
        }
    }

    @Test
    void pointerSlidesFromKeyToKey() {
        openSine();

        app.moveTo(frontOf("E4"));
        app.robot().press(MouseButton.PRIMARY);
        awaitNote(64);
        app.moveTo(app.centreOf(app.find("F♯4")));
        awaitNote(66);
        app.robot().release(MouseButton.PRIMARY);

        awaitSilence();
    }

    @Test
    void panicEndsAStuckNoteAndVolumeSilences() {
        openSine();
        app.player().noteOn(72, 100);
        awaitNote(72);
        app.click("Panic");
        awaitSilence();

        app.click("Volume");
        app.tap(KeyCode.HOME);

        app.until("the volume is off", () -> app.player().volume() == 0);
    }

    private void openSine() {
        app.open(Patches.SINE);
        app.until(
                "the patch plays",
                () -> app.player().synth().circuit().patch().equals(app.editor().patch()));
    }

    private Point2D frontOf(String whiteKey) {
        return app.centreOf(app.find(whiteKey)).add(0, 40);
    }

    private void awaitNote(int note) {
        app.until(
                "note " + note + " sounds",
                () -> input("amp.level") == 1 && Math.abs(input("osc.pitch") - (note - 60) / 12.0) < 1e-5);
    }

    private void awaitSilence() {
        app.until("the note has ended", () -> input("amp.level") == 0);
    }

    private float input(String port) {
        float[] voices = app.player().synth().peekInput(PortRef.parse(port));
        return voices.length == 0 ? Float.NaN : voices[0];
    }
}
