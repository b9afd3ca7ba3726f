package isochron.app.editor.canvas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import isochron.app.editor.window.EditorFixture;
import isochron.engine.file.PatchFile;
import isochron.engine.patch.Patch;
import isochron.engine.render.Render;
import isochron.testing.Await;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
class FmVoiceTest {
    private static final double CARRIER_HZ = 2000;
    private static final double MODULATOR_HZ = 220;

    /** J0(2) to J4(2), from table 9.1 and 9.2 of Abramowitz and Stegun. */
    private static final double[] BESSEL_AT_2 = {0.2238908, 0.5767248, 0.3528340, 0.1289432, 0.0339957};

    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private final CanvasRobot robot = new CanvasRobot(app);

    @Test
    void voiceBuiltWithTheMouseIsSavedAndRendersBesselSidebands() throws IOException {
        app.open(Patch.EMPTY);
        robot.click(app.find("Zoom out"));
        robot.doubleClick(robot.canvasPoint(0.1, 0.45), robot::isTyping);
        robot.type("keys");
        robot.click(app.find("Keys, In and out"));
        robot.enter(robot.canvasPoint(0.32, 0.12), "oscillator");
        robot.enter(robot.canvasPoint(0.52, 0.3), "oscillator");
        robot.connect("midi-in.pitch", "oscillator.pitch");
        robot.connect("midi-in.pitch", "oscillator2.pitch");
        robot.enter(robot.at("oscillator", "freq"), "a3");
        robot.enter(robot.at("oscillator2", "freq"), "2k");
        robot.drag(robot.output("oscillator.out"), robot.at("oscillator2", "freq"));
        assertThat(robot.gain("oscillator.out", "oscillator2.freq")).contains(CARRIER_HZ);
        robot.enter(app.centreOf(app.find("the gain", GainTag.class::isInstance)), "440");
        robot.awaitText("index");
        app.find("the index", node -> node instanceof CableView && "index 2".equals(node.getAccessibleHelp()));
        robot.drag(robot.output("oscillator2.out"), robot.canvasPoint(0.66, 0.45));
        robot.answer("vca");
        robot.connect("midi-in.gate", "vca.level");
        robot.drag(robot.output("vca.out"), robot.canvasPoint(0.82, 0.7));
        robot.answer("output");
        robot.enter(robot.at("output", "volume"), "1/4");

        Path file = app.willPick(app.home().resolve("voice.isochron"));
        app.shortcut(KeyCode.SHIFT, KeyCode.S);
        Await.until("it is saved", () -> Files.exists(file));

        float[] sound = Render.of(PatchFile.read(file).patch())
                .note(72)
                .seconds(2)
                .rate(48_000)
                .toArrays()[0];
        Spectrum spectrum = Spectrum.of(Measure.slice(sound, 48_000, 0.2, 1.2), 48_000);
        for (int n = 1 - BESSEL_AT_2.length; n < BESSEL_AT_2.length; n++) {
            assertThat(spectrum.amplitude(2 * (CARRIER_HZ + n * MODULATOR_HZ)))
                    .as("sideband %d, an octave up", n)
                    .isCloseTo(BESSEL_AT_2[Math.abs(n)] / 4, withinPercentage(1));
        }
    }
}
