package isochron.app.editor.window;

import isochron.testing.Await;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.geometry.Point2D;
import javafx.scene.Scene;
import javafx.scene.input.DataFormat;
import javafx.scene.input.DragEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.Pane;
import javafx.stage.Stage;

/** A small window, like a file manager's, out of which a file is dragged. */
final class FileSource implements AutoCloseable {
    private final EditorFixture app;
    private final Pane icon = new Pane();
    private final Stage stage;
    private int nudges;

    FileSource(EditorFixture app, Path file) {
        this.app = app;
        icon.setOnDragDetected(event ->
                icon.startDragAndDrop(TransferMode.COPY).setContent(Map.of(DataFormat.FILES, List.of(file.toFile()))));
        stage = app.get(() -> {
            Stage shown = new Stage();
            shown.setScene(new Scene(icon, 200, 200));
            shown.setX(0);
            shown.setY(0);
            shown.show();
            return shown;
        });
    }

    /** The system learns where a drag is only from moves of the pointer, so it keeps moving until it is heard. */
    void dragTo(Point2D target) {
        AtomicBoolean isAccepted = new AtomicBoolean();
        app.run(() -> app.stage().addEventHandler(DragEvent.DRAG_OVER, event -> isAccepted.set(event.isAccepted())));
        Point2D start = app.centreOf(icon);
        Await.until("the pointer is on the file", () -> nudge(start, icon::isHover));
        app.robot().press(MouseButton.PRIMARY);
        Await.until("the editor accepts the file", () -> nudge(target, isAccepted::get));
        for (int move = 0; move < 10; move++) {
            nudge(target, () -> true);
        }
        app.robot().release(MouseButton.PRIMARY);
    }

    @Override
    public void close() {
        app.run(stage::hide);
    }

    private boolean nudge(Point2D point, Callable<Boolean> isDone) {
        app.moveTo(point.add(nudges++ % 8, 0));
        return app.get(isDone);
    }
}
