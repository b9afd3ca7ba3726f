package isochron.app.editor.canvas;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.model.Selection;
import isochron.app.editor.preferences.Preference;
import isochron.app.editor.preferences.Preferences;
import isochron.app.editor.window.EditorFixture;
import isochron.app.editor.window.Patches;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.Position;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
class PatchingTest {
    private static final Patch CHAIN = Patch.EMPTY
            .add(PatchModule.of("keys", "core.midi-in").movedTo(new Position(0, -200)))
            .add(PatchModule.of("osc", "nonlinear.van-der-pol")
                    .movedTo(new Position(200, 0))
                    .withTitle("Lead"))
            .add(PatchModule.of("out", "core.output").movedTo(new Position(720, 160)))
            .add(PatchModule.of("filter", "classic.filter").movedTo(new Position(400, 320)))
            .set("osc.freq", 440)
            .set("osc.mu", 2)
            .connect("keys.pitch", "osc.pitch")
            .connect("keys.mod", "osc.mu")
            .connect("osc.ac", "out.left", 0.25);

    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private final CanvasRobot robot = new CanvasRobot(app);

    @Test
    void aModuleDroppedOnACableIsInsertedAndDeletedWithoutBreakingTheChain() {
        app.open(CHAIN);
        robot.drag(robot.header("filter"), robot.onCable("osc.ac", "out.left", 0.4));
        assertThat(robot.gain("osc.ac", "filter.in")).contains(1.0);
        assertThat(robot.gain("filter.low", "out.left")).contains(0.25);
        assertThat(robot.gain("osc.ac", "out.left")).isEmpty();

        app.tap(KeyCode.SHIFT, KeyCode.DELETE);
        app.until("it is deleted", () -> app.editor().patch().module("filter").isEmpty());
        assertThat(app.patch().cables()).containsExactlyInAnyOrderElementsOf(CHAIN.cables());
        app.run(app.editor()::undo);
        app.run(app.editor()::undo);
        assertThat(app.patch()).isEqualTo(CHAIN);
    }

    @Test
    void aModuleDroppedFromTheBrowserOnACableIsInsertedInOneStep() {
        app.open(CHAIN);
        app.click("Modules");
        app.click("Search the browser");
        app.type("ladder");
        Node entry = app.find(
                "the entry",
                node -> node instanceof Label label
                        && String.valueOf(label.getText()).startsWith("Ladder"));

        robot.drag(app.centreOf(entry), robot.onCable("osc.ac", "out.left", 0.5));

        assertThat(robot.gain("osc.ac", "ladder.in")).contains(1.0);
        assertThat(robot.gain("ladder.out", "out.left")).contains(0.25);
        assertThat(robot.gain("osc.ac", "out.left")).isEmpty();
        app.run(app.editor()::undo);
        assertThat(app.patch()).isEqualTo(CHAIN);
    }

    @Test
    void aSelectedModuleBringsItsCablesForwardAndIsOfferedAMapOnlyIfThatTellsSomething() {
        app.open(Patches.SINE.add("cycle", "nonlinear.van-der-pol"));
        Node pitch = app.find("Cable from keys.pitch to osc.pitch");
        Node sound = app.find("Cable from amp.out to out.left");

        robot.click(robot.header("keys"));
        app.until("the keys' cable is in front", () -> isInFront(pitch, sound));
        robot.click(robot.header("out"));
        app.until("the output's cable is in front", () -> isInFront(sound, pitch));

        robot.click(robot.header("cycle"));
        app.until("it has a map", () -> app.count("PARAMETER MAP") == 1);
        robot.click(robot.header("amp"));
        robot.inspected("Connect to level");
        assertThat(app.count("PARAMETER MAP")).isZero();
    }

    @Test
    void aReplacementKeepsWhatFitsAndSaysWhatDoesNot() {
        app.open(CHAIN);
        robot.awaitText("Van der Pol");
        robot.menu(robot.header("osc"), "Replace with", "Brusselator");

        assertThat(robot.module("osc").type()).isEqualTo("nonlinear.brusselator");
        assertThat(robot.module("osc").inputs()).isEqualTo(Map.of("freq", 440.0));
        assertThat(robot.gain("keys.pitch", "osc.pitch")).contains(1.0);
        assertThat(robot.gain("osc.ac", "out.left")).contains(0.25);
        assertThat(robot.gain("keys.mod", "osc.mu")).isEmpty();
        app.awaitText("Brusselator has no mu");
    }

    @Test
    void aModuleIsFoundByItsTitleAndTheAnalyzerIsPinnedToIt() {
        app.open(CHAIN);
        app.shortcut(KeyCode.SHIFT, KeyCode.F);
        robot.answer("lead");
        app.until("it is selected", () -> app.editor().selection().equals(Selection.ofModule("osc")));
        app.click("Pin");
        app.run(() -> app.editor().select(Selection.ofModule("filter")));
        app.find("Lead out");
        app.click("Pin");
        app.find("Filter low");
    }

    @Test
    void oneDragPaintsARowOfStepsWhichShowTheirNotes() {
        app.open(Patch.EMPTY.add("seq", "classic.sequencer"));
        Patch before = app.patch();
        robot.drag(
                robot.at("seq", "note1").add(0, -12), robot.at("seq", "note4").add(0, -12));
        Map<String, Double> notes = robot.module("seq").inputs();
        assertThat(notes).containsOnlyKeys("note1", "note2", "note3", "note4");
        assertThat(Set.copyOf(notes.values())).singleElement().matches(note -> note > 0);
        robot.awaitText("C4");
        app.run(app.editor()::undo);
        assertThat(app.patch()).isEqualTo(before);

        robot.drag(robot.at("seq", "gate2"), robot.at("seq", "gate4"));
        assertThat(robot.module("seq").inputs()).isEqualTo(Map.of("gate2", 0.0, "gate3", 0.0, "gate4", 0.0));
    }

    @Test
    void aPanelsWidthAndAMaximizedWindowAreRemembered() {
        app.open(CHAIN);
        Point2D edge = app.centreOf(app.find("Edge of the inspector"));
        robot.drag(edge, edge.add(-100, 0));
        app.until("it is wider", () -> app.find("Inspector").getLayoutBounds().getWidth() == 380);
        app.run(() -> app.stage().setMaximized(true));
        app.close();

        Preferences stored = new Preferences(app.folders());
        assertThat(stored.get(Preference.INSPECTOR_WIDTH)).isEqualTo(380);
        assertThat(stored.get(Preference.WINDOW_MAXIMIZED)).isTrue();

        app.open(CHAIN);

        assertThat(app.get(app.stage()::isMaximized)).isTrue();
        app.until("it is as wide", () -> app.find("Inspector").getLayoutBounds().getWidth() == 380);
    }

    /** Whether a node is painted after another. */
    private boolean isInFront(Node node, Node other) {
        return app.get(() -> {
            List<Node> order = paintOrder(app.canvas()).toList();
            return order.indexOf(node) > order.indexOf(other);
        });
    }

    private static Stream<Node> paintOrder(Node node) {
        List<Node> children = node instanceof Parent parent ? parent.getChildrenUnmodifiable() : List.of();
        return Stream.concat(Stream.of(node), children.stream().flatMap(PatchingTest::paintOrder));
    }
}
