package isochron.app.editor.keyboard;

import isochron.app.analysis.NearestNote;
import isochron.app.editor.theme.Controls;
import isochron.engine.audio.Player;
import isochron.engine.midi.Midi;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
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
    private final HeldNotes heldNotes;
    private final Piano piano;
    private final ComputerKeys computerKeys;
    private final Label octave = Controls.label("", "stepper-value");
    private final Label velocity = Controls.label("", "stepper-value");
    private final BitSet sounding = new BitSet();
    private final AtomicBoolean isLightingDue = new AtomicBoolean();
    private final Map<KeyboardShift, Button> steps = new EnumMap<>(KeyboardShift.class);
    private final BooleanProperty holdsNote = new SimpleBooleanProperty();
    private KeyLayout keyLayout;

    /** Whether all notes have been ended since the last repaint. Guarded by {@link #sounding}. */
    private boolean isSilenced;

    public KeyboardPanel(Player player, KeyLayout keyLayout) {
        this.keyLayout = keyLayout;
        heldNotes = new HeldNotes(player::send);
        piano = new Piano(heldNotes, this::keyLayout);
        computerKeys = new ComputerKeys(heldNotes, this::keyLayout, this::shift);
        HBox header = new HBox(
                Controls.label("Octave", "caption"),
                step(Feather.MINUS, KeyboardShift.OCTAVE_DOWN),
                octave,
                step(Feather.PLUS, KeyboardShift.OCTAVE_UP),
                Controls.spacer(),
                Controls.label("Velocity", "caption"),
                step(Feather.MINUS, KeyboardShift.SOFTER),
                velocity,
                step(Feather.PLUS, KeyboardShift.LOUDER));
        header.setAlignment(Pos.CENTER_LEFT);
        header.getStyleClass().add("keyboard-header");
        setVgrow(piano, Priority.ALWAYS);
        getChildren().addAll(header, piano);
        getStyleClass().add("keyboard-panel");
        holdsNote.addListener((property, was, isOn) -> heldNotes.latch(isOn));
        player.addMidiListener(this::heard);
        setKeyLayout(keyLayout);
    }

    /** Plays the computer's keys in this window from now on, whether or not the panel is visible. */
    public void listenTo(Stage stage) {
        computerKeys.listenTo(stage);
    }

    /** While it is true, the first C of the computer's keys is down, wherever the focus is. A panic makes it false. */
    public BooleanProperty holdsNoteProperty() {
        return holdsNote;
    }

    public KeyLayout keyLayout() {
        return keyLayout;
    }

    public void setKeyLayout(KeyLayout chosen) {
        keyLayout = chosen;
        steps.forEach((shift, button) -> Controls.name(button, describe(shift)));
        showShift();
    }

    public void shift(KeyboardShift shift) {
        shift.applyTo(heldNotes);
        heldNotes.latch(holdsNote.get());
        showShift();
    }

    /** A shift with its key, such as "Octave down (Z)". */
    public String describe(KeyboardShift shift) {
        return shift.label() + " (" + keyLayout.keyOf(shift) + ")";
    }

    private Button step(Ikon icon, KeyboardShift shift) {
        Button button = Controls.iconButton(icon, shift.label(), () -> shift(shift));
        button.setFocusTraversable(false);
        steps.put(shift, button);
        return button;
    }

    private void showShift() {
        octave.setText(NearestNote.nameOf(heldNotes.baseNote()));
        velocity.setText(String.valueOf(heldNotes.velocity()));
        piano.arrange();
    }

    /** On any instrument's thread. However fast they come, one repaint at most is waiting. */
    private void heard(int status, int note, int noteVelocity) {
        synchronized (sounding) {
            if (Midi.isNoteOn(status, noteVelocity) || Midi.isNoteOff(status, noteVelocity)) {
                sounding.set(note, Midi.isNoteOn(status, noteVelocity));
            } else if (status == Midi.RESET
                    || (Midi.command(status) == Midi.CONTROL_CHANGE && note == Midi.ALL_NOTES_OFF)) {
                sounding.clear();
                isSilenced = true;
            } else {
                return;
            }
        }
        if (!isLightingDue.getAndSet(true)) {
            Platform.runLater(() -> {
                isLightingDue.set(false);
                boolean wasSilenced;
                synchronized (sounding) {
                    piano.showSounding(sounding);
                    wasSilenced = isSilenced;
                    isSilenced = false;
                }
                if (wasSilenced) {
                    holdsNote.set(false);
                }
            });
        }
    }
}
