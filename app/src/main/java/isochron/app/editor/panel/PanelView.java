package isochron.app.editor.panel;

import isochron.app.editor.card.Prompt;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.model.Change;
import isochron.app.editor.model.PanelEdits;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.theme.Controls;
import isochron.engine.patch.Note;
import isochron.engine.patch.Patch;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The panel, in a column beside the canvas or across the window. It follows the patch only while it is in the scene. */
public final class PanelView extends VBox {
    private static final double SIDE_RADIUS = 26;
    private static final double SIDE_CONTROL_WIDTH = 78;
    private static final double SIDE_DISPLAY_HEIGHT = 128;

    /** Across the window, sizes are for this much room, and grow with it. */
    private static final double WIDE_WIDTH = 1280;

    private static final double WIDE_HEIGHT = 480;
    private static final double WIDE_RADIUS = 46;
    private static final double WIDE_DISPLAY_SIDE = 300;
    private static final double MAX_SCALE = 1.6;

    /** A longer note would push the knobs out of sight. The canvas shows all of it. */
    private static final int MAX_NOTE_LETTERS = 280;

    /**
     * What the panel asks of the window.
     *
     * @param step opens the patch so many places further on
     * @param toggleWide goes between the column and the whole window
     * @param createVoice opens a voice that is ready to play
     */
    public record Host(Supplier<String> patchName, IntConsumer step, Runnable toggleWide, Runnable createVoice) {}

    private final PatchEditor editor;
    private final PanelDisplays displays;
    private final Host host;
    private final boolean isWide;
    private final Label name = Controls.label("", "panel-title");
    private final Label note = Controls.paragraph("", "panel-note");
    private final ToggleButton stateA = stateButton("A", false);
    private final ToggleButton stateB = stateButton("B", true);
    private final HBox states = new HBox(stateA, stateB);
    private final VBox body = new VBox();
    private List<ControlView> controls = List.of();
    private List<Object> builtFor = List.of();

    public PanelView(PatchEditor editor, SoundFeed feed, Host host, boolean isWide) {
        this.editor = editor;
        this.host = host;
        this.isWide = isWide;
        displays = new PanelDisplays(editor, feed);
        getStyleClass().addAll("panel", isWide ? "wide" : "side", Prompt.HOST);
        body.getStyleClass().add("panel-body");
        states.getStyleClass().add("segments");
        states.setMaxHeight(USE_PREF_SIZE);
        states.managedProperty().bind(states.visibleProperty());
        note.managedProperty().bind(note.visibleProperty());
        setVgrow(body, Priority.ALWAYS);
        getChildren().addAll(header(), note, body);
        setAccessibleText("Panel");
        editor.addListener(this::follow);
        for (ObservableValue<?> cause : List.of(sceneProperty(), widthProperty(), heightProperty())) {
            cause.addListener(changed -> follow(Change.LOOK));
        }
    }

    /** Shows the patch's name anew, as when it has been saved under another. */
    public void showName() {
        name.setText(host.patchName().get());
    }

    private Node header() {
        Button previous =
                button(Feather.CHEVRON_LEFT, "Previous patch", () -> host.step().accept(-1));
        Button next =
                button(Feather.CHEVRON_RIGHT, "Next patch", () -> host.step().accept(1));
        Button resize = isWide
                ? button(Feather.MINIMIZE_2, "Back to the canvas (F2)", host.toggleWide())
                : button(Feather.MAXIMIZE_2, "Fill the window (F2)", host.toggleWide());
        HBox bar = new HBox(previous, next, Controls.spacer(), states, resize);
        bar.getStyleClass().add("panel-bar");
        if (isWide) {
            bar.getChildren().add(2, name);
            return bar;
        }
        name.setWrapText(true);
        name.setMinHeight(USE_PREF_SIZE);
        return new VBox(bar, name);
    }

    private void follow(Change change) {
        if (change == Change.OPENED) {
            builtFor = List.of();
        }
        if (getScene() == null) {
            return;
        }
        Patch patch = editor.patch();
        if (change != Change.KNOBS) {
            List<Object> wanted = List.of(
                    patch.panel(),
                    editor.panel().knobs().stream()
                            .map(knob ->
                                    List.of(knob.travel().min(), knob.travel().max()))
                            .toList(),
                    editor.panel()
                            .mainOscillator()
                            .map(unit -> List.of(
                                    unit.path(),
                                    unit.spec().type(),
                                    unit.module().settings())),
                    patch.modules().size(),
                    scale());
            if (!wanted.equals(builtFor)) {
                builtFor = wanted;
                build();
                body.applyCss(); // A new size comes after the frame's styling, and the dials would be black for
                // that frame.
            }
            showName();
            note.setText(noteOf(patch));
            note.setVisible(!note.getText().isBlank());
            stateA.setSelected(!editor.panel().isOnB());
            stateB.setSelected(editor.panel().isOnB());
        }
        controls.forEach(ControlView::refresh);
    }

