package isochron.app.editor.canvas;

import isochron.app.editor.card.CardNodes;
import isochron.app.editor.card.PseudoClasses;
import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.NoteShape;
import isochron.app.editor.model.PatchEditor;
import isochron.engine.patch.Note;
import isochron.engine.patch.Position;
import javafx.event.Event;
import javafx.geometry.VPos;
import javafx.scene.AccessibleRole;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseEvent;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;

/** A note on the canvas. While it is being written, every keystroke goes into the patch. */
final class NoteView extends Group {
    private static final double EDITING_ROOM = 40;

    private final PatchEditor editor;
    private final int index;
    private final Rectangle paper = CardNodes.rounded(new Box(0, 0, 0, 0), 8, "note-paper");
    private final Text text = CardNodes.styled(new Text(NoteShape.PADDING, NoteShape.PADDING, ""), "note-text");
    private Position corner = new Position(0, 0);
    private @Nullable TextArea area;

    NoteView(PatchEditor editor, int index) {
        this.editor = editor;
        this.index = index;
        getStyleClass().add("note");
        setAutoSizeChildren(false);
        setAccessibleRole(AccessibleRole.TEXT);
        text.setTextOrigin(VPos.TOP);
        text.layoutBoundsProperty().addListener((property, was, now) -> fit());
        getChildren().addAll(paper, text);
    }

    void show(Note note) {
        corner = note.at();
        shift(0, 0);
        paper.setWidth(NoteShape.width(note));
        text.setWrappingWidth(paper.getWidth() - 2 * NoteShape.PADDING);
        text.setText(note.text());
        setAccessibleText("Note: " + note.text());
        if (area != null && !area.getText().equals(note.text())) {
            area.setText(note.text());
        }
        fit();
    }

    void shift(double dx, double dy) {
        setTranslateX(corner.x() + dx);
        setTranslateY(corner.y() + dy);
    }

    void setSelected(boolean isSelected) {
        paper.pseudoClassStateChanged(PseudoClasses.SELECTED, isSelected);
    }

    Box box() {
        return new Box(getTranslateX(), getTranslateY(), paper.getWidth(), paper.getHeight());
    }

    /** Opens the note for writing. Escape gives the focus to {@code next}. A note that is left empty is removed. */
    void write(Node next) {
        if (area != null) {
            return;
        }
        TextArea opened = CardNodes.styled(new TextArea(text.getText()), "note-editor");
        area = opened;
        opened.setWrapText(true);
        opened.setAccessibleText("Text of the note");
        opened.setPromptText("Write a note");
        opened.addEventHandler(MouseEvent.ANY, Event::consume);
        opened.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                event.consume();
                next.requestFocus();
            }
        });
        getChildren().add(opened);
        fit();
        opened.applyCss();
        opened.requestFocus();
        opened.end();
        opened.textProperty().addListener((property, was, now) -> editor.notes().write(index, now));
        opened.focusedProperty().addListener((property, was, hasFocus) -> {
            if (!hasFocus && getScene() != null && !opened.equals(getScene().getFocusOwner())) {
                close(opened);
            }
        });
    }

    private void close(TextArea opened) {
        area = null;
        getChildren().remove(opened);
        fit();
        editor.notes().finish(index);
    }

    private void fit() {
        paper.setHeight(Math.ceil(
                text.getLayoutBounds().getHeight() + 2 * NoteShape.PADDING + (area == null ? 0 : EDITING_ROOM)));
        text.setVisible(area == null);
        if (area != null) {
            area.resizeRelocate(0, 0, paper.getWidth(), paper.getHeight());
        }
    }
}
