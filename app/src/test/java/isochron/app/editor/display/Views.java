package isochron.app.editor.display;

import isochron.app.editor.window.EditorFixture;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.testing.Await;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import javafx.event.EventHandler;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.SnapshotParameters;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Button;
import javafx.scene.image.Image;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.paint.Color;
import javafx.scene.robot.Robot;

/** Finds the displays in the editor's window, and reads what they show. */
record Views(EditorFixture app) {
    /** Waits for a display of a style class, in the analyzer or else outside it. */
    Node find(String styleClass, boolean inAnalyzer) {
        return app.find(
                styleClass,
                node -> node.getStyleClass().contains(styleClass)
                        && (node.getParent().getParent() instanceof Analyzer) == inAnalyzer);
    }

    /** Waits until a display's figures, as a screen reader gets them, have these words in them. */
    void awaitFigures(Node display, String words) {
        app.until(
                "the display says " + words,
                () -> display.getAccessibleText() != null
                        && display.getAccessibleText().contains(words));
    }

    /** By the toolbar's button: a shortcut might repeat on a busy machine, and undo two steps. */
    void undo() {
        app.click(app.find(
                "Undo",
                node -> node instanceof Button
                        && !node.isDisabled()
                        && String.valueOf(node.getAccessibleText()).startsWith("Undo")));
    }

    PatchModule module(String id) {
        return app.patch().module(id).orElseThrow();
    }

    /** Whether the engine runs an input's module, which it does only if something listens. */
    boolean runs(String input) {
        return app.player().synth().peekInput(PortRef.parse(input)).length > 0;
    }

    /** Whether a display's trace passes within two pixels of a place, 0..1 from the top left. On the JavaFX thread. */
    static boolean isLit(Node display, double x, double y) {
        SnapshotParameters clear = new SnapshotParameters();
        clear.setFill(Color.TRANSPARENT);
        Image image = ((Canvas) display.lookup("Canvas")).snapshot(clear, null);
        for (int near = 0; near < 25; near++) {
            int column = (int) (x * image.getWidth()) + near % 5 - 2;
            int row = (int) (y * image.getHeight()) + near / 5 - 2;
            if (column >= 0 && row >= 0 && column < image.getWidth() && row < image.getHeight()) {
                Color colour = image.getPixelReader().getColor(column, row);
                if (colour.getOpacity() > 0.35 && colour.getSaturation() > 0.45) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A busy machine can part two clicks too far, so they are tried until they have had their effect. */
    void doubleClick(Point2D point, Callable<Boolean> effect) {
        AtomicInteger clicks = new AtomicInteger();
        EventHandler<MouseEvent> counter = event -> clicks.incrementAndGet();
        app.run(() -> app.stage().getScene().addEventFilter(MouseEvent.MOUSE_CLICKED, counter));
        app.moveTo(point);
        Await.until("a double click arrives", () -> {
            clicks.set(0);
            app.run(() -> {
                Robot robot = new Robot();
                robot.mouseClick(MouseButton.PRIMARY);
                robot.mouseClick(MouseButton.PRIMARY);
            });
            app.until("both clicks arrive", () -> clicks.get() >= 2);
            return app.get(effect);
        });
        app.run(() -> app.stage().getScene().removeEventFilter(MouseEvent.MOUSE_CLICKED, counter));
    }
}
