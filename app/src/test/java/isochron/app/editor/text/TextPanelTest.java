package isochron.app.editor.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.app.editor.canvas.CanvasRobot;
import isochron.app.editor.window.EditorFixture;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.render.Render;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.text.TextFlow;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
class TextPanelTest {
    /** As Wikipedia's page on the oscillator gives it when it is copied. */
    private static final String VAN_DER_POL =
            "{\\displaystyle {d^{2}x \\over dt^{2}}-\\mu (1-x^{2}){dx \\over dt}+x=0,}";

    /** The Brusselator, which oscillates only for b > 1 + a^2. */
    private static final String AT_REST = """
            param b = 1 in 0.5..4
            x' = 1 - (b + 1)*x + x^2*y
            y' = b*x - x^2*y
            start x = 1.2, y = 1
            """;

    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private final CanvasRobot robot = new CanvasRobot(app);

    @Test
    void onePasteOfLatexIntoANewWindowPlaysAChordInTune() {
        app.launch(null);
        paste(VAN_DER_POL);
        app.awaitText("HOW IT WAS READ");
        awaitMessage("mu");
        robot.part("osc", "mu");

        app.robot().press(KeyCode.A, KeyCode.D, KeyCode.G);
        app.until("three notes are down", () -> heldNotes().equals(List.of(60, 64, 67)));
        app.until("they sound", () -> app.player().meters().leftPeak() > 0.05);
        app.robot().release(KeyCode.A, KeyCode.D, KeyCode.G);

        for (int note : new int[] {60, 64, 67}) {
            float[] sound =
                    Render.of(app.patch()).note(note).seconds(1.5).rate(48_000).toArrays()[0];
            double hz = 440 * Math.pow(2, (note - 69) / 12.0);
            assertThat(Spectrum.of(Measure.slice(sound, 48_000, 0.4, 1.1), 48_000)
                            .centsFrom(hz))
                    .isCloseTo(0, within(0.1));
        }
    }

    @Test
    void wrongEquationIsMarkedAndKeptWhileTheOldOnePlays() {
        app.open(Patch.EMPTY.add("osc", "nonlinear.van-der-pol").set("osc.mu", 2));
        robot.menu(robot.header("osc"), "Edit as equation");
        PatchModule converted = robot.module("osc");
        assertThat(converted.type()).isEqualTo("nonlinear.equation");

        robot.click(robot.inspected("Edit system"));
        app.until("the text has the caret", robot::isTyping);
        app.tap(KeyCode.ENTER);
        app.tap(KeyCode.LEFT);
        app.until("the new line plays", () -> system().startsWith("\n"));
        robot.type("param k = 2 in 1..]");
        assertThat(awaitMessage("Line 1, column 19").getAccessibleText()).doesNotContain("`");
        robot.awaitText("the old one still plays");
        assertThat(app.<Collection<String>>get(() -> field().getStyleOfChar(18)))
                .contains("code-error");
        assertThat(app.<Collection<String>>get(() -> field().getStyleOfChar(0))).containsExactly("code-keyword");
        assertThat(system()).doesNotContain("..]");

        app.click("Close the text");
        app.shortcut(KeyCode.E);
        robot.click(awaitMessage("Line 1"));
        assertThat(app.<String>get(() -> field().getSelectedText())).isEqualTo("]");
        robot.type("3");
        app.until("the corrected text plays", () -> system().startsWith("param k = 2 in 1..3\n"));
        robot.part("osc", "k");
        assertThat(robot.module("osc").inputs()).isEqualTo(converted.inputs());

        app.click("Examples");
        robot.choose("Lorenz");
        assertThat(system()).contains("Lorenz");
        assertThat(app.<String>get(() -> field().getText())).isEqualTo(system());
        app.click("Syntax");
        app.find("the syntax", node -> node.getStyleClass().contains("syntax"));
    }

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

    @Test
    void findASoundOffersACycleThatOneUndoTakesBack() {
        app.open(Patch.EMPTY);
        paste(AT_REST);
        app.awaitText("Try Find a sound");
        app.click("Find a sound");
        awaitMessage("Taking it turns");
        Patch silent = app.patch();
        assertThat(robot.module("osc").inputs()).doesNotContainKey("b");

        app.click("Take this sound");
        assertThat(robot.module("osc").inputs().get("b")).isGreaterThan(2);
        float[] sound =
                Render.of(app.patch()).note(69).seconds(1.5).rate(48_000).toArrays()[0];
        assertThat(Spectrum.of(Measure.slice(sound, 48_000, 0.4, 0.9), 48_000).amplitude(440))
                .isGreaterThan(0.02);

        app.run(app.editor()::undo);
        assertThat(app.patch()).isEqualTo(silent);
    }

    @Test
    void aPasteOverTheWholeTextIsGivenAStartThatTheUserSees() {
        app.open(Patch.EMPTY);
        app.shortcut(KeyCode.K);
        robot.answer("lorenz");
        app.until("it is added", () -> app.editor().patch().modules().size() == 1);
        assertThat(system()).contains("rho");
        assertThat(app.patch().modules().get(0).title()).isEqualTo("Lorenz");

        app.shortcut(KeyCode.E);
        app.until("the text has the caret", robot::isTyping);
        app.shortcut(KeyCode.A);
        paste("ẍ − μ(1 − x²)ẋ + x = 0");
        app.until("it plays", () -> system().startsWith("ẍ"));

        assertThat(app.<String>get(() -> field().getText())).isEqualTo(system()).contains("start");
        assertThat(app.patch().modules().get(0).title()).isEmpty();
        assertThat(app.patch().modules().get(0).settings().stored()).containsEntry("through-zero", true);
    }

    @Test
    void theReadingThatWasNotTakenIsOneClickAway() {
        app.open(Patch.EMPTY);
        paste("x' = y\ny' = ab(1 - x^2)y - x");
        app.awaitText("HOW IT WAS READ");
        String before = system();
        app.click(app.find(
                "another reading",
                node -> node instanceof Button button && button.getText().startsWith("Read")));
        app.until("the text is rewritten", () -> !system().equals(before));
    }

    private void paste(String text) {
        app.run(() -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text)));
        app.shortcut(KeyCode.V);
    }

    private Node awaitMessage(String words) {
        return app.find(
                words,
                node -> node instanceof TextFlow
                        && node.getAccessibleText() != null
                        && node.getAccessibleText().contains(words));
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

    private String system() {
        return app.patch().modules().stream()
                .filter(module -> module.type().equals("nonlinear.equation"))
                .map(module -> String.valueOf(module.settings().stored().get("system")))
                .findFirst()
                .orElse("");
    }
}
