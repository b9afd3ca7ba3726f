package isochron.app.editor.model;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.file.PatchFile;
import isochron.engine.patch.Patch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UserLibraryTest {
    private static final String OSCILLATOR = "classic.oscillator";

    @TempDir
    Path home;

    private PatchEditor editor;
    private UserLibrary library;

    @BeforeEach
    void open() {
        editor = Editors.on(Editors.VOICE, home);
        library = editor.library();
    }

    @Test
    void removedPresetLeavesTheListAndKeepsItsFile() throws IOException {
        library.savePreset("osc", "saw");
        library.savePreset("osc", "spare");
        Path folder = home.resolve("presets").resolve(OSCILLATOR);
        String saved = Files.readString(folder.resolve("saw.isochron"));

        library.removePreset(OSCILLATOR, "saw");

        assertThat(library.presets(OSCILLATOR)).containsExactly("spare");
        assertThat(folder.resolve("removed/saw.isochron")).hasContent(saved);
    }

    @Test
    void removedSubpatchIsNoLongerOffered() {
        library.saveSubpatch(Editors.group(editor, "osc", "filter"), "../Saw: dark");

        library.removeSubpatch("../Saw: dark");

        assertThat(library.subpatches()).isEmpty();
        assertThat(home.resolve("subpatches/removed")).isNotEmptyDirectory();
    }

    @Test
    void newerFormatIsNeitherLoadedNorPastedAndItsNameStaysTaken() throws IOException {
        String newer = PatchFile.toText(Patch.EMPTY.add("preset", OSCILLATOR)).replaceFirst(": 1\\b", ": 999");
        Path file = Files.createDirectories(home.resolve("presets").resolve(OSCILLATOR))
                .resolve("next.isochron");
        Files.writeString(file, newer);
        Patch before = editor.patch();
        List<String> messages = Editors.messagesOf(editor);

        library.loadPreset("osc", "next");
        editor.clipboard().paste(newer, Editors.ORIGIN);

        assertThat(messages)
                .hasSize(2)
                .allSatisfy(message -> assertThat(message).contains("999"));
        assertThat(editor.patch()).isEqualTo(before);
        assertThat(library.hasPreset(OSCILLATOR, "next"))
                .as("so saving over it asks first")
                .isTrue();
        assertThat(file).hasContent(newer);
    }
}
