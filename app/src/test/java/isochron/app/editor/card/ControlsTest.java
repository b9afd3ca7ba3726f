package isochron.app.editor.card;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.api.Input;
import isochron.api.Settings;
import isochron.app.editor.canvas.CanvasRobot;
import isochron.app.editor.window.EditorFixture;
import isochron.app.editor.window.Patches;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PluginNeed;
import isochron.engine.patch.PortRef;
import java.util.List;
import java.util.Map;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import javafx.scene.shape.Arc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
class ControlsTest {
    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private final CanvasRobot robot = new CanvasRobot(app);

    @Test
    void knobIsDraggedTypedResetAndLearnt() {
        app.open(Patches.SINE);
        Point2D level = robot.at("amp", "level");
        Input input = app.get(
                () -> app.editor().cables().input(PortRef.parse("amp.level")).orElseThrow());

        Arc ring = (Arc) robot.part("amp", "level").lookup(".dial-ring");
        assertThat(app.<Double>get(ring::getLength))
                .as("the ring of a gate at gain 1")
                .isCloseTo(-270 * input.positionOf(1), within(0.1));

        robot.drag(level, level.add(0, -100));
        assertThat(input.positionOf(robot.module("amp").knob(input))).isCloseTo(0.5, within(0.001));
        robot.holding(KeyCode.SHIFT, () -> robot.drag(level, level.add(0, 100)));
        assertThat(input.positionOf(robot.module("amp").knob(input))).isCloseTo(0.45, within(0.001));
        robot.awaitHeard("amp.level", robot.module("amp").knob(input));

        robot.doubleClick(level, robot::isTyping);
        robot.answer("loud");
        app.awaitText("Type a value such as");

        robot.answer("0,125");
        robot.awaitHeard("amp.level", 0.125);
        robot.holding(KeyCode.ALT, () -> robot.click(level));
        robot.awaitHeard("amp.level", 0); // The gate is cabled to it, and could not close it at 1.

        robot.menu(level, "MIDI learn");
        robot.awaitText("learning");
        app.player().send(0xB0, 74, 64);
        app.until("it is bound", () -> robot.module("amp").midi().containsKey("level"));
        app.until(
                "the sound has the binding",
                () -> app.player().synth().circuit().patch().equals(app.patch()));
        app.player().send(0xB0, 74, 0);
        app.until("the patch follows", () -> robot.module("amp").knob(input) == 0);
        robot.awaitHeard("amp.level", 0);
    }

    @Test
    void settingsStepsAndFoldedPortsAreWorkedOnTheCard() {
        app.open(Patch.EMPTY
                .add("keys", "core.midi-in")
                .add("seq", "classic.sequencer")
                .connect("keys.gate", "seq.clock"));

        robot.click(robot.at("seq", "direction"));
        robot.choose("pendulum");
        Point2D steps = robot.at("seq", "steps");
        robot.drag(steps, steps.add(0, 100));
        robot.enter(robot.at("seq", "steps"), "4");
        assertThat(robot.module("seq").settings()).isEqualTo(Settings.of(Map.of("direction", "pendulum", "steps", 4)));

        Point2D third = robot.at("seq", "note3");
        robot.drag(third, third.add(0, -30));
        robot.click(robot.at("seq", "gate2"));
        assertThat(robot.module("seq").inputs().get("note3")).isPositive();
        assertThat(robot.module("seq").inputs().get("gate2")).isZero();
        robot.drag(robot.output("keys.mod"), robot.at("seq", "note4"));
        assertThat(robot.gain("keys.mod", "seq.note4")).isPresent();

        robot.click(robot.at("keys", "more"));

        robot.click(app.find("Fit to the window"));
        robot.click(robot.at("keys", "mpe"));
        assertThat(robot.module("keys").settings().stored()).containsEntry("mpe", true);
    }

    @Test
    void presetBringsBackWhatRandomizeAndResetChanged() {
        app.open(Patch.EMPTY
                .add("osc", "classic.oscillator")
                .set("osc.width", 0.2)
                .set("osc.freq", 100)
                .configure("osc.wave", "pulse"));
        PatchModule first = robot.module("osc");

        robot.menu(robot.header("osc"), "Presets", "Save a preset…");
        robot.answer("thin");
        app.awaitText("Saved the preset");
        robot.menu(robot.header("osc"), "Reset");
        assertThat(robot.module("osc")).isEqualTo(first.withInputs(Map.of()).withSettings(Settings.NONE));
        robot.menu(robot.header("osc"), "Randomize");
        assertThat(robot.module("osc").inputs()).containsOnlyKeys("width");
        robot.menu(robot.header("osc"), "Presets", "thin");

        assertThat(robot.module("osc")).isEqualTo(first);
        robot.menu(robot.header("osc"), "Presets", "Remove a preset", "Remove thin");
        app.awaitText("Removed \"thin\"");
    }

    @Test
    void missingModuleIsAPlaceholderThatCanBeMovedAndCabled() {
        app.open(Patches.SINE
                .add("fuzz", "acme.fuzz")
                .set("fuzz.drive", 2.5)
                .connect("osc.out", "fuzz.in")
                .withPlugins(List.of(new PluginNeed("Acme", "1.2", List.of("acme.fuzz")))));
        PatchModule first = robot.module("fuzz");

        robot.awaitText("needs the plugin Acme 1.2");
        robot.awaitText("drive  2.5");
        robot.drag(robot.header("fuzz"), robot.header("fuzz").add(16, 0));
        robot.connect("keys.mod", "fuzz.drive");
        robot.click(robot.header("osc"));
        app.click("View", "CPU on cards");
        robot.awaitText("%");

        assertThat(robot.module("fuzz").at()).isNotEqualTo(first.at());
        assertThat(robot.module("fuzz").movedTo(first.at())).isEqualTo(first);
    }
}
