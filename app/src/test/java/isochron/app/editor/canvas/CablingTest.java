package isochron.app.editor.canvas;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.window.EditorFixture;
import isochron.app.editor.window.Patches;
import isochron.engine.patch.Patch;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CablingTest {
    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private final CanvasRobot robot = new CanvasRobot(app);

    @Test
    void cablesAreMadeMovedAndPulledOutFromEitherEnd() {
        app.open(Patches.SINE.configure("keys.voices", 4));
        robot.part("keys", "4 voices");

        robot.drag(robot.input("out.right"), robot.output("osc.out"));
        assertThat(robot.gain("osc.out", "out.right")).contains(1.0);
        app.tap(KeyCode.DELETE);
        app.until(
                "the selected cable is deleted",
                () -> robot.gain("osc.out", "out.right").isEmpty());

        robot.drag(robot.input("osc.pitch"), robot.input("osc.pm"));
        assertThat(robot.gain("keys.pitch", "osc.pitch")).isEmpty();
        assertThat(robot.gain("keys.pitch", "osc.pm")).isPresent();

        robot.drag(robot.onCable("amp.out", "out.left", 0.42), robot.output("osc.out"));
        assertThat(robot.gain("amp.out", "out.left")).isEmpty();
        assertThat(robot.gain("osc.out", "out.left")).contains(0.25);

        robot.drag(robot.input("osc.pm"), robot.canvasPoint(0.5, 0.95));
        assertThat(robot.gain("keys.pitch", "osc.pm")).isEmpty();

        robot.drag(robot.output("keys.pitch"), robot.header("osc"));
        assertThat(robot.gain("keys.pitch", "osc.pitch")).contains(1.0);

        robot.connect("osc.out", "osc.pm");
        robot.awaitText("z⁻¹");
        app.awaitText("one sample late");
    }

    @Test
    void selectedCableShowsItsGainAndAPortItsSignal() {
        app.open(Patches.SINE);
        Patch first = app.patch();

        robot.click(robot.onCable("amp.out", "out.left", 0.5));
        Point2D gain = app.centreOf(app.find("the gain", GainTag.class::isInstance));
        robot.drag(gain, gain.add(0, -40));
        assertThat(robot.gain("amp.out", "out.left").orElseThrow()).isGreaterThan(0.5);
        app.shortcut(KeyCode.Z);
        app.until("one undo takes back the drag", () -> app.patch().equals(first));

        app.moveTo(robot.input("amp.in"));
        app.awaitText("audio input");
        app.robot().press(MouseButton.PRIMARY);
        app.moveTo(robot.canvasPoint(0.5, 0.95));
        app.find("the loose plug", node -> node.getStyleClass().contains("plug"));
        app.tap(KeyCode.ESCAPE);
        app.robot().release(MouseButton.PRIMARY);
        robot.click(robot.canvasPoint(0.1, 0.95));
        assertThat(app.patch()).as("the patch after a drag that was called off").isEqualTo(first);
    }
}
