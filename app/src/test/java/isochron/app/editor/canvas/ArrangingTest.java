package isochron.app.editor.canvas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.app.editor.window.EditorFixture;
import isochron.app.editor.window.Patches;
import isochron.engine.file.PatchFile;
import isochron.engine.patch.Note;
import isochron.engine.patch.Patch;
import isochron.testing.Await;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
class ArrangingTest {
    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private final CanvasRobot robot = new CanvasRobot(app);

    @Test
    void selectionIsMovedBypassedDuplicatedCopiedAndDeleted() throws IOException {
        app.open(Patches.SINE);
        Patch first = app.patch();

        robot.drag(robot.canvasPoint(0.02, 0.02), robot.canvasPoint(0.98, 0.8));
        robot.holding(KeyCode.SHIFT, () -> List.of("keys", "out").forEach(id -> robot.click(robot.header(id))));
        assertThat(app.get(() -> app.editor().selection().modules())).containsOnly("osc", "amp");
        Point2D amp = robot.header("amp");
        robot.drag(robot.header("osc"), robot.header("osc").add(0, 60));
        assertThat(robot.header("amp").getY() - amp.getY()).isCloseTo(60, within(8.0));
        assertThat(robot.module("keys")).isEqualTo(first.module("keys").orElseThrow());
        app.tap(KeyCode.LEFT);
        app.until(
                "it is nudged",
                () -> robot.module("osc").at().x()
                        == first.module("osc").orElseThrow().at().x() - 8);
        app.shortcut(KeyCode.T);
        app.until("it is tidied", () -> app.editor().undoName().equals(Optional.of("Tidy")));

        robot.menu(robot.header("osc"), "Bypass");
        assertThat(robot.module("amp").bypassed()).isTrue();
        app.shortcut(KeyCode.C);
        app.shortcut(KeyCode.D);
        app.until("it is duplicated", () -> robot.gain("osc2.out", "amp2.in").isPresent());
        assertThat(PatchFile.parse(app.get(() -> Clipboard.getSystemClipboard().getString()), "copied")
                        .patch()
                        .modules())
                .containsExactly(robot.module("osc"), robot.module("amp"));
        app.shortcut(KeyCode.V);
        app.until("it is pasted", () -> robot.gain("osc3.out", "amp3.in").isPresent());
        app.tap(KeyCode.BACK_SPACE);
        app.until("it is deleted", () -> app.patch().modules().size() == 6);

        IntStream.range(0, 7).forEach(step -> app.shortcut(KeyCode.Z));
        app.until("each gesture was one step", () -> app.patch().equals(first));
    }

    @Test
    void viewZoomsRoundThePointerPansAndFits() {
        app.open(Patches.SINE);
        Point2D osc = robot.header("osc");
        double apart = osc.distance(robot.header("amp"));

        app.moveTo(osc);
        robot.holding(KeyCode.CONTROL, () -> app.run(() -> new javafx.scene.robot.Robot().mouseWheel(1)));
        Await.until("it zooms out", () -> robot.header("osc").distance(robot.header("amp")) < 0.95 * apart);
        assertThat(robot.header("osc").distance(osc)).isLessThan(2);

        Point2D knob = robot.at("osc", "freq");
        robot.holding(KeyCode.SPACE, () -> robot.drag(knob, knob.add(50, 30)));
        assertThat(robot.header("osc").distance(osc.add(50, 30))).isLessThan(2);
        robot.click(app.find("Fit to the window"));
        assertThat(robot.header("osc")).isEqualTo(osc);
        assertThat(app.get(() -> app.editor().undoName())).isEmpty();
    }

    @Test
    void notesTitlesAndModulesComeFromTheKeyboard() {
        app.open(Patches.SINE);

        robot.menu(robot.canvasPoint(0.1, 0.05), "Add a note");
        app.until("the note is open", robot::isTyping);
        app.type("play low");
        app.tap(KeyCode.ESCAPE);
        app.until("the note is closed", () -> !robot.isTyping());
        assertThat(app.patch().notes()).extracting(Note::text).containsExactly("play low");
        Node note = app.find("Note: play low");
        Point2D edge = app.get(() -> note.localToScreen(Note.DEFAULT_WIDTH - 3, 16));
        robot.drag(edge, edge.add(80, 0));
        assertThat(app.patch().notes().get(0).width()).isGreaterThan(Note.DEFAULT_WIDTH + 40);

        app.tap(KeyCode.TAB);
        robot.answer("lfo");
        robot.card("lfo");
        app.tap(KeyCode.ENTER);
        robot.answer("wobble");
        robot.awaitText("wobble");
        assertThat(robot.module("lfo").title()).isEqualTo("wobble");

        app.tap(KeyCode.ESCAPE);
        app.tap(KeyCode.ALT, KeyCode.RIGHT);
        app.tap(KeyCode.ALT, KeyCode.LEFT);
        app.until(
                "the last module is selected",
                () -> app.editor().selection().modules().equals(Set.of("out")));
    }
}
