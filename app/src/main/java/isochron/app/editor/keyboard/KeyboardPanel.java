package isochron.app.editor.keyboard;

import isochron.app.editor.theme.Controls;
import isochron.engine.audio.Player;
import isochron.engine.midi.Midi;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.application.Platform;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The keyboard on the screen, with the octave and the velocity of the computer's keys. */
public final class KeyboardPanel extends VBox {
    private final Fingers fingers;
    private final Piano piano;
    private final ComputerKeys computerKeys;
    private final Label octave = Controls.label("", "stepper-value");
    private final Label velocity = Controls.label("", "stepper-value");
    private final BitSet sounding = new BitSet();
    private final AtomicBoolean isLightingDue = new AtomicBoolean();

    public KeyboardPanel(Player player) {
        fingers = new Fingers(player::send);
        piano = new Piano(fingers);
        computerKeys = new ComputerKeys(fingers, this::showShift);
        HBox header = new HBox(
                Controls.label("Octave", "caption"),
                step(Feather.MINUS, "Octave down (Z)", () -> shiftOctave(-1)),
                octave,
                step(Feather.PLUS, "Octave up (X)", () -> shiftOctave(1)),
                Controls.spacer(),
                Controls.label("Velocity", "caption"),
                step(Feather.MINUS, "Softer (C)", () -> shiftVelocity(-1)),
                velocity,
                step(Feather.PLUS, "Louder (V)", () -> shiftVelocity(1)));
        header.setAlignment(Pos.CENTER_LEFT);
        header.getStyleClass().add("keyboard-header");
        setVgrow(piano, Priority.ALWAYS);
        getChildren().addAll(header, piano);
        getStyleClass().add("keyboard-panel");
        player.addMidiListener(this::heard);
        showShift();
    }

    /** Plays the computer's keys in this window from now on, whether or not the panel is in sight. */
    public void listenTo(Stage stage) {
        computerKeys.listenTo(stage);
    }

    public void shiftOctave(int octaves) {
        fingers.shiftOctave(octaves);
        showShift();
    }

    public void shiftVelocity(int steps) {
        fingers.shiftVelocity(steps);
        showShift();
    }

    private static Button step(Ikon icon, String name, Runnable action) {
        Button button = Controls.iconButton(icon, name, action);
        button.setFocusTraversable(false);
        return button;
    }

    private void showShift() {
        octave.setText(Piano.nameOf(fingers.baseNote()));
        velocity.setText(String.valueOf(fingers.velocity()));
        piano.arrange();
    }

    /** On any instrument's thread. However fast they come, one repaint at most is waiting. */
    private void heard(int status, int note, int strength) {
        synchronized (sounding) {
            if (Midi.isNoteOn(status, strength) || Midi.isNoteOff(status, strength)) {
                sounding.set(note, Midi.isNoteOn(status, strength));
            } else if (status == Midi.RESET
                    || (Midi.command(status) == Midi.CONTROL_CHANGE && note == Midi.ALL_NOTES_OFF)) {
                sounding.clear();
            } else {
                return;
            }
        }
        if (!isLightingDue.getAndSet(true)) {
            Platform.runLater(() -> {
                isLightingDue.set(false);
                synchronized (sounding) {
                    piano.light(sounding);
                }
            });
        }
    }
}
