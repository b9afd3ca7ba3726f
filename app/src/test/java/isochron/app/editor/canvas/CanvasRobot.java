package isochron.app.editor.canvas;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.card.CardView;
import isochron.app.editor.inspector.Inspector;
import isochron.app.editor.layout.CardShape;
import isochron.app.editor.model.CableEnds;
import isochron.app.editor.window.EditorFixture;
import isochron.engine.patch.Cable;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.testing.Await;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javafx.event.EventHandler;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.robot.Robot;
import javafx.scene.text.Text;
import javafx.stage.Window;
import org.fxmisc.richtext.CodeArea;

/** The gestures of patching, made with the real pointer and keys. Things are found by their accessible names. */
public record CanvasRobot(EditorFixture app) {
    /** Waits for a part of a card whose accessible name ends in these words, before any value. */
    public Node part(String id, String words) {
        return app.find(
                id + "'s " + words,
                node -> isOn(node, id)
                        && name(node).endsWith(" " + words)
                        && node.getStyleClass().contains("socket") == words.matches("(in|out)put .*"));
    }

    /** Waits for a control of the inspector, by its whole name, and scrolls to it. */
    public Node inspected(String words) {
        Node found = app.find(
                "the inspector's " + words,
                node -> name(node).equals(" " + words) && ancestors(node).anyMatch(Inspector.class::isInstance));
        app.run(() -> ancestors(found)
                .filter(Inspector.class::isInstance)
                .map(Inspector.class::cast)
                .forEach(pane -> {
                    double hidden = pane.getContent().getLayoutBounds().getHeight()
                            - pane.getViewportBounds().getHeight();
                    double y = pane.getContent()
                                    .sceneToLocal(found.localToScene(0, 0))
                                    .getY()
                            - pane.getHeight() / 4;
                    pane.setVvalue(hidden > 0 ? Math.max(0, Math.min(1, y / hidden)) : 0);
                    pane.layout();
                }));
        return found;
    }

    public Point2D at(String id, String words) {
        return app.centreOf(part(id, words));
    }

    public Point2D input(String port) {
        return at(PortRef.parse(port).module(), "input " + PortRef.parse(port).port());
    }

    public Point2D output(String port) {
        return at(PortRef.parse(port).module(), "output " + PortRef.parse(port).port());
    }

    public CardView card(String id) {
        return (CardView) app.find("the card " + id, node -> node instanceof CardView && id.equals(node.getId()));
    }

    public Point2D header(String id) {
        CardView card = card(id);
        return app.get(() -> card.localToScreen(card.shape().width() / 2, CardShape.HEADER / 2));
    }

    /** A point at a fraction of the way along a cable. */
    public Point2D onCable(String from, String to, double fraction) {
        CableView cable = (CableView) app.find("Cable from " + from + " to " + to);
        return app.get(() -> cable.localToScreen(
                cable.curve().at(fraction).x(), cable.curve().at(fraction).y()));
    }

    /** A point of the canvas, in fractions of its width and height. */
    public Point2D canvasPoint(double x, double y) {
        return app.get(() -> app.canvas()
                .localToScreen(
                        Math.rint(x * app.canvas().getWidth()),
                        Math.rint(y * app.canvas().getHeight())));
    }

    public void click(Point2D point) {
        aim(point);
        releasing(1, () -> app.run(() -> new Robot().mouseClick(MouseButton.PRIMARY)));
    }

    public void click(Node node) {
        click(app.centreOf(node));
    }

    public void drag(Point2D from, Point2D to) {
        aim(from);
        releasing(1, () -> app.drag(from, to));
    }

    public void holding(KeyCode key, Runnable gesture) {
        app.robot().press(key);
        gesture.run();
        app.robot().release(key);
    }

    /** Double-clicks until that has its effect, as a busy machine may see two single clicks. */
    public void doubleClick(Point2D point, Callable<Boolean> effect) {
        Await.until("the double click is seen", () -> {
            aim(point.add(0, 24));
            aim(point);
            releasing(
                    2,
                    () -> app.run(() -> {
                        Robot robot = new Robot();

                        robot.mouseClick(MouseButton.PRIMARY);
                        robot.mouseClick(MouseButton.PRIMARY);
                    }));
            return app.get(effect);
        });
    }

    /** Right-clicks, and then clicks entries of the menu. */
    public void menu(Point2D point, String... entries) {
        aim(point);
        app.run(() -> new Robot().mouseClick(MouseButton.SECONDARY));
        choose(entries);
    }

