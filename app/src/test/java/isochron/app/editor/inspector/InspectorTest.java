package isochron.app.editor.inspector;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.canvas.CanvasRobot;
import isochron.app.editor.window.EditorFixture;
import isochron.app.editor.window.Patches;
import isochron.engine.patch.About;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
class InspectorTest {
    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private final CanvasRobot robot = new CanvasRobot(app);

    @Test
    void patchIsDescribedAndCabledFromTheInspector() {
        app.open(Patches.SINE);

        app.click("Name, tags and oversampling");
        robot.click(robot.inspected("Name"));
        robot.type("beep");
        robot.click(robot.inspected("Tags"));
        robot.type("lead, pure");
        app.until(
                "it is described",
                () -> app.patch().about().equals(new About("beep", "", "", List.of("lead", "pure"))));

        robot.click(robot.header("amp"));
        robot.click(robot.inspected("Connect to level"));
        robot.choose("Keys", "mod");
        robot.enter(app.centreOf(robot.inspected("Gain of the cable from Keys mod to Amplifier level")), "0.3");
        robot.click(robot.inspected("Remove the cable from Keys gate to Amplifier level"));
        robot.enter(app.centreOf(robot.inspected("Amplifier in")), "0.5");

        assertThat(robot.gain("keys.mod", "amp.level")).contains(0.3);
        assertThat(robot.gain("keys.gate", "amp.level")).isEmpty();
        assertThat(robot.module("amp").inputs()).containsEntry("in", 0.5);
    }
}
