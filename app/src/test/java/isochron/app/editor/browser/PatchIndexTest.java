package isochron.app.editor.browser;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.file.PatchFile;
import isochron.engine.patch.Patch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PatchIndexTest {
    @TempDir
    Path folder;

    @Test
    void aFolderThatCannotBeWalkedHidesNoOtherPatch() throws IOException {
        PatchFile.write(Patch.EMPTY, folder.resolve("bass.isochron"));
        Files.createSymbolicLink(folder.resolve("round"), folder);

        assertThat(myPatches()).containsExactly("bass");
    }

    @Test
    void aPatchIsListedWithoutItsExtensionInAnyCase() throws IOException {
        PatchFile.write(Patch.EMPTY, folder.resolve("LEAD.ISOCHRON"));

        assertThat(myPatches()).containsExactly("LEAD");
    }

    private List<String> myPatches() {
        return PatchIndex.patches(folder, List.of()).stream()
                .filter(entry -> entry.target() instanceof BrowserEntry.PatchOnDisk)
                .map(BrowserEntry::name)
                .toList();
    }
}
