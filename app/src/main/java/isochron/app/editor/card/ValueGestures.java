package isochron.app.editor.card;

import isochron.app.editor.display.Probe;
import isochron.app.editor.model.KnobValue;
import isochron.app.editor.model.ModuleMessage;
import isochron.app.editor.model.Numbers;
import isochron.app.editor.model.PanelEdits;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Quantity;
import isochron.app.editor.theme.Controls;
import isochron.app.value.ValueParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import javafx.geometry.Point2D;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;

/** The gestures of a number: drag it, with Shift for fine; double-click to type; Alt-click to reset; arrow keys. */
public final class ValueGestures {
    private static final double TRAVEL_PIXELS = 200;
    private static final double FINE = 0.1;

    /** A click that slips by fewer pixels than this turns nothing. */
    private static final double SLOP = 3;

    private final Node node;
    private final PatchEditor editor;
    private final Quantity quantity;
    private final DoubleConsumer preview;
    private Point2D last = Point2D.ZERO;
    private double start;
    private double travels;
    private boolean isDragging;

    private ValueGestures(Node node, PatchEditor editor, Quantity quantity, DoubleConsumer preview) {
        this.node = node;
        this.editor = editor;
        this.quantity = quantity;
        this.preview = preview;
    }

    /** Gives a node the gestures. {@code preview} shows a value that a drag has reached but that is not set yet. */
    static void install(Node node, PatchEditor editor, Quantity quantity, DoubleConsumer preview) {
        install(
                node,
                editor,
                quantity,
                preview,
                () -> quantity instanceof KnobValue knob ? knobItems(editor, knob) : List.of());
    }

    /** The same, with the items that its menu has after those of every number. */
    public static void install(
            Node node, PatchEditor editor, Quantity quantity, DoubleConsumer preview, Supplier<List<MenuItem>> items) {
        ValueGestures gestures = new ValueGestures(node, editor, quantity, preview);
        node.addEventHandler(MouseEvent.ANY, gestures::handle);
        node.setOnKeyPressed(gestures::press);
        node.setOnContextMenuRequested(event -> ContextMenus.show(node, event, gestures.menu(items.get())));
        node.setAccessibleRole(AccessibleRole.TEXT);
        node.setAccessibleRoleDescription("value");
    }

    private void handle(MouseEvent event) {
        if (event.getButton() != MouseButton.PRIMARY) {
            return;
        }
        event.consume();
        if (event.getEventType().equals(MouseEvent.MOUSE_PRESSED)) {
            editor.endGesture();
            last = new Point2D(event.getScreenX(), event.getScreenY());
            start = quantity.value();
            travels = 0;
        } else if (event.getEventType().equals(MouseEvent.MOUSE_DRAGGED)) {
            drag(event);
        } else if (event.getEventType().equals(MouseEvent.MOUSE_RELEASED)) {
            drag(event); // GTK leaves out the last moves of a quick drag, or all of them.
            release(event);
        }
    }

    private void drag(MouseEvent event) {
        if (!isDragging && last.distance(event.getScreenX(), event.getScreenY()) < SLOP) {
            return;
        }
        if (!isDragging) {
            isDragging = true;
            editor.beginGesture("Change " + quantity.name());
        }
        double pixels = (last.getY() - event.getScreenY()) + (event.getScreenX() - last.getX());
        last = new Point2D(event.getScreenX(), event.getScreenY());
        double further = travels + pixels / TRAVEL_PIXELS * (event.isShiftDown() ? FINE : 1);
        double value = quantity.dragged(start, further);
        // What is dragged beyond the end of the travel is forgotten, so that the way back starts at once.
        boolean wasAtEnd = quantity.dragged(start, travels) == quantity.dragged(start, travels + Math.signum(pixels));
        travels = wasAtEnd ? travels : further;
        if (quantity.isContinuous()) {
            set(value);
        } else {
            preview.accept(value);
        }
    }

    private void release(MouseEvent event) {
        if (isDragging) {
            isDragging = false;
            if (!quantity.isContinuous()) {
                set(quantity.dragged(start, travels));
                preview.accept(quantity.value());
            }
        } else if (event.isAltDown() || event.isShortcutDown()) {
            quantity.reset();
        } else if (event.getClickCount() == 2) {
            type();
        }
        editor.endGesture();
    }

    private void press(KeyEvent event) {
        double notch = quantity.notch() * (event.isShiftDown() ? FINE : 1);
        switch (event.getCode()) {
            case UP, RIGHT -> set(quantity.dragged(quantity.value(), notch));
            case DOWN, LEFT -> set(quantity.dragged(quantity.value(), -notch));
            case ENTER, SPACE -> type();
            case DELETE, BACK_SPACE -> quantity.reset();
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void set(double value) {
        quantity.set(value).ifPresent(editor::say);
    }

    private void type() {
        String unit = quantity.unit();
        String question = quantity.name() + (unit.isEmpty() ? "" : ", in " + unit);
        String examples = unit.equals("Hz") ? "440, 1.2k or A4" : "2, 0.5 or 3/2";
        Prompt.open(node, question, Numbers.exact(quantity.value()), text -> {
            OptionalDouble value = ValueParser.parse(text, unit);
            if (value.isEmpty()) {
                return Optional.of("Type a value such as " + examples + ".");
            }
            editor.endGesture();
            Optional<String> refusal = quantity.set(value.getAsDouble());
            editor.endGesture();
            return refusal.map(ModuleMessage::sentence);
        });
    }

    private List<MenuItem> menu(List<MenuItem> more) {
        List<MenuItem> items = new ArrayList<>();
        items.add(Controls.menuItem("Type a value…", this::type));
        items.add(Controls.menuItem("Reset", quantity::reset));
        if (!more.isEmpty()) {
            items.add(new SeparatorMenuItem());
            items.addAll(more);
        }
        return items;
    }

    private static List<MenuItem> knobItems(PatchEditor editor, KnobValue knob) {
        List<MenuItem> items = new ArrayList<>();
        PanelEdits panel = editor.panel();
        items.add(panel.controlOf(knob.port())
                .map(control -> Controls.menuItem("Remove from the panel", () -> panel.remove(control.input())))
                .orElseGet(() -> Controls.menuItem("Add to the panel", () -> panel.add(knob.port()))));
        items.add(Controls.menuItem("MIDI learn", () -> editor.midi().learn(knob.port())));
        knob.binding()
                .ifPresent(binding -> items.add(Controls.menuItem(
                        "Forget controller " + binding.controller(),
                        () -> editor.midi().forget(knob.port()))));
        items.addAll(ContextMenus.ofPort(editor, Probe.input(knob.port())));
        return items;
    }
}
