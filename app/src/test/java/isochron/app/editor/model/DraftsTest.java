package isochron.app.editor.model;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.Setting;
import isochron.engine.patch.Patch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DraftsTest {
    private static final String WRONG = "x' = y\ny' = -x 2";

    private final PatchEditor editor = Editors.on(Editors.VOICE.add("eq", "nonlinear.equation"));
    private final Drafts drafts = editor.drafts();
    private final Setting.Text system = (Setting.Text) Editors.setting(editor, "eq", "system");

    @Test
    void wrongTextStaysOutOfThePatchAndFollowsItsModule() {
        Patch before = editor.patch();

        assertThat(drafts.type("eq", system, WRONG).orElseThrow().line()).isEqualTo(2);
        assertThat(editor.patch()).isEqualTo(before);
        String id = Editors.group(editor, "eq");
        assertThat(drafts.modules()).containsExactly(id + "/eq");
        editor.selected().delete();
        assertThat(drafts.modules()).isEmpty();
        Editors.undoAll(editor);

        assertThat(drafts.text("eq", system)).isEqualTo(WRONG);
    }

    @Test
    void draftThatAnExampleReplacesCanBeBroughtBack() {
        drafts.type("eq", system, WRONG);

        drafts.replace("eq", system, system.examples().get(1).value());

        assertThat(drafts.modules()).isEmpty();
        assertThat(drafts.discarded("eq", system)).contains(WRONG);
    }

    @Test
    void fileIsTakenIntoThePatchOrRefusedWithItsLine(@TempDir Path folder) throws IOException {
        Setting.Text scale = (Setting.Text) Editors.setting(editor, "keys", "scl");
        List<String> messages = Editors.messagesOf(editor);
        String fifths = "Fifths\n2\n3/2\n2/1\n";

        drafts.load("keys", scale, Files.writeString(folder.resolve("good.scl"), fifths));
        drafts.load("keys", scale, Files.writeString(folder.resolve("bad.scl"), "Bad\n2\n3/2\nnope\n"));
        drafts.load("keys", scale, folder.resolve("absent.scl"));

        assertThat(editor.settings().stored("keys", scale)).isEqualTo(fifths);
        assertThat(messages).hasSize(2);
        assertThat(messages.get(0)).contains("bad.scl, line 4");
        assertThat(messages.get(1)).contains("absent.scl");
    }
}
