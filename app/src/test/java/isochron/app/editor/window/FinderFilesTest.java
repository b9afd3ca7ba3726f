package isochron.app.editor.window;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.glass.ui.Application;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FinderFilesTest {
    @Test
    void filesAreOpenedOtherWordsAreNotAndQuitStillReachesJavaFx(@TempDir Path folder) throws IOException {
        List<Object> seen = new ArrayList<>();
        Application.EventHandler usual = new Application.EventHandler() {
            @Override
            public void handleQuitAction(Application app, long time) {
                seen.add("quit");
            }
        };
        FinderFiles handler = new FinderFiles(usual, seen::add);
        Path patch = Files.createFile(folder.resolve("my bell.isochron"));

        handler.handleOpenFilesAction(null, 0, new String[] {"isochron.app.Main", patch.toString()});
        handler.handleQuitAction(null, 0);

        assertThat(seen).containsExactly(patch, "quit");
    }
}
