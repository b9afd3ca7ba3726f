package isochron.app.editor.dialog;

import isochron.app.editor.session.Message;
import isochron.app.editor.theme.Controls;
import java.util.Locale;
import javafx.animation.PauseTransition;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Messages that float over the canvas. They never take the focus; a failure stays until it is dismissed. */
public final class Toasts extends VBox {
    private static final int MAX_SHOWN = 3;
    private static final int LONGEST_TEXT = 500;
    private static final Duration MIN_SHOWN = Duration.seconds(3);

    /** Slow reading: 15 characters a second. */
    private static final Duration PER_CHARACTER = Duration.millis(66);

    public Toasts() {
        getStyleClass().add("toasts");
        setFillWidth(false);
        setPickOnBounds(false);
    }

    public void show(Message message) {
        HBox toast = toast(message);
        getChildren().removeIf(old -> message.equals(old.getUserData()));
        if (getChildren().size() >= MAX_SHOWN) {
            Node first = getChildren().get(0);
            getChildren()
                    .remove(getChildren().stream()
                            .filter(old -> !isFailure(old))
                            .findFirst()
                            .orElse(first));
        }
        getChildren().add(toast);
        if (message.severity() != Message.Severity.FAILURE) {
            int length = Math.min(LONGEST_TEXT, message.text().length());
            PauseTransition reading = new PauseTransition(MIN_SHOWN.add(PER_CHARACTER.multiply(length)));
            reading.setOnFinished(event -> {
                if (toast.isHover()) {
                    reading.playFromStart();
                } else {
                    getChildren().remove(toast);
                }
            });
            reading.play();
        }
    }

    /** For when the user has moved on: "not saved" must not outlast a save that worked. */
    public void dismissFailures() {
        getChildren().removeIf(Toasts::isFailure);
    }

    private static boolean isFailure(Node toast) {
        return toast.getStyleClass().contains("failure");
    }

    private HBox toast(Message message) {
        String whole = message.text();
        Label text = Controls.paragraph(
                whole.length() > LONGEST_TEXT ? whole.substring(0, LONGEST_TEXT) + "…" : whole, "toast-text");
        HBox.setHgrow(text, Priority.ALWAYS);
        FontIcon icon = new FontIcon(
                switch (message.severity()) {
                    case NEWS -> Feather.INFO;
                    case WARNING -> Feather.ALERT_TRIANGLE;
                    case FAILURE -> Feather.ALERT_OCTAGON;
                });
        HBox toast = new HBox(icon, text);
        Button dismiss =
                Controls.iconButton(Feather.X, "Dismiss", () -> getChildren().remove(toast));
        dismiss.setFocusTraversable(false);
        toast.getChildren().add(dismiss);
        toast.getStyleClass().addAll("toast", message.severity().name().toLowerCase(Locale.ROOT));
        toast.setUserData(message);
        return toast;
    }
}
