package isochron.app.editor.dialog;

import isochron.app.editor.session.Question;
import isochron.app.editor.session.Question.Answer;
import isochron.app.editor.session.Question.Role;
import isochron.app.editor.theme.Controls;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.value.ChangeListener;
import javafx.geometry.Bounds;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Shows sheets over the editor, the latest on top. The focus stays in that one; the sound goes on, and the keys play. */
public final class Sheets extends StackPane {
    private static final double QUESTION_WIDTH = 460;

    private final List<Node> cards = new ArrayList<>();

    public Sheets() {
        getStyleClass().add("sheets");
        setMinSize(0, 0);
        setVisible(false);
        ChangeListener<Node> keepFocus = (property, old, owner) -> {
            if (isVisible() && !holds(owner)) {
                Platform.runLater(this::focusTop);
            }
        };
        sceneProperty().addListener(added -> getScene().focusOwnerProperty().addListener(keepFocus));
    }

    /** A question that is already being asked, as when the window's close button is pressed twice, takes its place. */
    public void ask(Question question) {
        cards.removeIf(card -> question.title().equals(card.getAccessibleText()));
        show(new Sheet(
                question.title(), Controls.paragraph(question.text(), "muted"), QUESTION_WIDTH, question.answers()));
    }

    public void show(Sheet sheet) {
        VBox card = new VBox();
        HBox buttons = new HBox();
        buttons.getStyleClass().add("sheet-buttons");
        sheet.answers().forEach(answer -> buttons.getChildren().add(button(answer, card)));
        ScrollPane body = new ScrollPane(sheet.content());
        body.setFitToWidth(true);
        body.setMinHeight(0);
        body.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        // A scroll pane would ask its content for a height without saying how wide it is.
        body.prefViewportHeightProperty()
                .bind(sheet.content().layoutBoundsProperty().map(Bounds::getHeight));
        card.getChildren().addAll(Controls.label(sheet.title(), "heading"), body, buttons);
        card.getStyleClass().add("sheet-card");
        card.setMaxSize(sheet.width(), USE_PREF_SIZE);
        card.setAccessibleRole(AccessibleRole.DIALOG);
        card.setAccessibleText(sheet.title());
        card.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            answerTo(event, sheet).ifPresent(answer -> {
                event.consume();
                choose(answer, card);
            });
        });
        cards.add(card);
        showTop();
    }

    private static Optional<Answer> answerTo(KeyEvent event, Sheet sheet) {
        boolean isEnter = event.getCode() == KeyCode.ENTER && !(event.getTarget() instanceof TextArea);
        if (!isEnter && event.getCode() != KeyCode.ESCAPE) {
            return Optional.empty();
        }
        Role role = isEnter ? Role.USUAL : Role.CANCEL;
        return sheet.answers().stream().filter(answer -> answer.role() == role).findFirst();
    }

    private Button button(Answer answer, Node card) {
        Button button = Controls.button(answer.label(), () -> choose(answer, card));
        switch (answer.role()) {
            case USUAL -> button.getStyleClass().add("accent");
            case RISKY -> button.getStyleClass().add("risky");
            case CANCEL -> {}
        }
        return button;
    }

    private void choose(Answer answer, Node card) {
        if (cards.remove(card)) {
            showTop();
            answer.action().run();
        }
    }

    private void showTop() {
        setVisible(!cards.isEmpty());
        if (cards.isEmpty()) {
            getChildren().clear();
        } else {
            getChildren().setAll(cards.get(cards.size() - 1));
            applyCss();
            layout(); // Gives the content its height, so that the sheet does not jump after its first frame.
            focusTop();
        }
    }

    private void focusTop() {
        if (isVisible() && !holds(getScene().getFocusOwner())) {
            Node card = getChildren().get(0);
            Node field = card.lookup(".text-field");
            (field != null ? field : card).requestFocus();
        }
    }

    private boolean holds(@Nullable Node node) {
        return node != null && (getChildren().contains(node) || holds(node.getParent()));
    }
}
