package isochron.app.editor.window;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.file.PatchFile;
import isochron.engine.patch.About;
import isochron.engine.patch.Patch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javafx.scene.control.Labeled;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
class FilesTest {
    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    @Test
    void aPatchIsBuiltFromTheBrowserSavedAndFoundAmongTheRecentFiles() throws IOException {
        app.open(Patch.EMPTY);
        app.click("Search the browser");
        app.type("output");
        app.drag(app.centreOf(app.find("Output")), app.centreOf(app.canvas()));
        app.until("it is added", () -> app.editor().patch().modules().size() == 1);
        assertThat(app.patch().modules().get(0).type()).isEqualTo("core.output");
        app.awaitText("test *");

        Path file = app.willPick(app.home().resolve("my_first.isochron"));
        app.click("File", "Save as…");
        app.until("it is saved", () -> app.stage().getTitle().equals("my_first – Isochron"));
        Patch built = app.patch();
        app.shortcut(KeyCode.N);
        app.until("the canvas is empty", () -> app.editor().patch().equals(Patch.EMPTY));
        app.click("File", "Open recent", "my_first.isochron  —  " + app.home());

        app.until("it is open again", () -> app.editor().patch().equals(built));
        assertThat(PatchFile.read(file).patch()).isEqualTo(built);
    }

    @Test
    void theBrowserFindsTheUsersPatchByTagAndShowsItsTextAsItIs() throws IOException {
        About about = new About("", "", "A <b>_plain_</b> sine", List.of("_mine"));
        for (int copy = 0; copy < 40; copy++) {
            Path folder = Files.createDirectories(app.home().resolve("patches"));
            PatchFile.write(Patches.SINE.withAbout(about), folder.resolve("sine " + copy + ".isochron"));
        }
        app.open(Patches.SINE);

        Labeled tag = (Labeled) app.find("_mine");
        assertThat(tag.isMnemonicParsing()).isFalse();
        app.click(tag);
        app.click("Search the browser");
        app.type("plain 37");
        app.until("one is left", () -> app.count("A <b>_plain_</b> sine") == 1);
        app.click("sine 37");

        app.until("it is open", () -> app.editor().patch().about().equals(about));
        assertThat(app.get(() -> app.session().document().file())).hasFileName("sine 37.isochron");
    }

    @Test
    void textFromAMessageOpensOnceTheUserHasGivenUpTheirChanges() {
        app.open(Patches.SINE);
        String shared = "```json\n" + PatchFile.toText(Patch.EMPTY.add("shared", "core.output")) + "```";
        app.run(() -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, shared)));
        deleteAll();

        app.shortcut(KeyCode.SHIFT, KeyCode.V);
        app.awaitText("Save the changes to test?");
        app.shortcut(KeyCode.Z);
        app.tap(KeyCode.ESCAPE);
        app.until("the question has gone", () -> app.count("Don't save") == 0);
        assertThat(app.patch().modules()).as("neither undone nor replaced").isEmpty();
        app.click("File", "Open from clipboard", "Don't save");

        app.until("it is open", () -> app.editor().patch().module("shared").isPresent());
    }

    @Test
    void aFileDroppedOnTheWindowOpens() throws IOException {
        Path file = app.home().resolve("dropped.isochron");
        PatchFile.write(Patch.EMPTY.add("dropped", "core.output"), file);
        app.open(Patches.SINE);

        try (FileSource source = new FileSource(app, file)) {
            source.dragTo(app.centreOf(app.canvas()));

            app.until("it is open", () -> file.equals(app.session().document().file()));
        }
        assertThat(app.patch().module("dropped")).isPresent();
    }

    @Test
    void workIsAutosavedRecoveredAndSavedOnQuitting() throws IOException {
        app.open(Patches.SINE);
        deleteAll();
        app.until("it is autosaved", () -> {
            String[] names = app.home().resolve("autosave").toFile().list();
            return names != null && String.join(" ", names).matches(".*\\w\\.isochron.*");
        });
        app.close();

        app.launch("fm-bell");
        app.click("Recover");
        app.awaitText("test *");
        app.shortcut(KeyCode.Q);
        app.awaitText("Save the changes");
        app.tap(KeyCode.ENTER);

        app.until("the window has closed", () -> !app.stage().isShowing());
        assertThat(PatchFile.read(app.home().resolve("test.isochron")).patch().modules())
                .isEmpty();
    }

    private void deleteAll() {
        app.click("Edit", "Select all", "Edit", "Delete");
        app.until("all is deleted", () -> app.editor().patch().modules().isEmpty());
    }
}
