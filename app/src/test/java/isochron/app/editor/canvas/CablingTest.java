package isochron.app.editor.canvas;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.window.EditorFixture;
import isochron.app.editor.window.Patches;
import isochron.engine.patch.Patch;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CablingTest {
    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private final CanvasRobot hands = new CanvasRobot(app);

    @Test
    void cablesAreMadeMovedAndPulledOutFromEitherEnd() {
        app.open(Patches.SINE.configure("keys.voices", 4));
        hands.part("keys", "4 voices");

        hands.drag(hands.input("out.right"), hands.output("osc.out"));
        assertThat(hands.gain("osc.out", "out.right")).contains(1.0);
        app.tap(KeyCode.DELETE);
        app.until(
                "the selected cable is deleted",
                () -> hands.gain("osc.out", "out.right").isEmpty());

        hands.drag(hands.input("osc.pitch"), hands.input("osc.pm"));
        assertThat(hands.gain("keys.pitch", "osc.pitch")).isEmpty();
        assertThat(hands.gain("keys.pitch", "osc.pm")).isPresent();

        hands.drag(hands.onCable("amp.out", "out.left", 0.42), hands.output("osc.out"));
        assertThat(hands.gain("amp.out", "out.left")).isEmpty();
        assertThat(hands.gain("osc.out", "out.left")).contains(0.25);

        hands.drag(hands.input("osc.pm"), hands.ground(0.5, 0.95));
        assertThat(hands.gain("keys.pitch", "osc.pm")).isEmpty();

        hands.drag(hands.output("keys.pitch"), hands.header("osc"));
        assertThat(hands.gain("keys.pitch", "osc.pitch")).contains(1.0);

        hands.connect("osc.out", "osc.pm");
        hands.awaitLettering("z⁻¹");
        app.awaitText("one sample late");
    }

    @Test
    void selectedCableShowsItsGainAndAPortItsSignal() {
        app.open(Patches.SINE);
        Patch first = app.patch();

        hands.click(hands.onCable("amp.out", "out.left", 0.5));
        Point2D gain = app.centreOf(app.find("the gain", GainTag.class::isInstance));
        hands.drag(gain, gain.add(0, -40));
        assertThat(hands.gain("amp.out", "out.left").orElseThrow()).isGreaterThan(0.5);
        app.shortcut(KeyCode.Z);
        app.until("one undo takes back the drag", () -> app.patch().equals(first));

        app.moveTo(hands.input("amp.in"));
        app.awaitText("audio input");
        app.robot().press(MouseButton.PRIMARY);
        app.moveTo(hands.ground(0.5, 0.95));
        app.find("the loose plug", node -> node.getStyleClass().contains("plug"));
        app.tap(KeyCode.ESCAPE);
        app.robot().release(MouseButton.PRIMARY);
        hands.click(hands.ground(0.1, 0.95));
        assertThat(app.patch()).as("the patch after a drag that was called off").isEqualTo(first);
    }
}
