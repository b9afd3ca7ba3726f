package isochron.app.editor.dialog;

import isochron.app.editor.theme.Controls;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;

/** Rows of a name and a control, under headings. */
final class Form extends GridPane {
    private static final double NAME_WIDTH = 104;

    Form() {
        getStyleClass().add("form");
        ColumnConstraints controls = new ColumnConstraints(0, 0, Double.MAX_VALUE);
        controls.setHgrow(Priority.ALWAYS);
        getColumnConstraints().addAll(new ColumnConstraints(NAME_WIDTH), controls);
    }

    void heading(String text) {
        add(Controls.label(text, "section-title"), 0, getRowCount(), 2, 1);
    }

    void row(String name, Region control) {
        Label label = Controls.label(name, "muted");
        label.setLabelFor(control);
        control.setAccessibleText(name);
        control.setMaxWidth(Double.MAX_VALUE);
        addRow(getRowCount(), label, control);
    }

    /** A message under the last control. */
    void message(Label text) {
        add(text, 1, getRowCount());
    }
}
