package isochron.app.editor.window;

import isochron.app.editor.model.Change;
import isochron.app.editor.model.Drone;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.VoiceEdits;
import isochron.app.editor.theme.Controls;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Says over the canvas that an oscillator has no envelope, and offers one. */
final class DroneBanner extends HBox {
    private final VoiceEdits voices;
    private final Label text = Controls.paragraph("");

    /** The paths of the oscillators that the user wants as they are. */
    private final Set<String> dismissed = new HashSet<>();

    DroneBanner(PatchEditor editor) {
        voices = editor.voices();
        getChildren()
                .addAll(
                        new FontIcon(Feather.ALERT_TRIANGLE),
                        text,
                        Controls.button(
                                VoiceEdits.ADD_ENVELOPE, () -> drone().ifPresent(voices::addEnvelope), "accent"),
                        Controls.iconButton(Feather.X, "Leave it as it is", this::dismiss));
        getChildren().forEach(child -> child.setFocusTraversable(false));
        getStyleClass().addAll("toast", "warning");
        setMaxHeight(USE_PREF_SIZE);
        setVisible(false);
        StackPane.setAlignment(this, Pos.TOP_CENTER);
        StackPane.setMargin(this, new Insets(8));
        editor.addListener(change -> {
            if (change == Change.OPENED) {
                dismissed.clear();
            }
            if (change != Change.KNOBS) {
                refresh();
            }
        });
    }

    private Optional<Drone> drone() {
        return voices.drones().stream()
                .filter(drone -> !dismissed.contains(drone.oscillator().path()) && voices.canAddEnvelope(drone))
                .findFirst();
    }

    private void dismiss() {
        voices.drones().forEach(drone -> dismissed.add(drone.oscillator().path()));
        refresh();
    }

    private void refresh() {
        Optional<Drone> drone = drone();
        setVisible(drone.isPresent());
        drone.ifPresent(found -> text.setText(found.title() + " has no envelope, so its notes never end."));
    }
}
