package isochron.app.editor.keyboard;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ComboBoxBase;
import javafx.scene.control.Spinner;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** Plays notes from two rows of the computer's keys, and works the wheels and the pedal, except while the user types. */
final class ComputerKeys {
    private static final double MOD_STEP = 1.0 / 8;

    private final HeldNotes heldNotes;
    private final Wheels wheels;
    private final Pedal pedal;
    private final Supplier<KeyLayout> layout;
    private final Consumer<KeyboardShift> onShift;
    private final Set<KeyCode> down = EnumSet.noneOf(KeyCode.class);

    ComputerKeys(
            HeldNotes heldNotes,
            Wheels wheels,
            Pedal pedal,
            Supplier<KeyLayout> layout,
            Consumer<KeyboardShift> onShift) {
        this.heldNotes = heldNotes;
        this.wheels = wheels;
        this.pedal = pedal;
        this.layout = layout;
        this.onShift = onShift;
    }

    void listenTo(Stage stage) {
        Scene scene = stage.getScene();
        scene.addEventFilter(KeyEvent.KEY_PRESSED, event -> pressed(event, scene));
        scene.addEventFilter(KeyEvent.KEY_RELEASED, event -> released(event.getCode()));
        // The release of a key goes to whoever has the focus by then.
        stage.focusedProperty().addListener(changed -> {
            if (!stage.isFocused()) {
                releaseAll();
            }
        });
        scene.focusOwnerProperty().addListener(changed -> {
            if (takesText(scene.getFocusOwner())) {
                releaseAll();
            }
        });
    }

    private void released(KeyCode key) {
        if (down.remove(key)) {
            followHeldKeys(key);
        }
        heldNotes.release(key);
    }

    private void releaseAll() {
        List.copyOf(down).forEach(this::released);
        heldNotes.releaseAll();
    }

    private void pressed(KeyEvent event, Scene scene) {
        KeyCode key = event.getCode();
        if (key == KeyCode.META || key == KeyCode.COMMAND) {
            releaseAll(); // macOS reports no release of a letter while Command is down.
        }
        if (event.isControlDown() || event.isMetaDown() || event.isAltDown() || takesText(scene.getFocusOwner())) {
            return;
        }
        if (key == KeyCode.DIGIT3 || key == KeyCode.DIGIT4) {
            wheels.setMod(wheels.mod() + (key == KeyCode.DIGIT3 ? -MOD_STEP : MOD_STEP));
        }
        if (!down.add(key)) {
            return; // The system repeats a key that is held.
        }
        followHeldKeys(key);
        if (key == KeyCode.DIGIT5) {
            pedal.setHolding(!pedal.isHolding());
        }
        layout.get().shiftOf(key).ifPresent(onShift);
        int semitones = layout.get().semitonesOf(key);
        if (semitones >= 0) {
            heldNotes.press(key, heldNotes.baseNote() + semitones, heldNotes.velocity());
        }
    }

    /** The pitch wheel and the pedal stay moved for as long as their keys are down. */
    private void followHeldKeys(KeyCode changed) {
        if (changed == KeyCode.DIGIT1 || changed == KeyCode.DIGIT2) {
            wheels.setBend((down.contains(KeyCode.DIGIT2) ? 1 : 0) - (down.contains(KeyCode.DIGIT1) ? 1 : 0));
        } else if (changed == KeyCode.SPACE) {
            pedal.setSustaining(down.contains(KeyCode.SPACE));
        }
    }

    private static boolean takesText(@Nullable Node node) {
        if (node instanceof TextInputControl text) {
            return text.isEditable();
        }
        return (node != null && node.getAccessibleRole() == AccessibleRole.TEXT_AREA)
                || (node instanceof ComboBoxBase<?> box && box.isEditable())
                || (node instanceof Spinner<?> spinner && spinner.isEditable());
    }
}
