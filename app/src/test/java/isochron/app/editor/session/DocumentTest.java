package isochron.app.editor.session;

import static isochron.app.editor.session.SessionFixture.volumeOf;
import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.Setting;
import isochron.app.editor.preferences.Preference;
import isochron.app.editor.window.Patches;
import isochron.engine.file.PatchFile;
import isochron.engine.patch.About;
import isochron.engine.patch.Patch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class DocumentTest {
    private static final String NEWER = "{\"format\": 2, \"modules\": []}";

    @TempDir
    Path home;

    private Path file;
    private SessionFixture user;
    private Document document;

    @BeforeEach
    void openAFile() throws IOException {
        file = home.resolve("my song.isochron");
        PatchFile.write(Patches.SINE, file);
        user = new SessionFixture(home, file.toString());
        document = user.document;
    }

    @AfterEach
    void close() {
        user.close();
    }

    @Test
    void undoingBackToTheSavedPatchLeavesNothingToSave() {
        assertThat(document.isModified()).as("after being laid out").isFalse();
        user.turnVolume(0.5);
        assertThat(document.isModified()).isTrue();

        user.session.editor().undo();
        document.create();

        assertThat(user.questions).isEmpty();
        assertThat(user.patch()).isEqualTo(Patch.EMPTY);
        assertThat(document.file()).isNull();
    }

    @Test
    void cancellingTheQuestionOrTheFileDialogKeepsTheWork() {
        document.openText(PatchFile.toText(Patches.SINE), "a message");
        user.turnVolume(0.5);

        document.create();
        user.answer("Cancel");
        document.create();
        user.answer("Save");

        assertThat(volumeOf(user.patch())).isEqualTo(0.5);
        assertThat(document.isModified()).isTrue();
    }

    @Test
    void reopeningTheSameFileGetsWhatTheQuestionSaved() {
        user.turnVolume(0.5);

        document.open(file);
        user.answer("Save");

        assertThat(volumeOf(user.patch())).isEqualTo(0.5);
    }

    @Test
    void aLibraryPatchIsNeverSavedOverTheFileBeforeIt() throws IOException {
        String before = Files.readString(file);
        document.openLibrary("fm-bell");
        user.picks.add(home.resolve("bell"));

        document.save();

        assertThat(PatchFile.read(home.resolve("bell.isochron")).patch()).isEqualTo(user.patch());
        assertThat(file).hasContent(before);
        assertThat(user.session.preferences().get(Preference.RECENT_FILES))
                .containsExactly(home.resolve("bell.isochron"), file);
    }

    @Test
    void anAddedExtensionDoesNotReplaceAFileUnasked() throws IOException {
        Path other = Files.writeString(home.resolve("other.isochron"), "precious");
        user.picks.add(home.resolve("other"));

        document.saveAs();
        user.answer("Cancel");

        assertThat(other).hasContent("precious");
    }

    @Test
    void aNewerFormatIsRefusedAndDoesNotBecomeTheFileToSaveTo() throws IOException {
        Path newer = Files.writeString(home.resolve("newer.isochron"), NEWER);
        user.turnVolume(0.5);

        document.open(newer);
        document.save();

        assertThat(user.questions).isEmpty();
        assertThat(user.awaitMessage("not opened")).contains("newer.isochron", "format");
        assertThat(newer).hasContent(NEWER);
        assertThat(volumeOf(PatchFile.read(file).patch())).isEqualTo(0.5);
    }

    @Test
    void aFileThatSomeoneElseHasWrittenIsReplacedOnlyOnTheUsersWord() throws IOException {
        Files.setLastModifiedTime(
                Files.writeString(file, NEWER), FileTime.from(Instant.now().plusSeconds(60)));

        document.save();
        assertThat(file).hasContent(NEWER);
        user.answer("Replace");

        assertThat(PatchFile.read(file).patch()).isEqualTo(user.patch());
    }

    @Test
    void aModuleThatIsNotInstalledIsSavedBackUnchanged() throws IOException {
        String text = """
                {"format": 1, "plugins": [{"name": "acme", "version": "2", "types": ["acme.fold"]}],
                 "modules": [{"id": "f", "type": "acme.fold", "at": [0, 0], "inputs": {"drive": 3}, "later": [1]},
                             {"id": "out", "type": "core.output", "at": [320, 0]}],
                 "cables": [{"from": "f.out", "to": "out.left", "gain": 0.5}]}""";
        document.open(Files.writeString(file, text));

        document.save();

        assertThat(Files.readString(file))
                .isEqualTo(PatchFile.toText(PatchFile.parse(text, "").patch()));
    }

    @Test
    void anEquationWithAnErrorCountsAsUnsavedEvenAfterSaving() {
        user.session.editor().edit("Add", patch -> patch.add("eq", "nonlinear.equation"));
        Setting.Text source = user.session.editor().spec("eq").orElseThrow().settings().stream()
                .filter(Setting.Text.class::isInstance)
                .map(Setting.Text.class::cast)
                .findFirst()
                .orElseThrow();
        user.session.editor().drafts().type("eq", source, "x' = (");

        document.create();
        user.answer("Save");

        assertThat(user.awaitMessage("Saved, but")).contains("eq");
        assertThat(user.patch().module("eq")).isPresent();
    }

    @Test
    void aStrangersNameIsOneShortLine() {
        Patch patch = Patch.EMPTY.withAbout(About.NOTHING.withName("a\nb" + "c".repeat(10_000)));

        document.openText(PatchFile.toText(patch), "a message");

        assertThat(document.name()).doesNotContain("\n").hasSizeLessThan(100);
    }
}
