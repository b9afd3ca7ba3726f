package isochron.app.editor.text;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.canvas.CanvasRobot;
import isochron.app.editor.window.EditorFixture;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TextPanelTest {
    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private final CanvasRobot robot = new CanvasRobot(app);

    @Test
    void aHeldNoteSoundsOnWhileOneTypesAndLettersPlayNothing() {
        app.open(Patch.EMPTY);
        paste("x' = y\ny' = (1 - x^2)*y - x\nstart x = 2\n");
        app.click("Hold a note");
        app.shortcut(KeyCode.E);
        app.until("the text has the caret", robot::isTyping);
        app.shortcut(KeyCode.END);
        app.robot().press(KeyCode.D);
        app.until("it is typed", () -> field().getText().endsWith("d"));
        assertThat(app.get(this::heldNotes)).containsExactly(60);
        app.robot().release(KeyCode.D);
        app.until("it sounds", () -> app.player().meters().leftPeak() > 0.05);

        app.shortcut(KeyCode.PERIOD);
        app.until("a panic lets go of it", () -> !((ToggleButton) app.find("Hold a note")).isSelected());
        app.click("Hold a note");
        app.until("it is down again", () -> heldNotes().equals(List.of(60)));
        app.click("Close the text");
        app.until("it is released", () -> heldNotes().isEmpty());
    }

    private void paste(String text) {
        app.run(() -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text)));
        app.shortcut(KeyCode.V);
    }

    private CodeField field() {
        return (CodeField) app.stage().getScene().lookup(".code-area");
    }

    /** The notes whose gates are open in the running sound. */
    private List<Integer> heldNotes() {
        float[] gates = app.player().synth().peekInput(PortRef.parse("env.gate"));
        float[] pitches = app.player().synth().peekInput(PortRef.parse("osc.pitch"));
        return IntStream.range(0, Math.min(gates.length, pitches.length))
                .filter(voice -> gates[voice] > 0.5)
                .mapToObj(voice -> 60 + Math.round(12 * pitches[voice]))
                .sorted()
                .toList();
    }
}
