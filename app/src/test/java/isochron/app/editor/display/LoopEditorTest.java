package isochron.app.editor.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.api.Point;
import isochron.api.Setting;
import isochron.app.editor.window.EditorFixture;
import isochron.engine.patch.Patch;
import java.util.List;
import java.util.Optional;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
class LoopEditorTest {
    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private final Views views = new Views(app);

    @Test
    void pointsAreDraggedAddedAndRemovedWhileTheLoopSounds() {
        app.open(Patch.EMPTY
                .add("loop", "nonlinear.spline-loop")
                .add("out", "core.output")
                .configure("loop.shape", "diamond")
                .set("loop.tension", 1)
                .connect("loop.out", "out.left"));
        app.until("it sounds", () -> app.player().meters().leftPeak() > 0.9);
        Point2D top = handle("shape", 1);
        Point2D right = handle("shape", 2);
        Point2D bottom = handle("shape", 3);
        Point2D middle = top.midpoint(bottom);

        // The loop's height is what is heard, so halving both tips halves the peak.
        drag(top, top.midpoint(middle), 0, 0.5);
        drag(bottom, bottom.midpoint(middle), 2, -0.5);
        app.until("it is half as loud", () -> Math.abs(app.player().meters().leftPeak() - 0.5) < 0.05);

        views.undo();
        app.until("one drag is undone", () -> points("shape").get(2).equals(new Point(0, -1)));
        assertThat(points("shape").get(0).y()).isCloseTo(0.5, within(0.05));

        views.doubleClick(
                new Point2D(right.getX(), bottom.getY()), () -> points("shape").size() == 5);
        assertThat(points("shape").get(2).x()).as("between its two neighbours").isCloseTo(1, within(0.05));
        assertThat(points("shape").get(2).y()).isCloseTo(-1, within(0.05));

        app.moveTo(right);
        app.robot().press(MouseButton.SECONDARY).release(MouseButton.SECONDARY);
        app.until("the point is removed", () -> !points("shape").contains(new Point(1, 0)));
        assertThat(app.get(() -> app.editor().undoName())).contains("Remove point");

        app.click("Point 1 of shape");
        app.tap(KeyCode.DELETE);
        app.tap(KeyCode.DELETE);
        app.tap(KeyCode.LEFT);
        app.until("the point is nudged", () -> app.editor().undoName().equals(Optional.of("Move point")));
        assertThat(points("shape")).as("the fewest that a loop may have").hasSize(3);
    }

    @Test
    void theFeedbackShapeHasItsOwnPointsAndPresets() {
        app.open(Patch.EMPTY.add("loop", "nonlinear.circle-map").configure("loop.feedback-shape", "diamond"));

        app.click("diamond", "l-shape");

        app.until(
                "the preset is stored by name",
                () -> "l-shape".equals(views.module("loop").settings().stored().get("feedback-shape")));
        Point2D first = handle("feedback-shape", 1);
        app.drag(first, first.add(-200, 0));
        app.until(
                "the point stops at the edge",
                () -> points("feedback-shape").get(0).x() == -1);
        assertThat(views.module("loop").settings().stored()).doesNotContainKey("shape");
        app.awaitText("4 points");
    }

    private void drag(Point2D from, Point2D to, int index, double height) {
        app.drag(from, to);
        app.until(
                "the point has moved", () -> Math.abs(points("shape").get(index).y() - height) < 0.05);
    }

    private Point2D handle(String setting, int number) {
        return app.centreOf(app.find("Point " + number + " of " + setting));
    }

    private List<Point> points(String name) {
        return app.get(() -> views.module("loop")
                .settings()
                .get(app.editor().spec("loop").orElseThrow().settings().stream()
                        .filter(setting -> setting.name().equals(name))
                        .map(Setting.Points.class::cast)
                        .findFirst()
                        .orElseThrow()));
    }
}
