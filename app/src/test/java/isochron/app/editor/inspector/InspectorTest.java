package isochron.app.editor.inspector;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.canvas.CanvasRobot;
import isochron.app.editor.window.EditorFixture;
import isochron.app.editor.window.Patches;
import isochron.engine.patch.About;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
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

        robot.click(robot.inspected("Name"));
        robot.type("beep");
        robot.click(robot.inspected("Tags"));
        robot.type("lead, pure");
        app.until(
                "it is described",
                () -> app.patch().about().equals(new About("beep", "", "", List.of("lead", "pure"))));

        robot.click(robot.header("amp"));
        robot.click(robot.inspected("Connect to level"));
        robot.choose("Keys (keys)", "mod");
        robot.enter(app.centreOf(robot.inspected("Gain of the cable from Keys mod to Amplifier level")), "0.3");
        robot.click(robot.inspected("Remove the cable from Keys gate to Amplifier level"));
        robot.enter(app.centreOf(robot.inspected("Amplifier in")), "0.5");

        assertThat(robot.gain("keys.mod", "amp.level")).contains(0.3);
        assertThat(robot.gain("keys.gate", "amp.level")).isEmpty();
        assertThat(robot.module("amp").inputs()).containsEntry("in", 0.5);
    }

    @Test
    void wrongEquationIsMarkedAndKeptWhileTheOldOnePlays() {
        app.open(Patch.EMPTY.add("osc", "nonlinear.van-der-pol").set("osc.mu", 2));
        robot.menu(robot.header("osc"), "Edit as equation");
        PatchModule converted = robot.module("osc");
        assertThat(converted.type()).isEqualTo("nonlinear.equation");

        robot.click(robot.at("osc", "system"));
        robot.choose("Edit…");
        app.until("the text has the caret", robot::isTyping);

        app.tap(KeyCode.ENTER);
        app.tap(KeyCode.LEFT);
        app.until("the new line plays", () -> system().startsWith("\n"));

        robot.type("param k = 2x");
        app.awaitText("Line 1, column 12");
        robot.awaitText("the old one still plays");
        app.find(
                "the mark",
                node -> node.getStyleClass().contains("text-mark")
                        && node.getLayoutBounds().getWidth() > 0);
        assertThat(system()).doesNotContain("2x");

        robot.click(robot.canvasPoint(0.05, 0.5));
        robot.click(robot.header("osc"));
        TextArea text = (TextArea) robot.inspected("Equation system");
        assertThat(app.<String>get(text::getText)).startsWith("param k = 2x\n");
        robot.click(app.find(
                "the fault",
                node -> node instanceof Label fault && fault.getText().startsWith("Line 1")));
        assertThat(app.<String>get(text::getSelectedText)).isEqualTo("x");
        robot.type(" in 1..3");
        app.until("the corrected text plays", () -> system().startsWith("param k = 2 in 1..3\n"));
        robot.part("osc", "k");
        assertThat(robot.module("osc").inputs()).isEqualTo(converted.inputs());

        robot.click(robot.inspected("Examples"));
        robot.choose("Lorenz");
        assertThat(system()).contains("Lorenz");
    }

    private String system() {
        return (String) robot.module("osc").settings().stored().get("system");
    }
}
