package isochron.app.editor.text;

import isochron.api.TextLanguage;
import isochron.app.editor.card.PseudoClasses;
import isochron.app.editor.theme.Controls;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.scene.AccessibleAttribute;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.IndexRange;
import javafx.scene.control.Label;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.model.StyleSpansBuilder;

/** The text itself: in a fixed-width font, in colours, with line numbers, and with its error and remarks marked in place. */
final class CodeField extends CodeArea {
    /** A place in the text, counted from 1. Column 0 is the whole line. */
    record Mark(int line, int column, boolean isError) {}

    private static final Pattern TOKEN = Pattern.compile("\\\\?[\\p{L}\\p{N}][\\p{L}\\p{N}\\p{M}_]*|\\X");

    private final Function<String, List<TextLanguage.Span>> highlighter;
    private final IntegerProperty errorLine = new SimpleIntegerProperty();
    private List<Mark> marks = List.of();
    private boolean isPastingWhole;

    CodeField(Function<String, List<TextLanguage.Span>> highlighter) {
        this.highlighter = highlighter;
        setWrapText(true);
        setAccessibleRole(AccessibleRole.TEXT_AREA);
        setParagraphGraphicFactory(index -> lineNumber(index + 1));
        setContextMenu(new ContextMenu(
                Controls.menuItem("Cut", this::cut),
                Controls.menuItem("Copy", this::copy),
                Controls.menuItem("Paste", this::paste),
                Controls.menuItem("Select all", this::selectAll)));
    }

    /** Shows a text, unless it has it already but for the kind of line ends. The caret keeps its place if it can. */
    void show(String text) {
        if (!has(text)) {
            int caret = getCaretPosition();
            replaceText(text);
            moveTo(Math.min(caret, getLength()));
        }
    }

    boolean has(String text) {
        return text.replaceAll("\\r\\n?", "\n").equals(getText());
    }

    /** Whether the change that is under way is a paste in place of all the text. */
    boolean isPastingWhole() {
        return isPastingWhole;
    }

    /** Colours the text afresh, and marks these places in it. */
    void mark(List<Mark> places) {
        marks = places;
        errorLine.set(places.stream()
                .filter(Mark::isError)
                .mapToInt(Mark::line)
                .findFirst()
                .orElse(0));
        restyle();
    }

    /** Selects what is at a place. */
    void goTo(Mark place) {
        IndexRange range = range(place);
        selectRange(range.getStart(), range.getEnd());
        requestFollowCaret();
        requestFocus();
    }

    @Override
    public void paste() {
        isPastingWhole = getText().strip().equals(getSelectedText().strip());
        try {
            super.paste();
        } finally {
            isPastingWhole = false;
        }
    }

    @Override
    public Object queryAccessibleAttribute(AccessibleAttribute attribute, Object... parameters) {
        return switch (attribute) {
            case TEXT -> getText();
            case EDITABLE -> isEditable();
            case CARET_OFFSET -> getCaretPosition();
            case SELECTION_START -> getSelection().getStart();
            case SELECTION_END -> getSelection().getEnd();
            default -> super.queryAccessibleAttribute(attribute, parameters);
        };
    }

    private void restyle() {
        StyleSpansBuilder<Collection<String>> styles = new StyleSpansBuilder<>();
        int done = 0;
        for (TextLanguage.Span span : highlighter.apply(getText())) {
            if (span.start() >= done && span.end() > span.start() && span.end() <= getLength()) {
                styles.add(List.of(), span.start() - done);
                styles.add(List.of(CodeText.styleClass(span)), span.end() - span.start());
                done = span.end();
            }
        }
        setStyleSpans(0, styles.add(List.of(), getLength() - done).create());
        for (Mark mark : marks) {
            IndexRange range = range(mark);
            String styleClass = mark.isError() ? "code-error" : "code-remark";
            setStyleSpans(
                    range.getStart(),
                    getStyleSpans(range)
                            .mapStyles(style -> Stream.concat(style.stream(), Stream.of(styleClass))
                                    .toList()));
        }
    }

    /** The word or the sign at a place; beyond the end of a line, its last character. */
    private IndexRange range(Mark place) {
        int paragraph = Math.max(0, Math.min(place.line(), getParagraphs().size()) - 1);
        String line = getText(paragraph);
        int start = getAbsolutePosition(paragraph, 0);
        if (place.column() == 0 || line.isEmpty()) {
            return new IndexRange(start, start + line.length());
        }
        int from = Math.min(place.column(), line.length()) - 1;
        from -= from > 0 && Character.isLowSurrogate(line.charAt(from)) ? 1 : 0;
        Matcher token = TOKEN.matcher(line).region(from, line.length());
        return new IndexRange(start + from, start + (token.lookingAt() ? token.end() : line.length()));
    }

    private Node lineNumber(int line) {
        Label number = Controls.label(String.valueOf(line), "lineno");
        // Bound, and so held weakly: the area makes and drops these as it scrolls.
        BooleanProperty isWrong = new SimpleBooleanProperty();
        isWrong.subscribe(wrong -> number.pseudoClassStateChanged(PseudoClasses.INVALID, wrong));
        isWrong.bind(errorLine.isEqualTo(line));
        number.setUserData(isWrong);
        return number;
    }
}
