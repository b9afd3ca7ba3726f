package isochron.app.editor.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.app.editor.canvas.CanvasRobot;
import isochron.app.editor.model.Selection;
import isochron.app.editor.model.VoiceEdits;
import isochron.engine.midi.Midi;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The panel, and the first sound. */
@Tag("long")
class PanelTest {
    private static final PortRef FREQ = PortRef.parse("osc.freq");

    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private final CanvasRobot robot = new CanvasRobot(app);

    @Test
    void aKnobIsPutOnThePanelNamedOrderedAndLearnt() {
        app.open(Patches.SINE.withPanel(List.of(new PanelControl("Loud", PortRef.parse("out.volume")))));
        robot.menu(robot.at("osc", "freq"), "Add to the panel");
        app.tap(KeyCode.ESCAPE);
        robot.menu(control("Freq"), "Rename…");
        robot.answer("tune");
        robot.menu(control("tune"), "Set the travel…");
        robot.answer("220 to 880");
        robot.menu(control("tune"), "Move left");
        app.until(
                "it is first",
                () -> app.editor()
                        .patch()
                        .panel()
                        .get(0)
                        .equals(new PanelControl("tune", FREQ).withTravel(220.0, 880.0)));

        robot.menu(control("tune"), "MIDI learn");
        app.player().send(Midi.CONTROL_CHANGE, 74, 0);
        app.until(
                "it is bound",
                () -> app.player()
                        .synth()
                        .circuit()
                        .patch()
                        .module("osc")
                        .orElseThrow()
                        .midi()
                        .containsKey("freq"));
        app.until("the controller turns it", () -> {
            app.player().send(Midi.CONTROL_CHANGE, 74, Midi.MAX_DATA);
            return app.editor().patch().knob(FREQ).orElse(0) == 880;
        });
        app.find("tune, 880 Hz");
    }

    @Test
    void acrossTheWindowAControlIsTurnedAndTwoStatesAreCompared() {
        app.open(Patches.SINE
                .set("osc.freq", 220)
                .withPanel(List.of(new PanelControl("Tune", FREQ).withTravel(220.0, 880.0))));
        app.tap(KeyCode.F2);
        app.until("the canvas has made way", () -> !app.canvas().isVisible());

        Point2D knob = control("Tune");
        robot.drag(knob, knob.add(0, -100));
        robot.awaitHeard("osc.freq", 440);
        app.click("State B");
        robot.awaitHeard("osc.freq", 220);
        app.tap(KeyCode.F3);
        robot.awaitHeard("osc.freq", 440);

        app.tap(KeyCode.ESCAPE);
        app.until("the canvas is back", () -> app.canvas().isVisible());
    }

    @Test
    void thePadTurnsTwoControlsOverTheirTravel() {
        app.open(Patch.EMPTY
                .add("osc", "nonlinear.brusselator")
                .withPanel(List.of(
                        new PanelControl("Full", PortRef.parse("osc.a")).withTravel(1.0, 1.2),
                        new PanelControl("Bright", PortRef.parse("osc.b")).withTravel(6.0, 6.2))));
        app.tap(KeyCode.F2);
        app.until("the canvas has made way", () -> !app.canvas().isVisible());
        app.awaitText("Full across, Bright up");

        app.click(app.find("the pad", node -> node.getStyleClass().contains("map-plane")));

        assertThat(app.patch().knob(PortRef.parse("osc.a")).orElseThrow()).isCloseTo(1.1, within(0.05));
        assertThat(app.patch().knob(PortRef.parse("osc.b")).orElseThrow()).isCloseTo(6.1, within(0.05));
    }

    @Test
    void aDroneIsSilencedByPanicStopAndMuteAndMendedInOneClick() {
        app.open(Patches.SINE.remove("amp").connect("osc.out", "out.left", 0.25));
        awaitSound(true);
        app.click("Panic");
        awaitSound(false);
        app.awaitText("Stopped");
        app.tap(KeyCode.A);
        awaitSound(true);
        app.click("Stop the sound");
        awaitSound(false);
        app.click("Start the sound");
        awaitSound(true);
        app.click("Mute");
        awaitSound(false);
        app.click("Mute");
        awaitSound(true);

        app.click(VoiceEdits.ADD_ENVELOPE);
        awaitSound(false);
        app.robot().press(KeyCode.A);
        awaitSound(true);
    }

    @Test
    void anEmptyCanvasOffersAReadyVoice() {
        app.open(Patches.SINE);
        app.shortcut(KeyCode.N);
        app.click("Start with a ready voice");
        app.until(
                "it plays",
                () -> app.player().synth().circuit().patch().control("Bite").isPresent());

        app.robot().press(KeyCode.A);
        awaitSound(true);
        app.robot().release(KeyCode.A);
        awaitSound(false);
    }

    private Point2D control(String name) {
        return app.centreOf(app.find(
                "the control " + name,
                node -> node.getStyleClass().contains("panel-control")
                        && node.getAccessibleText().startsWith(name + ",")));
    }

    private void awaitSound(boolean isHeard) {
        app.until(
                isHeard ? "sound" : "silence",
                () -> isHeard
                        ? app.player().meters().leftPeak() > 0.02
                        : app.player().meters().leftPeak() < 1e-3);
    }

    @Test
    void resetAndBypassLeaveAnAmplifierClosed() {
        app.open(Patches.SINE.set("amp.level", 0.5));

        robot.menu(robot.header("amp"), "Reset");
        robot.awaitHeard("amp.level", 0);
        robot.menu(robot.header("amp"), "Bypass");

        app.awaitText("no note would end");
        assertThat(robot.module("amp").bypassed()).isFalse();
    }

    @Test
    void oneControlMovesSeveralKnobsThroughAMacro() {
        app.open(Patches.SINE
                .set("osc.freq", 200)
                .add("macro", "classic.macro")
                .connect("macro.out", "osc.freq", 100)
                .connect("macro.out", "amp.level", 0.5));

        robot.menu(robot.at("macro", "amount"), "Add to the panel");
        app.run(() -> app.editor().select(Selection.NONE));
        robot.enter(control(app.patch().panel().get(0).name()), "0.5");

        robot.awaitHeard("osc.freq", 250);
        robot.awaitHeard("amp.level", 0.25);
    }
}
