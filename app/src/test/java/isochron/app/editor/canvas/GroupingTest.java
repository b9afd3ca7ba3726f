package isochron.app.editor.canvas;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.window.EditorFixture;
import isochron.app.editor.window.Patches;
import javafx.scene.control.Button;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class GroupingTest {
    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private final CanvasRobot hands = new CanvasRobot(app);

    @Test
    void subpatchIsMadeEnteredGivenAKnobSavedAndAddedAgain() {
        app.open(Patches.SINE);
        hands.click(hands.header("osc"));
        hands.holding(KeyCode.SHIFT, () -> hands.click(hands.header("amp")));
        hands.click(app.find("Group into a subpatch"));

        hands.doubleClick(
                hands.header("subpatch"), () -> !app.editor().levelIds().isEmpty());
        hands.menu(hands.at("osc", "freq"), "Show on the subpatch");
        hands.menu(hands.header("osc"), "Group into a subpatch");
        app.tap(KeyCode.ENTER);
        app.until("it is nested", () -> app.editor().levelIds().size() == 2);
        hands.click(app.find(
                "the first breadcrumb",
                node -> node instanceof Button crumb
                        && crumb.getParent() instanceof Breadcrumbs
                        && crumb.getText().equals("Patch")));
        hands.enter(hands.at("subpatch", "freq"), "330");
        hands.awaitHeard("subpatch/subpatch/osc.freq", 330);

        hands.click(hands.inspected("Choose the inputs"));
        hands.choose("Amplifier (amp)", "in");
        hands.input("subpatch.in");
        hands.menu(hands.header("subpatch"), "Save to my library…");
        hands.answer("beep");
        app.awaitText("It is now in the list of modules");
        hands.enter(hands.ground(0.3, 0.05), "beep");
        assertThat(hands.module("beep").subpatch())
                .isEqualTo(hands.module("subpatch").subpatch());

        hands.menu(hands.header("beep"), "Ungroup");
        assertThat(hands.module("subpatch2").inputs()).containsEntry("freq", 330.0);
        assertThat(app.get(() -> app.editor().circuit().problems())).isEmpty();
    }
}
