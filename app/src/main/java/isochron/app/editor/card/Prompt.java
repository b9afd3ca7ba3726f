package isochron.app.editor.card;

import isochron.app.editor.layout.CardShape;
import isochron.app.editor.theme.Controls;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** A field that opens over a control to take one line. Enter or a click elsewhere accepts it, and Escape does not. */
public final class Prompt extends VBox {
    /** The style class of a pane in which the prompts of all controls within it open. */
    public static final String HOST = "prompt-host";

    private static final double WIDTH = 184;
    private static final double MARGIN = 4;

    private final Pane host;
    private final Point2D centre;
    private final @Nullable Node focused;
    private final TextField field = new TextField();
    private final Label caption = Controls.paragraph("", "caption");

    private Prompt(Pane host, Point2D centre) {
        this.host = host;
        this.centre = centre;
        focused = host.getScene().getFocusOwner();
        getStyleClass().add("prompt");
        setManaged(false);
        getChildren().addAll(field, caption);
    }

    /**
     * Opens a prompt over the top of a node.
     *
     * @param answer takes the text, or returns an objection that keeps the prompt open
     */
    public static void open(Node anchor, String question, String text, Function<String, Optional<String>> answer) {
        for (Node node = anchor; node != null; node = node.getParent()) {
            if (node instanceof Pane host && node.getStyleClass().contains(HOST)) {
                Bounds over = host.sceneToLocal(anchor.localToScene(anchor.getLayoutBounds()));
                double y = Math.min(over.getCenterY(), over.getMinY() + CardShape.HEADER / 2);
                new Prompt(host, new Point2D(over.getCenterX(), y)).ask(question, text, answer);
                return;
            }
        }
    }

    /** Closes a pane's prompts unanswered, as when what they ask about has gone. */
    public static void dismiss(Pane host) {
        List.copyOf(host.getChildren()).forEach(child -> {
            if (child instanceof Prompt prompt) {
                prompt.close();
            }
        });
    }

    private void ask(String question, String text, Function<String, Optional<String>> answer) {
        field.setText(text);
        field.setAccessibleText(question);
        field.setOnAction(event -> {
            event.consume();
            answer.apply(field.getText()).ifPresentOrElse(this::refuse, this::close);
        });
        field.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                event.consume();
                close();
            }
        });
        host.getChildren().add(this);
        explain(question);
        field.requestFocus();
        field.selectAll();
        field.focusedProperty().addListener((property, was, hasFocus) -> {
            if (!hasFocus && isVisible()) {
                close();
                if (!field.getText().equals(text) && !getPseudoClassStates().contains(PseudoClasses.INVALID)) {
                    answer.apply(field.getText()).ifPresent(this::refuse);
                }
            }
        });
        field.textProperty().addListener(change -> pseudoClassStateChanged(PseudoClasses.INVALID, false));
    }

    private void refuse(String reason) {
        pseudoClassStateChanged(PseudoClasses.INVALID, true);
        explain(reason);
    }

    private void explain(String words) {
        caption.setText(words);
        applyCss();
        double height = prefHeight(WIDTH);
        resizeRelocate(
                within(centre.getX() - WIDTH / 2, host.getWidth() - WIDTH),
                within(centre.getY() - field.prefHeight(WIDTH) / 2 - MARGIN, host.getHeight() - height),
                WIDTH,
                height);
    }

    private static double within(double place, double most) {
        return Math.rint(Math.max(MARGIN, Math.min(most - MARGIN, place)));
    }

    private void close() {
        boolean hadFocus = field.isFocused();
        setVisible(false);
        if (hadFocus && focused != null) {
            focused.requestFocus();
        }
        host.getChildren().remove(this);
    }
}
