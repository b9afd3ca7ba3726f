package isochron.engine.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The folders are those of the first release, which had them from the library "directories". */
class UserFoldersTest {
    @TempDir
    Path home;

    private UserFolders usual(String system, Map<String, String> environment) {
        return UserFolders.usual(system, environment, home, home.resolve("work"));
    }

    private UserFolders at(String preferences, String data, String cache) {
        return new UserFolders(home.resolve(preferences), home.resolve(data), home.resolve(cache));
    }

    @Test
    void linuxFollowsTheXdgVariables() {
        assertThat(usual(
                        "Linux",
                        Map.of(
                                "XDG_CONFIG_HOME",
                                "",
                                "XDG_CACHE_HOME",
                                home.resolve("c").toString())))
                .isEqualTo(at(".config/isochron", ".local/share/isochron", "c/isochron"));
    }

    @Test
    void macOsUsesTheLibrary() {
        String support = "Library/Application Support/Isochron";
        assertThat(usual("Mac OS X", Map.of())).isEqualTo(at(support, support, "Library/Caches/Isochron"));
    }

    @Test
    void windowsNeedsNoPowerShell() {
        assertThat(usual(
                        "Windows 11",
                        Map.of("APPDATA", home.resolve("Zoë (work)").toString())))
                .isEqualTo(
                        at("Zoë (work)/Isochron/config", "Zoë (work)/Isochron/data", "AppData/Local/Isochron/cache"));
    }

    @Test
    void workThatWasKeptInAFolderNamedNullIsFound() throws IOException {
        Files.createDirectories(home.resolve("AppData/Roaming"));
        Files.writeString(
                Files.createDirectories(home.resolve("work/null/Isochron/data")).resolve("a.isochron"), "mine");

        assertThat(usual("Windows 10", Map.of()).data().resolve("a.isochron"))
                .isEqualTo(home.resolve("AppData/Roaming/Isochron/data/a.isochron"))
                .hasContent("mine");
    }
}
