package isochron.app.editor.window;

import isochron.app.editor.dialog.Sheet;
import isochron.app.editor.keyboard.KeyLayout;
import isochron.app.editor.keyboard.KeyboardShift;
import isochron.app.editor.theme.Controls;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** The sheets of the Help menu. */
final class Help {
    /** A heading, or a gesture and what it does. */
    private static final String GESTURES = """
            Canvas
            Double-click, or Tab | Add a module
            Drag the background | Select with a box
            Scroll, or Space and drag | Pan
            $SHORTCUT and scroll | Zoom round the pointer
            Arrows; with Alt | Move; select the next module
            Paste an equation | Make a voice of it
            Escape | Cancel, deselect, leave
            Cables
            Drag from a port | Connect it to another
            Drop on a knob | Modulate the knob
            Drop on the background | Add a module, connected
            Drag an end away | Move or remove the cable
            Click a cable | Show its gain
            Knobs
            Drag | Turn; with Shift, finely
            Double-click | Type 440, 1.2k, A4 or 3/2
            Alt-click | Reset
            Right-click | Add to the panel, MIDI learn
            Loops
            Drag, double-click | Move, add or remove a point
            """;

    private static final double KEYS_WIDTH = 920;
    private static final double ABOUT_WIDTH = 460;

    private Help() {}

    static Sheet keys(Commands commands, KeyLayout layout) {
        GridPane gestures = table();
        heading(gestures, "Playing");
        row(gestures, layout.whiteKeys(), "White keys, from C");
        row(gestures, layout.blackKeys(), "Black keys");
        row(
                gestures,
                layout.keyOf(KeyboardShift.OCTAVE_DOWN) + "  " + layout.keyOf(KeyboardShift.OCTAVE_UP),
                "Octave down, up");
        row(gestures, layout.keyOf(KeyboardShift.SOFTER) + "  " + layout.keyOf(KeyboardShift.LOUDER), "Softer, louder");
        row(gestures, "1  2", "Bend down, up");
        row(gestures, "3  4", "Mod wheel down, up");
        row(gestures, "Space; 5", "Sustain; Hold");
        String shortcutKey = System.getProperty("os.name").startsWith("Mac") ? "Command" : "Ctrl";
        GESTURES.replace("$SHORTCUT", shortcutKey)
                .lines()
                .map(line -> line.split(" \\| ", -1))
                .forEach(cells -> {
                    if (cells.length == 1) {
                        heading(gestures, cells[0]);
                    } else {
                        row(gestures, cells[0], cells[1]);
                    }
                });
        GridPane first = table();
        GridPane second = table();
        for (Commands.Section section : commands.sections()) {
            GridPane column = List.of("File", "Play").contains(section.title()) ? first : second;
            heading(column, section.title());
            section.actions().forEach(action -> {
                KeyCombination shortcut = action.shortcut();
                if (shortcut != null) {
                    row(column, shortcut.getDisplayText(), action.name().replace("…", ""));
                }
            });
        }
        return Sheet.closable("Keys and gestures", new HBox(24, gestures, first, second), KEYS_WIDTH);
    }

    static Sheet about() {
        String version = Objects.requireNonNullElse(Help.class.getPackage().getImplementationVersion(), "");
        return Sheet.closable(
                ("Isochron " + version).strip(),
                new VBox(
                        12,
                        Controls.paragraph("A modular synthesizer in which a differential equation is an oscillator "
                                + "that plays in tune."),
                        Controls.paragraph(
                                "Java " + Runtime.version() + ", JavaFX " + System.getProperty("javafx.version")
                                        + ". Set in Inter and DejaVu Sans Mono, with Feather icons, AtlantaFX and RichTextFX.",
                                "caption")),
                ABOUT_WIDTH);
    }

    private static GridPane table() {
        GridPane table = new GridPane();
        table.getStyleClass().add("help-table");
        return table;
    }

    private static void heading(GridPane table, String text) {
        table.add(Controls.label(text.toUpperCase(Locale.ROOT), "section-title"), 0, table.getRowCount(), 2, 1);
    }

    private static void row(GridPane table, String input, String effect) {
        Label name = Controls.label(input, "strong");
        name.setMinWidth(Region.USE_PREF_SIZE);
        table.addRow(table.getRowCount(), name, Controls.paragraph(effect, "muted"));
    }
}
