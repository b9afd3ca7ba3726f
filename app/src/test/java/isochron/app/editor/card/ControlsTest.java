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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ControlsTest {
    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private final CanvasRobot hands = new CanvasRobot(app);

    @Test
    void knobIsDraggedTypedResetAndLearnt() {
        app.open(Patches.SINE);
        Point2D level = hands.at("amp", "level");
        Input input = app.get(
                () -> app.editor().cables().input(PortRef.parse("amp.level")).orElseThrow());

        Arc ring = (Arc) hands.part("amp", "level").lookup(".dial-ring");
        assertThat(app.<Double>get(ring::getLength))
                .as("the ring of a gate at gain 1")
                .isCloseTo(-270 * input.positionOf(1), within(0.1));

        hands.drag(level, level.add(0, -100));
        assertThat(input.positionOf(hands.module("amp").knob(input))).isCloseTo(0.5, within(0.001));
        hands.holding(KeyCode.SHIFT, () -> hands.drag(level, level.add(0, 100)));
        assertThat(input.positionOf(hands.module("amp").knob(input))).isCloseTo(0.45, within(0.001));
        hands.awaitHeard("amp.level", hands.module("amp").knob(input));

        hands.doubleClick(level, hands::isTyping);
        hands.answer("loud");
        app.awaitText("Type a value such as");

        hands.answer("0,125");
        hands.awaitHeard("amp.level", 0.125);
        hands.holding(KeyCode.ALT, () -> hands.click(level));
        hands.awaitHeard("amp.level", input.initial());

        hands.menu(level, "MIDI learn");
        hands.awaitLettering("learning");
        app.player().send(0xB0, 74, 64);
        app.until("it is bound", () -> hands.module("amp").midi().containsKey("level"));
        app.until(
                "the sound has the binding",
                () -> app.player().synth().circuit().patch().equals(app.patch()));
        app.player().send(0xB0, 74, 0);
        app.until("the patch follows", () -> hands.module("amp").knob(input) == 0);
        hands.awaitHeard("amp.level", 0);
    }

    @Test
    void settingsStepsAndFoldedPortsAreWorkedOnTheCard() {
        app.open(Patch.EMPTY
                .add("keys", "core.midi-in")
                .add("seq", "classic.sequencer")
                .connect("keys.gate", "seq.clock"));

        hands.click(hands.at("seq", "direction"));
        hands.choose("pendulum");
        Point2D steps = hands.at("seq", "steps");
        hands.drag(steps, steps.add(0, 100));
        hands.enter(hands.at("seq", "steps"), "4");
        assertThat(hands.module("seq").settings()).isEqualTo(Settings.of(Map.of("direction", "pendulum", "steps", 4)));

        Point2D third = hands.at("seq", "note3");
        hands.drag(third, third.add(0, -30));
        hands.click(hands.at("seq", "gate2"));
        assertThat(hands.module("seq").inputs().get("note3")).isPositive();
        assertThat(hands.module("seq").inputs().get("gate2")).isZero();
        hands.drag(hands.output("keys.mod"), hands.at("seq", "note4"));
        assertThat(hands.gain("keys.mod", "seq.note4")).isPresent();

        hands.click(hands.at("keys", "more"));

        hands.click(app.find("Fit to the window"));
        hands.click(hands.at("keys", "mpe"));
        assertThat(hands.module("keys").settings().stored()).containsEntry("mpe", true);
    }

    @Test
    void presetBringsBackWhatRandomizeAndResetChanged() {
        app.open(Patch.EMPTY
                .add("osc", "classic.oscillator")
                .set("osc.width", 0.2)
                .set("osc.freq", 100)
                .configure("osc.wave", "pulse"));
        PatchModule first = hands.module("osc");

        hands.menu(hands.header("osc"), "Presets", "Save a preset…");
        hands.answer("thin");
        app.awaitText("Saved the preset");
        hands.menu(hands.header("osc"), "Reset");
        assertThat(hands.module("osc")).isEqualTo(first.withInputs(Map.of()).withSettings(Settings.NONE));
        hands.menu(hands.header("osc"), "Randomize");
        assertThat(hands.module("osc").inputs()).containsOnlyKeys("width");
        hands.menu(hands.header("osc"), "Presets", "thin");

        assertThat(hands.module("osc")).isEqualTo(first);
        hands.menu(hands.header("osc"), "Presets", "Remove a preset", "Remove thin");
        app.awaitText("Removed \"thin\"");
    }

    @Test
    void missingModuleIsAPlaceholderThatCanBeMovedAndCabled() {
        app.open(Patches.SINE
                .add("fuzz", "acme.fuzz")
                .set("fuzz.drive", 2.5)
                .connect("osc.out", "fuzz.in")
                .withPlugins(List.of(new PluginNeed("Acme", "1.2", List.of("acme.fuzz")))));
        PatchModule first = hands.module("fuzz");

        hands.awaitLettering("needs the plugin Acme 1.2");
        hands.awaitLettering("drive  2.5");
        hands.drag(hands.header("fuzz"), hands.header("fuzz").add(16, 0));
        hands.connect("keys.mod", "fuzz.drive");
        hands.click(hands.header("osc"));
        app.click("View", "CPU on cards");
        hands.awaitLettering("%");

        assertThat(hands.module("fuzz").at()).isNotEqualTo(first.at());
        assertThat(hands.module("fuzz").movedTo(first.at())).isEqualTo(first);
    }
}
