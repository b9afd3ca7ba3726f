package isochron.app.editor.keyboard;

import static javafx.scene.input.KeyCode.*;

import java.util.List;
import javafx.beans.InvalidationListener;
import javafx.beans.WeakInvalidationListener;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ComboBoxBase;
import javafx.scene.control.Spinner;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.PopupWindow;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** Plays notes from two rows of the computer's keys, except while the user types. */
final class ComputerKeys {
    /** A key for each semitone from C up: the home row is the white keys. */
    static final List<KeyCode> ROW = List.of(A, W, S, E, D, F, T, G, Y, H, U, J, K, O, L, P, SEMICOLON);

    private final Fingers fingers;
    private final Runnable onShift;

    ComputerKeys(Fingers fingers, Runnable onShift) {
        this.fingers = fingers;
        this.onShift = onShift;
    }

    void listenTo(Stage stage) {
        Scene scene = stage.getScene();
        scene.addEventFilter(KeyEvent.KEY_PRESSED, event -> pressed(event, scene));
        scene.addEventFilter(KeyEvent.KEY_RELEASED, event -> fingers.release(event.getCode()));
        // The release of a key goes to whoever has the focus by then.
        stage.focusedProperty().addListener(changed -> {
            if (!stage.isFocused()) {
                fingers.releaseAll();
            }
        });
        scene.focusOwnerProperty().addListener(changed -> {
            if (takesText(scene.getFocusOwner())) {
                fingers.releaseAll();
            }
        });
        // A popup takes the keys without taking the focus.
        Window.getWindows().addListener(new WeakInvalidationListener(releaseForPopups));
    }

    private final InvalidationListener releaseForPopups = changed -> {
        if (Window.getWindows().stream().anyMatch(ComputerKeys::isTypedInto)) {
            releaseAll();
        }
    };

    private void releaseAll() {
        fingers.releaseAll();
    }

    private static boolean isTypedInto(Window window) {
        return window instanceof PopupWindow && takesText(window.getScene().getFocusOwner());
    }

    private void pressed(KeyEvent event, Scene scene) {
        KeyCode key = event.getCode();
        if (key == META || key == COMMAND) {
            fingers.releaseAll(); // macOS reports no release of a letter while Command is down.
        }
        if (event.isControlDown()
                || event.isMetaDown()
                || event.isAltDown()
                || takesText(scene.getFocusOwner())
                || Window.getWindows().stream().anyMatch(ComputerKeys::isTypedInto)) {
            return;
        }
        switch (key) {
            case Z -> fingers.shiftOctave(-1);
            case X -> fingers.shiftOctave(1);
            case C -> fingers.shiftVelocity(-1);
            case V -> fingers.shiftVelocity(1);
            default -> {
                if (ROW.contains(key) && !fingers.isDown(key)) {
                    fingers.press(key, fingers.baseNote() + ROW.indexOf(key), fingers.velocity());
                }
                return;
            }
        }
        onShift.run();
    }

    private static boolean takesText(@Nullable Node node) {
        return (node instanceof TextInputControl text && text.isEditable())
                || (node instanceof ComboBoxBase<?> box && box.isEditable())
                || (node instanceof Spinner<?> spinner && spinner.isEditable());
    }
}
