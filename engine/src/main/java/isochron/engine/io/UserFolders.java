package isochron.engine.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Where Isochron keeps a user's things. No folder is made until something is written to it. */
public record UserFolders(Path preferences, Path data, Path cache) {
    /**
     * The platform's usual folders, or those under the system property {@code isochron.home} or else the environment
     * variable {@code ISOCHRON_HOME}.
     */
    public static UserFolders current() {
        String home = System.getProperty("isochron.home", System.getenv("ISOCHRON_HOME"));
        return home == null || home.isBlank()
                ? usual(
                        System.getProperty("os.name"),
                        System.getenv(),
                        Path.of(System.getProperty("user.home")),
                        Path.of(""))
                : under(Path.of(home));
    }

    /** All folders inside one, as for a portable installation. */
    public static UserFolders under(Path home) {
        Path root = home.toAbsolutePath();
        return new UserFolders(root.resolve("preferences"), root, root.resolve("cache"));
    }

    /** The folder of installed plugin jars. */
    public Path plugins() {
        return data.resolve("plugins");
    }

    static UserFolders usual(String osName, Map<String, String> environment, Path home, Path workingFolder) {
        if (osName.startsWith("Windows")) {
            Path roaming = named(environment, "APPDATA", home.resolve("AppData/Roaming"))
                    .resolve("Isochron");
            Path local = named(environment, "LOCALAPPDATA", home.resolve("AppData/Local"))
                    .resolve("Isochron");
            Path root = adopt(workingFolder.resolve("null/Isochron").toAbsolutePath(), roaming);
            return new UserFolders(root.resolve("config"), root.resolve("data"), local.resolve("cache"));
        } else if (osName.startsWith("Mac")) {
            Path support = home.resolve("Library/Application Support/Isochron");
            return new UserFolders(support, support, home.resolve("Library/Caches/Isochron"));
        }
        return new UserFolders(
                named(environment, "XDG_CONFIG_HOME", home.resolve(".config")).resolve("isochron"),
                named(environment, "XDG_DATA_HOME", home.resolve(".local/share"))
                        .resolve("isochron"),
                named(environment, "XDG_CACHE_HOME", home.resolve(".cache")).resolve("isochron"));
    }

    private static Path named(Map<String, String> environment, String variable, Path otherwise) {
        String value = environment.getOrDefault(variable, "");
        return value.isEmpty() ? otherwise : Path.of(value);
    }

    /**
     * Where PowerShell did not answer it, version 0.1.0 kept a user's things in a stray folder. That is moved to the proper
     * place, or else used where it is.
     */
    private static Path adopt(Path stray, Path proper) {
        if (!Files.isDirectory(stray) || Files.exists(proper)) {
            return proper;
        }
        try {
            return Files.move(stray, proper);
        } catch (IOException onAnotherDrive) {
            return stray;
        }
    }
}
