package isochron.app.editor.window;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.model.CableEnds;
import isochron.app.editor.model.Selection;
import isochron.engine.patch.About;
import isochron.engine.patch.Note;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Position;
import java.util.List;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Text from a patch is shown letter for letter: never as a mnemonic, a format, a pattern or markup. */
@Tag("long")
class StrangeTextTest {
    private static final String STRANGE = "_a %s $1 <b>{0}";

    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    @Test
    void titlesNotesAndDescriptionsAreShownAsTheyAreAndChangeNothing() {
        app.open(Patches.SINE
                .update("osc", module -> module.withTitle(STRANGE))
                .withNotes(List.of(Note.of("note " + STRANGE, new Position(0, -80))))
                .withAbout(new About(STRANGE, STRANGE, "about " + STRANGE, List.of(STRANGE))));

        app.find(
                "the title", node -> node instanceof Text text && text.getText().equals(STRANGE));
        app.find("the note", node -> node instanceof Text text && text.getText().equals("note " + STRANGE));
        app.click("Patch", "Name and description");
        app.find(
                "the description",
                node -> node instanceof TextInputControl field
                        && field.getText().equals("about " + STRANGE));

        app.run(() -> app.editor().select(Selection.ofModule("amp")));
        assertPlain("↳ " + STRANGE + " out");
        app.click("Connect to in");
        assertPlain(STRANGE);
        app.tap(KeyCode.ESCAPE);

        app.run(() -> app.editor()
                .select(Selection.ofCable(new CableEnds(PortRef.parse("osc.out"), PortRef.parse("amp.in")))));
        assertPlain(STRANGE + " out");
        assertThat(app.get(() -> app.session().document().isModified())).isFalse();
    }

    private void assertPlain(String words) {
        Labeled shown =
                (Labeled) app.find(words, node -> node instanceof Labeled labeled && words.equals(labeled.getText()));
        assertThat(app.get(shown::isMnemonicParsing)).as(words).isFalse();
    }
}