    /** In tenths, so that resizing the window seldom builds the controls anew. */
    private double scale() {
        double room = Math.min(getWidth() / WIDE_WIDTH, getHeight() / WIDE_HEIGHT);
        return isWide ? Math.max(0.6, Math.min(MAX_SCALE, Math.floor(10 * room) / 10)) : 1;
    }

    private void build() {
        Prompt.dismiss(this);
        boolean isCrowded = editor.patch().panel().size() > Patch.MAX_PANEL_CONTROLS / 2;
        double radius = isWide ? Math.rint(WIDE_RADIUS * scale() * (isCrowded ? 0.6 : 1)) : SIDE_RADIUS;
        double width = isWide ? Math.max(SIDE_CONTROL_WIDTH, Math.rint(2.9 * radius)) : SIDE_CONTROL_WIDTH;
        controls = editor.panel().knobs().stream()
                .map(knob -> new ControlView(editor, knob, radius, width))
                .toList();
        states.setVisible(!controls.isEmpty());
        FlowPane knobs = new FlowPane(controls.isEmpty() ? invitation() : controls.toArray(Node[]::new));
        knobs.getStyleClass().add("panel-knobs");
        if (isWide) {
            arrangeAcross(knobs, width);
        } else {
            body.getChildren().setAll(knobs);
            // In a low window there is room for one display. The pad is played, and the portrait is on its card too.
            displays.pad().ifPresent(body.getChildren()::add);
            displays.live()
                    .ifPresent(live -> body.getChildren().add(sized(live, USE_COMPUTED_SIZE, SIDE_DISPLAY_HEIGHT)));
        }
    }

    /** The knobs stand in even rows between the two displays. */
    private void arrangeAcross(FlowPane knobs, double controlWidth) {
        int rows = controls.size() <= 4 ? 1 : controls.size() <= 12 ? 2 : 3;
        int columns = controls.isEmpty() ? 3 : (controls.size() + rows - 1) / rows;
        knobs.setPrefWrapLength(columns * controlWidth + 1);
        // Two displays, and two gaps and margins of an eighth of their side.
        double side = Math.floor(
                Math.min(WIDE_DISPLAY_SIDE * scale(), (WIDE_WIDTH * scale() - columns * controlWidth) / 2.5));
        HBox row = new HBox(side / 8, knobs);
        displays.live().ifPresent(live -> row.getChildren().add(0, sized(live, side, side)));
        displays.besidePortrait()
                .ifPresent(view -> row.getChildren()
                        .add(sized(view, side, view.getContentBias() == null ? side : USE_COMPUTED_SIZE)));
        row.setAlignment(Pos.CENTER);
        row.setFillHeight(false);
        body.getChildren().setAll(row);
    }

    private Node[] invitation() {
        boolean isEmpty = editor.patch().modules().isEmpty();
        Label text = Controls.paragraph(
                isEmpty
                        ? "Add modules from the browser, or begin with keys, an oscillator and an envelope."
                        : "Right-click any knob, and choose Add to the panel.",
                "muted");
        text.setPrefWidth(3 * SIDE_CONTROL_WIDTH);
        return isEmpty
                ? new Node[] {text, Controls.button("Start with a ready voice", host.createVoice(), "accent")}
                : new Node[] {text};
    }

    private ToggleButton stateButton(String letter, boolean isB) {
        ToggleButton button = new ToggleButton(letter);
        button.setAccessibleText("State " + letter);
        button.setTooltip(Controls.tooltip(
                "A and B are two states of the knobs, to compare. Both start as the patch was opened."));
        button.setFocusTraversable(false);
        button.setMinWidth(USE_PREF_SIZE);
        button.setOnAction(event -> {
            PanelEdits panel = editor.panel();
            button.setSelected(true);
            if (panel.isOnB() != isB) {
                panel.switchState();
            }
        });
        return button;
    }

    private static String noteOf(Patch patch) {
        String text = patch.notes().stream()
                .map(Note::text)
                .findFirst()
                .orElse(patch.about().description());
        return text.codePointCount(0, text.length()) <= MAX_NOTE_LETTERS
                ? text
                : text.substring(0, text.offsetByCodePoints(0, MAX_NOTE_LETTERS)) + "…";
    }

    private static Button button(Ikon icon, String name, Runnable action) {
        Button button = Controls.iconButton(icon, name, action);
        button.setFocusTraversable(false);
        return button;
    }

    private static Region sized(Region region, double width, double height) {
        region.setMinSize(width, height);
        region.setPrefSize(width, height);
        return region;
    }
}
