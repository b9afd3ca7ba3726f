package isochron.app.editor.display;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.window.EditorFixture;
import isochron.engine.patch.Patch;
import java.util.Map;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
class ParameterMapViewTest {
    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private final Views views = new Views(app);
    private MapPlane plane;

    @Test
    void theTonguesAreReadAndPlayedWithTheMouse() {
        app.open(Patch.EMPTY.add("map", "nonlinear.circle-map"));
        app.run(() -> app.editor().selected().selectAll());
        plane = (MapPlane) views.find("map-plane", false);
        scrollToTheMap();

        // Deep in the tongue of the fixed point, which is silent and so has a flat spectrum.
        app.moveTo(onScreen(0.02, 0.8));
        app.awaitText(": 1024 bins");

        app.drag(onScreen(0.2, 0.2), onScreen(0.5, 0.6));
        app.until("both knobs have followed", () -> {
            Map<String, Double> knobs = views.module("map").inputs();
            return Math.abs(knobs.getOrDefault("freq", 0.0) - 22_050) < 400
                    && Math.abs(knobs.getOrDefault("k", 0.0) - 0.9) < 0.015;
        });
        views.undo();
        app.until("the whole drag is undone", () -> views.module("map").inputs().isEmpty());

        app.click("PeakSparsity", "Amplitude");
        app.until(
                "the silent tongue has no amplitude",
                () -> plane.readingAt(new Point2D(0.02, 0.8)).matches("0|0\\.000\\d+"));
        app.click("Input of the x axis", "k");
        TextField end = (TextField) app.find("End of the y axis");
        app.until("the axes have swapped", () -> end.getText().equals("44100"));

        retype(end, "900000");
        app.awaitText("only goes from");
        assertThat(app.<String>get(end::getText)).isEqualTo("44100");
        retype(end, "1000");
        app.until("the range is taken", () -> end.getText().equals("1000") && !end.isFocused());
        app.drag(onScreen(0.5, 0.5), onScreen(0.5, 1.1));
        app.until(
                "the knob stops at the new end",
                () -> views.module("map").inputs().getOrDefault("freq", 0.0) == 1000);
    }

    private void scrollToTheMap() {
        app.until("the map is visible", () -> {
            Node level = plane;
            while (!(level instanceof ScrollPane)) {
                level = level.getParent();
            }
            ScrollPane inspector = (ScrollPane) level;
            double spare = inspector.getContent().getLayoutBounds().getHeight()
                    - inspector.getViewportBounds().getHeight();
            double top = inspector
                    .getContent()
                    .sceneToLocal(plane.getParent().localToScene(0, 0))
                    .getY();
            inspector.setVvalue(Math.min(1, (top - 40) / Math.max(1, spare)));
            return Visibility.reaches(plane);
        });
    }

    private void retype(TextField field, String text) {
        app.click(field);
        // A key that a busy machine holds down repeats, so the digits are not typed one by one.
        app.run(() -> field.setText(text));
        app.tap(KeyCode.ENTER);
    }

    private Point2D onScreen(double x, double y) {
        app.find("End of the y axis");
        return app.get(() -> plane.localToScreen(plane.pointOf(new Point2D(x, y))));
    }
}
