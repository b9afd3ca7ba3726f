package isochron.engine.io;

import dev.dirs.ProjectDirectories;
import java.nio.file.Path;

/** Where Isochron keeps a user's things. No folder is made until something is written to it. */
public record UserFolders(Path preferences, Path data, Path cache) {
    /**
     * The platform's usual folders, or those under the system property {@code isochron.home} or else the environment
     * variable {@code ISOCHRON_HOME}.
     */
    public static UserFolders current() {
        String home = System.getProperty("isochron.home", System.getenv("ISOCHRON_HOME"));
        return home == null || home.isBlank() ? Platform.FOLDERS : under(Path.of(home));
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

    /** Asked once, and only when needed: on Windows it starts a process. */
    private static final class Platform {
        private static final ProjectDirectories DIRECTORIES = ProjectDirectories.from("", "", "Isochron");
        static final UserFolders FOLDERS = new UserFolders(
                Path.of(DIRECTORIES.configDir), Path.of(DIRECTORIES.dataDir), Path.of(DIRECTORIES.cacheDir));
    }
}
