package isochron.app.editor.card;

import isochron.api.Display;
import isochron.api.Input;
import isochron.api.Output;
import isochron.api.Port;
import isochron.api.Setting;
import isochron.api.SignalKind;
import isochron.app.editor.display.Displays;
import isochron.app.editor.display.ModuleHandle;
import isochron.app.editor.display.Probe;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CardContent;
import isochron.app.editor.layout.CardShape;
import isochron.app.editor.layout.CardShape.Placed;
import isochron.app.editor.layout.CardShape.Row;
import isochron.app.editor.layout.Grid;
import isochron.app.editor.layout.TextWidth;
import isochron.app.editor.model.Numbers;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.app.editor.theme.Theme;
import isochron.engine.patch.PortRef;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.AccessibleRole;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.shape.Shape;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;

/** What is on a card below its header: displays, ports, knobs and settings. */
final class CardFace extends Group {
    private static final double CHIP_HEIGHT = 20;
    private static final double WIDEST_CHIP = 120;
    private static final double TAG_HEIGHT = 16;
    private static final double TAG_GAP = 10;

    /** All but the displays, which change on every frame. */
    final Group still = new Group();

    private final PatchEditor editor;
    private final String id;
    private final CardShape shape;
    private final List<Consumer<CardState>> parts = new ArrayList<>();
    private final List<Knob> knobs = new ArrayList<>();

    CardFace(PatchEditor editor, SoundFeed feed, CardState state, CardShape shape, Runnable toggleFold) {
        this.editor = editor;
        this.shape = shape;
        id = state.module().id();
        setAutoSizeChildren(false);
        still.setAutoSizeChildren(false);
        getChildren().add(still);

        shape.displays().forEach(display -> addDisplay(feed, editor.modules().handle(state.module()), display));
        shape.inputs().forEach(row -> addPort(state, row, true));
        shape.outputs().forEach(row -> addPort(state, row, false));
        shape.settings().forEach(this::addSetting);
        Box fold = shape.fold();
        if (fold != null) {
            addFold(fold, toggleFold);
        }
    }

    /** Equal for two cards if one face serves both. A face that stays is not pulled from under a drag. */
    static List<Object> structure(CardState state, CardShape shape) {
        List<Object> structure =
                new ArrayList<>(List.of(state.module().type(), state.shownAs(), shape.width(), shape.foldedAway()));
        for (Row row :
                Stream.concat(shape.inputs().stream(), shape.outputs().stream()).toList()) {
            Port port = row.port();
            structure.add(List.of(
                    row.name(), row.box(), port == null ? "" : port.kind(), port instanceof Input in ? in.unit() : ""));
        }
        structure.addAll(shape.settings());
        for (Placed<Display> display : shape.displays()) {
            structure.add(List.of(
                    display.box(),
                    display.part() instanceof Display.Loop loop
                            ? loop.points().name()
                            : display.part().toString()));
        }
        return structure;
    }

    void show(CardState state) {
        parts.forEach(part -> part.accept(state));
    }

    void follow(SoundFeed feed, boolean isLive) {
        knobs.forEach(knob -> knob.follow(feed, isLive));
    }

    private void addDisplay(SoundFeed feed, ModuleHandle module, Placed<Display> display) {
        if (display.part() instanceof Display.Steps steps) {
            StepsView view = new StepsView(editor, feed, id, steps, display.box());
            addControl(view, view);
        } else {
            Region view = Displays.forCard(display.part(), module, feed);
            place(view, display.box());
            if (display.part() instanceof Display.Loop) {
                selectOnPress(view);
            }
            // JavaFX draws nothing that an opaque rectangle hides, which spares the card and the cables on each frame.
            getChildren().addAll(CardNodes.rounded(display.box().grown(2), 0, "display-backing"), view);
        }
    }

    private void addPort(CardState first, Row row, boolean isInput) {
        Port port = row.port();
        String name = TextWidth.fitted(row.name(), TextWidth.SMALL, row.box().width() - CardShape.INSET);
        if (port instanceof Input input && input.hasKnob()) {
            Knob knob = new Knob(editor, id, input, row.box());
            knobs.add(knob);
            addControl(knob, knob);
        } else if (isInput) {
            Text label = CardNodes.text(name, CardShape.INSET, row.middle(), "port-name");
            still.getChildren().add(label);
            parts.add(state -> label.setText(withValue(state, row)));
        } else {
            still.getChildren()
                    .add(CardNodes.text(
                            name, shape.width() - CardShape.INSET, row.middle(), "output-name", TextAlignment.RIGHT));
        }
        Shape socket = CardNodes.socket(port == null ? SignalKind.AUDIO : port.kind());
        socket.setTranslateX(isInput ? 0 : shape.width());
        socket.setTranslateY(row.middle());
        socket.pseudoClassStateChanged(PseudoClasses.INVALID, port == null);
        socket.setAccessibleRole(AccessibleRole.BUTTON);
        still.getChildren().add(socket);
        parts.add(state -> {
            CardContent content = state.content();
            socket.pseudoClassStateChanged(
                    PseudoClasses.LIT, (isInput ? content.usedInputs() : content.usedOutputs()).contains(row.name()));
            socket.setAccessibleText(content.title() + (isInput ? " input " : " output ") + row.name());
        });
        String shownAs = first.shownAs().get(new Probe(new PortRef(id, row.name()), isInput));
        if (shownAs != null) {
            addTag(shownAs, row, isInput);
        } else if (port instanceof Output output) {
            addVoiceCount(output, row);
        }
    }

