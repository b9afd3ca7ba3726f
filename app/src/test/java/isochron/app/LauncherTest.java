package isochron.app;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class LauncherTest {
    @Test
    void everyCommandThatPlaysNothingGetsTheBatchOptions() throws IOException {
        List<String> batch =
                Files.readAllLines(Fixtures.checkout().resolve("app/src/main/launcher/lib/batch.commands"));

        assertThat(batch)
                .filteredOn(line -> !line.startsWith("#") && !line.startsWith("-"))
                .containsExactlyInAnyOrderElementsOf(Main.commands().keySet().stream()
                        .filter(name ->
                                !List.of("play", "devices", "daw-engine").contains(name))
                        .toList());
    }
}
