package isochron.app.editor.keyboard;

import isochron.app.analysis.NearestNote;
import isochron.app.editor.theme.Controls;
import isochron.engine.audio.MidiListener;
import isochron.engine.audio.Player;
import isochron.engine.midi.Midi;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The keyboard on the screen, with its wheels and pedal, and the octave and the velocity of the computer's keys. */
public final class KeyboardPanel extends VBox {
    private final Player player;
    private final HeldNotes heldNotes;
    private final Wheels wheels;
    private final Pedal pedal;
    private final WheelView bend;
    private final WheelView mod;
    private final ToggleButton sustain;
    private final ToggleButton hold;
    private final Piano piano;
    private final ComputerKeys computerKeys;
    private final Label octave = Controls.label("", "stepper-value");
    private final Label velocity = Controls.label("", "stepper-value");
    private final Map<KeyboardShift, Button> steps = new EnumMap<>(KeyboardShift.class);
    private final BooleanProperty holdsNote = new SimpleBooleanProperty();
    private KeyLayout keyLayout;

    public KeyboardPanel(Player player, KeyLayout keyLayout) {
        this.keyLayout = keyLayout;
        this.player = player;
        heldNotes = new HeldNotes(player::send);
        wheels = new Wheels(player::send);
        pedal = new Pedal(player::send);
        bend = new WheelView("Bend", "Pitch wheel. Hold 1 or 2 to bend down or up.", true, wheels::setBend);
        mod = new WheelView("Mod", "Mod wheel. 3 and 4 move it down and up.", false, wheels::setMod);
        sustain = toggle("Sustain", "The sustain pedal. Space presses it too.", pedal::setSustaining);
        hold = toggle(
                "Hold", "Keeps each chord sounding until you play the next. 5 switches it too.", pedal::setHolding);
        piano = new Piano(heldNotes, this::keyLayout);
        computerKeys = new ComputerKeys(heldNotes, wheels, pedal, this::keyLayout, this::shift);
        HBox header = new HBox(
                sustain,
                hold,
                Controls.spacer(),
                Controls.label("Octave", "caption"),
                step(Feather.MINUS, KeyboardShift.OCTAVE_DOWN),
                octave,
                step(Feather.PLUS, KeyboardShift.OCTAVE_UP),
                Controls.label("Velocity", "caption"),
                step(Feather.MINUS, KeyboardShift.SOFTER),
                velocity,
                step(Feather.PLUS, KeyboardShift.LOUDER));
        header.setAlignment(Pos.CENTER_LEFT);
        header.getStyleClass().add("keyboard-header");
        HBox keys = new HBox(bend, mod, piano);
        HBox.setHgrow(piano, Priority.ALWAYS);
        setVgrow(keys, Priority.ALWAYS);
        getChildren().addAll(header, keys);
        getStyleClass().add("keyboard-panel");
        holdsNote.addListener((property, was, isOn) -> heldNotes.latch(isOn));
        setKeyLayout(keyLayout);
    }

    /** Plays the computer's keys and follows the instruments until the window closes, whether or not the panel is visible. */
    public void listenTo(Stage stage) {
        computerKeys.listenTo(stage);
        MidiListener listener = this::heard;
        player.addMidiListener(listener);
        stage.addEventHandler(WindowEvent.WINDOW_HIDDEN, event -> player.removeMidiListener(listener));
    }

    /** While it is true, the first C of the computer's keys is down, wherever the focus is. A panic makes it false. */
    public BooleanProperty holdsNoteProperty() {
        return holdsNote;
    }

    /** Shows the keys that sound, the wheels and the pedal as they are now, whoever plays. Call it on every frame. */
    public void refresh() {
        BitSet sounding = pedal.sounding();
        sounding.or(player.songKeys());
        piano.showSounding(sounding);
        bend.show(wheels.bend());
        mod.show(wheels.mod());
        sustain.setSelected(pedal.isSustaining());
        hold.setSelected(pedal.isHolding());
    }

    /** Puts the wheels at rest, where a patch that has just been opened takes them to be. */
    public void startAnew() {
        wheels.setBend(0);
        wheels.setMod(0);
        pedal.forgetNotes();
    }

    public boolean isHolding() {
        return pedal.isHolding();
    }

    public void toggleHold() {
        pedal.setHolding(!pedal.isHolding());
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

    private static ToggleButton toggle(String name, String help, Consumer<Boolean> onChange) {
        ToggleButton button = new ToggleButton(name);
        button.setTooltip(Controls.tooltip(help));
        button.setFocusTraversable(false);
        button.setMinWidth(USE_PREF_SIZE);
        button.setOnAction(event -> onChange.accept(button.isSelected()));
        return button;
    }

    /** On any instrument's thread. */
    private void heard(int status, int data1, int data2) {
        pedal.onMidi(status, data1, data2);
        wheels.onMidi(status, data1, data2);
        if (status == Midi.RESET || (Midi.command(status) == Midi.CONTROL_CHANGE && data1 == Midi.ALL_NOTES_OFF)) {
            Platform.runLater(() -> holdsNote.set(false));
        }
    }
}
