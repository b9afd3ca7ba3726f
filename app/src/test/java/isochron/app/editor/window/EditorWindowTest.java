package isochron.app.editor.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class EditorWindowTest {
    @Test
    void aScaleThatIsDroppedWithItsMappingIsTakenAsAScale() {
        List<File> dropped = List.of(new File("just.kbm"), new File("just.scl"), new File("mean.scl"));

        assertThat(EditorWindow.likeliest(dropped, file -> false)).contains(Path.of("just.scl"));
    }
}
