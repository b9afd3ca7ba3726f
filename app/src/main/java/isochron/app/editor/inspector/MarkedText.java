package isochron.app.editor.inspector;

import isochron.app.editor.card.CardNodes;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.scene.Group;
import javafx.scene.control.IndexRange;
import javafx.scene.control.TextArea;
import javafx.scene.layout.StackPane;
import javafx.scene.shape.Path;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;

/** A text area that grows with its text, and can mark a place in it. JavaFX styles no ranges, so the mark lies on top. */
final class MarkedText extends StackPane {
    private static final double LOWEST = 56;
    private static final double HIGHEST = 320;

    /** The area's padding and border, and a little to spare so that no scroll bar flickers. */
    private static final double FRAME = 24;

    final TextArea area = new TextArea();

    private final Path mark = CardNodes.styled(new Path(), "text-mark");
    private @Nullable Text letters;
    private IndexRange marked = new IndexRange(0, 0);

    MarkedText() {
        area.setWrapText(true);
        area.setPrefHeight(LOWEST);
        mark.setManaged(false);
        mark.setMouseTransparent(true);
        getChildren().addAll(area, mark);
    }

    /** A text as a text area holds it, which is without control characters. */
    static String shown(String text) {
        return text.replaceAll("[\\x00-\\x08\\x0B-\\x1F\\x7F]", "");
    }

    /** Marks the word at a line and column that count from 1, a whole line for column 0, or nothing for line 0. */
    void mark(int line, int column) {
        marked = line == 0 ? new IndexRange(0, 0) : range(area.getText(), line, column);
        drawMark();
    }

    void goToMark() {
        area.requestFocus();
        area.selectRange(marked.getStart(), marked.getEnd());
    }

    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        if (letters == null) {
            area.lookupAll(".text").stream()
                    .filter(node -> node instanceof Text && node.getParent() instanceof Group)
                    .findFirst()
                    .ifPresent(node -> follow((Text) node));
        }
    }

    private void follow(Text found) {
        letters = found;
        found.layoutBoundsProperty().addListener((property, was, now) -> Platform.runLater(this::fit));
        found.localToSceneTransformProperty().addListener((property, was, now) -> Platform.runLater(this::drawMark));
        Platform.runLater(this::fit);
    }

    private void fit() {
        if (letters != null && letters.getWrappingWidth() > 0) {
            area.setPrefHeight(Math.max(
                    LOWEST,
                    Math.min(HIGHEST, Math.ceil(letters.getLayoutBounds().getHeight()) + FRAME)));
            drawMark();
        }
    }

    private void drawMark() {
        if (letters == null
                || marked.getLength() == 0
                || marked.getEnd() > letters.getText().length()) {
            mark.getElements().clear();
            return;
        }
        Point2D origin = sceneToLocal(letters.localToScene(0, 0));
        mark.getElements().setAll(letters.rangeShape(marked.getStart(), marked.getEnd()));
        mark.setTranslateX(origin.getX());
        mark.setTranslateY(origin.getY());
        mark.setVisible(getLayoutBounds().contains(mark.getBoundsInParent()));
    }

    private static IndexRange range(String text, int line, int column) {
        int start = 0;
        for (int i = 1; i < line && text.indexOf('\n', start) >= 0; i++) {
            start = text.indexOf('\n', start) + 1;
        }
        int lineEnd = text.indexOf('\n', start) < 0 ? text.length() : text.indexOf('\n', start);
        if (column == 0 || start == lineEnd) {
            return new IndexRange(start, lineEnd);
        }
        int from = Math.min(start + column - 1, lineEnd - 1);
        int to = from + 1;
        while (to < lineEnd
                && Character.isLetterOrDigit(text.charAt(from))
                && Character.isLetterOrDigit(text.charAt(to))) {
            to++;
        }
        return new IndexRange(from, to);
    }
}