    /** The count sits on the cables where they leave, once for all of them. Most outputs never need one. */
    private void addVoiceCount(Output output, Row row) {
        Group badge = CardNodes.styled(new Group(), Theme.styleClass(output.kind()));
        still.getChildren().add(badge);
        parts.add(state -> {
            int voices = state.voices().getOrDefault(row.name(), 1);
            String count = voices > 1 ? voices + " voices" : null;
            if (!Objects.equals(count, badge.getAccessibleText())) {
                badge.setAccessibleText(count);
                Box box = new Box(shape.width() + 7, row.middle() - 6, voices > 9 ? 17 : 13, 12);
                badge.getChildren()
                        .setAll(
                                count == null
                                        ? List.of()
                                        : List.of(
                                                CardNodes.rounded(box, 6, "cable-mark"),
                                                CardNodes.text(
                                                        String.valueOf(voices),
                                                        box.centre().x(),
                                                        row.middle(),
                                                        "cable-voices",
                                                        TextAlignment.CENTER)));
            }
        });
    }

    /** A socket without a knob still has a value, which must not work unseen. */
    private static String withValue(CardState state, Row row) {
        Double value = state.module().inputs().get(row.name());
        boolean isPlain = value == null || (row.port() instanceof Input input && value == input.initial());
        String text = value == null || isPlain ? row.name() : row.name() + "  " + Numbers.format(value, "");
        return TextWidth.fitted(text, TextWidth.SMALL, row.box().width() - CardShape.INSET);
    }

    /** The label beside a port that leads out of the subpatch. */
    private void addTag(String name, Row row, boolean isInput) {
        double width = TextWidth.width(name, TextWidth.SMALL) + TAG_GAP;
        Box tag = new Box(
                isInput ? -TAG_GAP - width : shape.width() + TAG_GAP, row.middle() - TAG_HEIGHT / 2, width, TAG_HEIGHT);
        still.getChildren()
                .addAll(
                        CardNodes.rounded(tag, TAG_HEIGHT / 2, "port-tag"),
                        CardNodes.text(name, tag.centre().x(), row.middle(), "port-tag-name", TextAlignment.CENTER));
    }

    private void addSetting(Placed<Setting<?>> row) {
        Box box = row.box();
        String name = TextWidth.fitted(row.part().name(), TextWidth.SMALL, box.width() / 2 + Grid.STEP);
        double left = Math.rint(
                box.x() + Math.max(TextWidth.width(name, TextWidth.SMALL) + Grid.STEP, widestSettingName(box)));
        SettingControl control = SettingControl.of(editor, id, row.part());
        control.node().setFocusTraversable(false);
        place(
                control.node(),
                new Box(
                        left,
                        box.centre().y() - CHIP_HEIGHT / 2,
                        Math.min(WIDEST_CHIP, box.right() - left),
                        CHIP_HEIGHT));
        still.getChildren().add(CardNodes.text(name, box.x(), box.centre().y(), "port-name"));
        addControl(control.node(), control.view());
    }

    /** Chips line up, as far as the longest name leaves them room. */
    private double widestSettingName(Box row) {
        double widest = shape.settings().stream()
                .mapToDouble(other -> TextWidth.width(other.part().name(), TextWidth.SMALL))
                .max()
                .orElse(0);
        return Math.min(widest + Grid.STEP, row.width() / 2);
    }

    private void addFold(Box box, Runnable toggle) {
        String words = shape.foldedAway() > 0 ? shape.foldedAway() + " more" : "less";
        Group fold = new Group(
                CardNodes.rounded(box, 0, "grip"),
                CardNodes.text(words, box.centre().x(), box.centre().y() + 1, "fold-text", TextAlignment.CENTER));
        fold.setAccessibleRole(AccessibleRole.BUTTON);
        fold.setAccessibleText("Show " + words);
        fold.setOnMouseClicked(event -> {
            if (event.getButton() == MouseButton.PRIMARY && event.isStillSincePress()) {
                toggle.run();
            }
        });
        still.getChildren().add(CardNodes.styled(fold, "fold"));
    }

    private void addControl(Node control, PatchView view) {
        selectOnPress(control);
        still.getChildren().add(control);
        parts.add(state -> view.refresh());
    }

    /** Touching a control selects its module, so that the inspector and the scope follow the hand. */
    private void selectOnPress(Node control) {
        control.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
            if (event.getButton() != MouseButton.MIDDLE
                    && !editor.selection().modules().contains(id)) {
                editor.select(Selection.ofModule(id));
            }
        });
    }

    private static void place(Region region, Box box) {
        region.resizeRelocate(box.x(), box.y(), box.width(), box.height());
    }
}
