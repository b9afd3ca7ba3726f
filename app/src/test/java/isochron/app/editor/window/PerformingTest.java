package isochron.app.editor.window;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.library.Library;
import isochron.engine.midi.Midi;
import isochron.engine.patch.PortRef;
import javafx.css.PseudoClass;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The wheels, the pedal, songs, and going from patch to patch. */
@Tag("long")
class PerformingTest {
    private static final double WHOLE_TONE = 1.0 / 6;

    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    @Test
    void theWheelsMoveByMouseAndByKey() {
        app.open(Patches.SINE.set("osc.pm", 0).connect("keys.mod", "osc.pm"));
        awaitHeard("amp.level", 0);
        app.robot().press(KeyCode.A, KeyCode.DIGIT1);
        awaitHeard("osc.pitch", -WHOLE_TONE);
        app.robot().release(KeyCode.DIGIT1);
        awaitHeard("osc.pitch", 0);

        Point2D bend = app.centreOf(app.find("Bend wheel"));
        app.moveTo(bend);
        app.robot().press(MouseButton.PRIMARY);
        app.moveTo(bend.add(0, 70));
        awaitHeard("osc.pitch", -WHOLE_TONE);
        app.robot().release(MouseButton.PRIMARY);
        awaitHeard("osc.pitch", 0);

        Point2D mod = app.centreOf(app.find("Mod wheel"));
        app.drag(mod, mod.add(0, -80));
        awaitHeard("osc.pm", 1);
        app.tap(KeyCode.DIGIT3);
        awaitHeard("osc.pm", 111.0 / Midi.MAX_DATA);
    }

    @Test
    void sustainAddsNotesAndHoldKeepsTheLatestChord() {
        app.open(Patches.SINE.configure("keys.voices", 4));
        awaitHeard("amp.level", 0);
        app.robot().press(KeyCode.SPACE);
        app.tap(KeyCode.A);
        app.tap(KeyCode.D);
        awaitVoices(2);
        app.robot().release(KeyCode.SPACE);
        awaitVoices(0);

        app.click("Hold");
        app.tap(KeyCode.A, KeyCode.D, KeyCode.G);
        awaitVoices(3);
        awaitLit(67, true);
        app.player().send(Midi.NOTE_ON, 62, 100);
        app.player().send(Midi.NOTE_OFF, 62, 0);
        awaitVoices(1);
        awaitLit(67, false);
        awaitLit(62, true);
        app.tap(KeyCode.DIGIT5);
        awaitVoices(0);
    }

    @Test
    void aSongLightsTheKeysPausesSeeksAndLoops() throws Exception {
        app.open(Patches.SINE);
        app.willPick(Patches.writeSong(app.home().resolve("song.mid"), 69, 1000));
        app.shortcut(KeyCode.P);
        awaitLit(69, true);
        app.click("Pause MIDI file");
        awaitVoices(0);
        awaitLit(69, false);

        app.click("Position in the song");
        app.until("it is half-way", () -> Math.abs(app.player().songSeconds().orElseThrow() - 500) < 10);
        app.click("Loop MIDI file", "Pause MIDI file");
        awaitVoices(1);
        app.tap(KeyCode.END);

        app.until("it has begun again", () -> app.player().songSeconds().orElseThrow() < 100);
        awaitVoices(1);
    }

    @Test
    void patchesFollowTheArrowsTheShortcutsAndProgramChangesWithoutAQuestion() {
        app.launch(Library.names().get(0));
        app.click(app.find(
                "a patch",
                node -> node.getStyleClass().contains("patch-entry")
                        && node.localToScene(0, 0).getY() < 260));
        int start =
                app.get(() -> Library.names().indexOf(app.session().document().libraryName()));
        app.run(() -> app.editor()
                .panel()
                .knobs()
                .get(0)
                .set(app.editor().panel().knobs().get(0).travel().max()));
        double turned = app.get(() -> app.editor().panel().knobs().get(0).value());

        app.tap(KeyCode.DOWN);
        awaitPatch(start + 1);
        app.shortcut(KeyCode.PAGE_DOWN);
        awaitPatch(start + 2);
        app.click("Previous patch");
        awaitPatch(start + 1);
        app.player().send(Midi.PROGRAM_CHANGE, start, 0);
        awaitPatch(start);

        assertThat(app.get(() -> app.editor().panel().knobs().get(0).value())).isEqualTo(turned);
    }

    private void awaitHeard(String input, double value) {
        app.until(input + " is heard at " + value, () -> {
            float[] voices = app.player().synth().peekInput(PortRef.parse(input));
            return voices.length > 0 && Math.abs(voices[0] - value) < 1e-4;
        });
    }

    private void awaitPatch(int place) {
        String name = Library.names().get(place);
        app.until(name + " is open", () -> name.equals(app.session().document().libraryName()));
    }

    private void awaitLit(int note, boolean isLit) {
        app.find(
                "key " + note + (isLit ? " lit" : " unlit"),
                node -> ("note-" + note).equals(node.getId())
                        && node.getPseudoClassStates().contains(PseudoClass.getPseudoClass("sounding")) == isLit);
    }

    private void awaitVoices(int count) {
        app.until(count + " voices sound", () -> {
            float open = 0;
            for (float gate : app.player().synth().peekInput(PortRef.parse("amp.level"))) {
                open += gate;
            }
            return open == count;
        });
    }
}
