package isochron.app.editor.window;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.Main;
import isochron.testing.ChildJvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class NoDisplayTest {
    @Test
    void withoutADisplayTheEditorSaysWhatDoesWork(@TempDir Path home) throws Exception {
        Files.writeString(
                Files.createDirectories(home.resolve("preferences")).resolve("editor.properties"), "audio.output=none");
        ProcessBuilder command = new ProcessBuilder(ChildJvm.command(List.of("-Disochron.home=" + home), Main.class));
        command.environment().keySet().removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY"));

        ChildJvm.Exit exit = ChildJvm.run(command);

        assertThat(exit.status()).isEqualTo(1);
        assertThat(exit.output()).contains("needs a display", "render and play").doesNotContain("\tat ");
    }
}
