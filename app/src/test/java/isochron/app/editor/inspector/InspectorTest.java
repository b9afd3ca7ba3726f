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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class InspectorTest {
    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private final CanvasRobot hands = new CanvasRobot(app);

    @Test
    void patchIsDescribedAndCabledFromTheInspector() {
        app.open(Patches.SINE);

        hands.click(hands.inspected("Name"));
        hands.type("beep");
        hands.click(hands.inspected("Tags"));
        hands.type("lead, pure");
        app.until(
                "it is described",
                () -> app.patch().about().equals(new About("beep", "", "", List.of("lead", "pure"))));

        hands.click(hands.header("amp"));
        hands.click(hands.inspected("Connect to level"));
        hands.choose("Keys (keys)", "mod");
        hands.enter(app.centreOf(hands.inspected("Gain of the cable from Keys mod to Amplifier level")), "0.3");
        hands.click(hands.inspected("Remove the cable from Keys gate to Amplifier level"));
        hands.enter(app.centreOf(hands.inspected("Amplifier in")), "0.5");

        assertThat(hands.gain("keys.mod", "amp.level")).contains(0.3);
        assertThat(hands.gain("keys.gate", "amp.level")).isEmpty();
        assertThat(hands.module("amp").inputs()).containsEntry("in", 0.5);
    }

    @Test
    void wrongEquationIsMarkedAndKeptWhileTheOldOnePlays() {
        app.open(Patch.EMPTY.add("osc", "nonlinear.van-der-pol").set("osc.mu", 2));
        hands.menu(hands.header("osc"), "Edit as equation");
        PatchModule converted = hands.module("osc");
        assertThat(converted.type()).isEqualTo("nonlinear.equation");

        hands.click(hands.at("osc", "system"));
        hands.choose("Edit…");
        app.until("the text has the caret", hands::isTyping);

        app.tap(KeyCode.ENTER);
        app.tap(KeyCode.LEFT);
        app.until("the new line plays", () -> system().startsWith("\n"));

        hands.type("param k = 2x");
        app.awaitText("Line 1, column 12");
        hands.awaitLettering("the old one still plays");
        app.find(
                "the mark",
                node -> node.getStyleClass().contains("text-mark")
                        && node.getLayoutBounds().getWidth() > 0);
        assertThat(system()).doesNotContain("2x");

        hands.click(hands.ground(0.05, 0.5));
        hands.click(hands.header("osc"));
        TextArea text = (TextArea) hands.inspected("Equation system");
        assertThat(app.<String>get(text::getText)).startsWith("param k = 2x\n");
        hands.click(app.find(
                "the fault",
                node -> node instanceof Label fault && fault.getText().startsWith("Line 1")));
        assertThat(app.<String>get(text::getSelectedText)).isEqualTo("x");
        hands.type(" in 1..3");
        app.until("the mended text plays", () -> system().startsWith("param k = 2 in 1..3\n"));
        hands.part("osc", "k");
        assertThat(hands.module("osc").inputs()).isEqualTo(converted.inputs());

        hands.click(hands.inspected("Examples"));
        hands.choose("Lorenz");
        assertThat(system()).contains("Lorenz");
    }

    private String system() {
        return (String) hands.module("osc").settings().stored().get("system");
    }
}
