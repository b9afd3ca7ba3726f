package isochron.app.editor.canvas;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.window.EditorFixture;
import isochron.app.editor.window.Patches;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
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

    @Test
    void aSourceGetsOneInputWithAPlainNameAndItsGainsAreInTheInspector() {
        app.open(Patches.SINE
                .add("sub", "classic.oscillator")
                .add("env", "classic.adsr")
                .connect("keys.pitch", "sub.pitch")
                .connect("sub.out", "amp.in")
                .connect("keys.gate", "env.gate")
                .connect("env.out", "osc.freq", 20)
                .connect("env.out", "sub.width", 0.25));
        robot.click(robot.header("osc"));
        robot.holding(KeyCode.SHIFT, () -> robot.click(robot.header("sub")));
        robot.click(app.find("Group into a subpatch"));

        robot.input("subpatch.envelope");
        assertThat(app.patch().cables())
                .filteredOn(cable -> cable.to().module().equals("subpatch"))
                .extracting(cable -> cable.from() + " " + cable.to().port())
                .containsExactly("keys.pitch pitch", "env.out envelope");
        assertThat(robot.module("subpatch").subpatch().outputs())
                .extracting(Subpatch.Exposed::name)
                .containsExactly("out", "oscillator-out");

        robot.enter(app.centreOf(robot.inspected("Gain from envelope to freq")), "30");
        app.run(() -> app.player().noteOn(72, 100));
        robot.awaitHeard("subpatch/osc.pitch", 1);
        robot.awaitHeard("subpatch/sub.pitch", 1);
        assertThat(robot.module("subpatch").subpatch().inputs())
                .contains(new Subpatch.Exposed("envelope", PortRef.parse("osc.freq"), 30));
    }
}
