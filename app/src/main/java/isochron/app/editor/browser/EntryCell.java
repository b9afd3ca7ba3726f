package isochron.app.editor.browser;

import isochron.app.editor.theme.Controls;
import isochron.app.editor.theme.Theme;
import java.util.Locale;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Draws an entry, or the heading of a group. */
final class EntryCell extends ListCell<EntryCell.Row> {
    private static final PseudoClass OPEN = PseudoClass.getPseudoClass("open");

    /** More than a tooltip can usefully show. */
    private static final int LONGEST_TEXT = 600;

    /** A heading if it has no entry. */
    record Row(String group, @Nullable BrowserEntry entry, boolean isOpen) {}

    EntryCell() {
        setPrefWidth(0); // As wide as the list, never as its text.
    }

    @Override
    protected void updateItem(@Nullable Row row, boolean isEmpty) {
        super.updateItem(row, isEmpty);
        BrowserEntry entry = row == null ? null : row.entry();
        pseudoClassStateChanged(OPEN, row != null && row.isOpen());
        setMouseTransparent(entry == null);
        setAccessibleText(row == null ? null : entry == null ? row.group() : entry.name());
        setTooltip(entry == null || details(entry).isEmpty() ? null : Controls.tooltip(details(entry)));
        if (row == null) {
            setGraphic(null);
        } else if (entry == null) {
            setGraphic(Controls.label(row.group().toUpperCase(Locale.ROOT), "section-title", "group"));
        } else {
            setGraphic(entry.isPatch() ? patch(entry) : module(entry));
        }
    }

    private static Node patch(BrowserEntry entry) {
        VBox lines = new VBox(Controls.label(line(entry.name()), "strong"));
        if (!entry.description().isBlank()) {
            Label description = Controls.label(line(entry.description()), "caption", "description");
            lines.getChildren().add(description);
        }
        lines.getStyleClass().add("patch-entry");
        return lines;
    }

    private static Node module(BrowserEntry entry) {
        Region mark = new Region();
        mark.getStyleClass().add("mark");
        HBox line = new HBox(mark, new Label(line(entry.name())));
        line.getStyleClass().add("module-entry");
        if (entry.target() instanceof BrowserEntry.NewModule module) {
            line.getStyleClass().add(Theme.styleClass(module.addable().spec().category()));
        }
        return line;
    }

    private static String details(BrowserEntry entry) {
        return (line(entry.description()) + "\n\n" + line(String.join(" · ", entry.tags()))).strip();
    }

    private static String line(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST_TEXT)).replaceAll("\\s+", " ");
    }
}
