package isochron.app.editor.canvas;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.window.EditorFixture;
import isochron.app.editor.window.Patches;
import javafx.scene.control.Button;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
class GroupingTest {
    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private final CanvasRobot robot = new CanvasRobot(app);

    @Test
    void subpatchIsMadeEnteredGivenAKnobSavedAndAddedAgain() {
        app.open(Patches.SINE);
        robot.click(robot.header("osc"));
        robot.holding(KeyCode.SHIFT, () -> robot.click(robot.header("amp")));
        robot.click(app.find("Group into a subpatch"));

        robot.doubleClick(
                robot.header("subpatch"), () -> !app.editor().levelIds().isEmpty());
        robot.menu(robot.at("osc", "freq"), "Show on the subpatch");
        robot.menu(robot.header("osc"), "Group into a subpatch");
        app.tap(KeyCode.ENTER);
        app.until("it is nested", () -> app.editor().levelIds().size() == 2);
        robot.click(app.find(
                "the first breadcrumb",
                node -> node instanceof Button crumb
                        && crumb.getParent() instanceof Breadcrumbs
                        && crumb.getText().equals("Patch")));
        robot.enter(robot.at("subpatch", "freq"), "330");
        robot.awaitHeard("subpatch/subpatch/osc.freq", 330);

        robot.click(robot.inspected("Choose the inputs"));
        robot.choose("Amplifier", "in");
        robot.input("subpatch.in");
        robot.menu(robot.header("subpatch"), "Save to my library…");
        robot.answer("beep");
        app.awaitText("It is now in the list of modules");
        robot.enter(robot.canvasPoint(0.3, 0.05), "beep");
        assertThat(robot.module("beep").subpatch())
                .isEqualTo(robot.module("subpatch").subpatch());

        robot.menu(robot.header("beep"), "Ungroup");
        assertThat(robot.module("subpatch2").inputs()).containsEntry("freq", 330.0);
        assertThat(app.get(() -> app.editor().circuit().problems())).isEmpty();
    }
}