    /** Clicks entries of an open menu and its submenus. */
    public void choose(String... entries) {
        for (String entry : entries) {
            app.click(app.find(
                    "the entry " + entry,
                    node -> node instanceof Label label
                            && entry.equals(label.getText())
                            && !app.stage().equals(node.getScene().getWindow())));
        }
        app.until("the menu has closed", () -> Window.getWindows().stream().noneMatch(ContextMenu.class::isInstance));
    }

    /** Types what needs no Shift. The codes of those keys are their capitals. */
    public void type(String text) {
        text.chars()
                .forEach(letter -> app.tap(Stream.of(KeyCode.values())
                        .filter(key -> key.getCode() == Character.toUpperCase(letter))
                        .findFirst()
                        .orElseThrow()));
        app.until(
                text + " is typed",
                () -> (focusOwner() instanceof TextInputControl field
                                && field.getText().contains(text))
                        || (focusOwner() instanceof CodeArea area
                                && area.getText().contains(text)));
    }

    /** Types into the field that is about to open, and presses Enter. */
    public void answer(String text) {
        app.until("a field has the focus", this::isTyping);
        app.shortcut(KeyCode.A);
        type(text);
        app.tap(KeyCode.ENTER);
    }

    /** Double-clicks and answers what opens: a value, or the search. */
    public void enter(Point2D point, String text) {
        doubleClick(point, this::isTyping);
        answer(text);
        app.until("the field has closed", () -> !isTyping());
    }

    public boolean isTyping() {
        return focusOwner() instanceof TextInputControl || focusOwner() instanceof CodeArea;
    }

    private Node focusOwner() {
        return app.stage().getScene().getFocusOwner();
    }

    /** Drags a new cable, and waits for it. */
    public void connect(String from, String to) {
        drag(output(from), input(to));
        assertThat(gain(from, to)).as("the cable from %s to %s", from, to).isPresent();
    }

    public Optional<Double> gain(String from, String to) {
        return app.get(() -> new CableEnds(PortRef.parse(from), PortRef.parse(to))
                .in(app.editor().shown())
                .map(Cable::gain));
    }

    public PatchModule module(String id) {
        return app.get(() -> app.editor().shown().module(id).orElseThrow());
    }

    /** Waits until the running sound has an input at a value. */
    public void awaitHeard(String input, double value) {
        app.until(input + " is heard at " + value, () -> {
            float[] voices = app.player().synth().peekInput(PortRef.parse(input));
            return voices.length > 0 && voices[0] == (float) value;
        });
    }

    /** Waits for words on a card or a cable. */
    public void awaitText(String words) {
        app.find(
                words,
                node -> node instanceof Text text
                        && text.getText().contains(words)
                        && ancestors(node).anyMatch(owner -> owner instanceof CardView || owner instanceof CableView));
    }

    /** Moves the pointer until the window has seen it arrive. A tooltip that is in the way would take the next press. */
    private void aim(Point2D point) {
        AtomicInteger arrivals = new AtomicInteger();
        EventHandler<MouseEvent> counter =
                event -> arrivals.addAndGet(point.distance(event.getScreenX(), event.getScreenY()) < 2 ? 1 : 0);
        app.run(() -> app.stage().addEventFilter(MouseEvent.MOUSE_MOVED, counter));
        app.until("the pointer arrives", () -> {
            List.copyOf(Window.getWindows()).stream()
                    .filter(Tooltip.class::isInstance)
                    .forEach(Window::hide);
            Robot robot = new Robot();
            robot.mouseMove(point.add(1, 0));
            robot.mouseMove(point);
            return arrivals.get() > 0;
        });
        app.run(() -> app.stage().removeEventFilter(MouseEvent.MOUSE_MOVED, counter));
    }

    /** Makes a gesture, and waits until the window has had its last release. */
    private void releasing(int times, Runnable gesture) {
        AtomicInteger releases = new AtomicInteger();
        EventHandler<MouseEvent> counter = event -> releases.incrementAndGet();
        app.run(() -> app.stage().addEventFilter(MouseEvent.MOUSE_RELEASED, counter));
        gesture.run();
        app.until("the button is released", () -> releases.get() >= times);
        app.run(() -> app.stage().removeEventFilter(MouseEvent.MOUSE_RELEASED, counter));
    }

    private static String name(Node node) {
        return " " + String.valueOf(node.getAccessibleText()).split(", ", -1)[0];
    }

    private static boolean isOn(Node node, String id) {
        return ancestors(node).anyMatch(parent -> parent instanceof CardView && id.equals(parent.getId()));
    }

    private static Stream<Node> ancestors(Node node) {
        return Stream.iterate(node, Objects::nonNull, Node::getParent);
    }
}
