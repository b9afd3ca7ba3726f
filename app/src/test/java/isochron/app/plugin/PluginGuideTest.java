package isochron.app.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.check.ModuleCheck;
import isochron.engine.plugin.Plugin;
import isochron.testing.Fixtures;
import isochron.testing.PluginJars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginGuideTest {
    @Test
    void theGuidesCodeCompilesLoadsAndPassesTheChecks(@TempDir Path folder) throws IOException {
        String guide = Files.readString(Fixtures.checkout().resolve("docs/plugins.md"));
        String[] listings = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL)
                .matcher(guide)
                .results()
                .map(listing -> listing.group(1))
                .toArray(String[]::new);
        Path jar = PluginJars.named("acme", "1")
                .compile(listings)
                .service("acme.Wavefolder\nacme.Lag")
                .file("META-INF/services/isochron.api.ModuleCollection", "acme.Oscillators".getBytes(UTF_8))
                .writeTo(folder.resolve("acme.jar"));

        Plugin plugin = Plugin.load(jar);
        assertThat(plugin.problems()).isEmpty();
        assertThat(plugin.types()).hasSameSizeAs(listings);
        plugin.entries().forEach(entry -> ModuleCheck.of(entry.type()).verify());
    }

    @Test
    void anyFoldersNameBecomesAValidPluginName() {
        assertThat(PluginProject.nameFrom("Mi Módulo")).isEqualTo("mi-modulo");
        assertThat(PluginProject.nameFrom("303_bass!")).isEqualTo("bass");
        assertThat(PluginProject.nameFrom("音")).isEqualTo("my-plugin");
        assertThat(PluginProject.nameFrom("core")).isEqualTo("my-core");
    }
}
