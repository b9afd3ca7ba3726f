package isochron.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Files and facilities outside the test's own module. A test that lacks one is skipped, with the reason. */
public final class Fixtures {
    /** Where Debian's package openttd-openmsx puts its songs. */
    public static final Path SONGS = Path.of("/usr/share/games/openttd/baseset/openmsx");

    private Fixtures() {}

    /** The root of the checkout. */
    public static Path checkout() {
        return Path.of(System.getProperty("isochron.checkout", ".."))
                .toAbsolutePath()
                .normalize();
    }

    /** A file or folder under {@code ../shared}, beside the checkout. */
    public static Path shared(String relativePath) {
        Path shared = checkout().resolveSibling("shared");
        assumeTrue(Files.isDirectory(shared), "there is no ../shared beside the checkout");
        return shared.resolve(relativePath);
    }

    /** {@link #SONGS}, for a test. */
    public static Path songs() {
        assumeTrue(Files.isDirectory(SONGS), "Debian's openttd-openmsx is not installed");
        return SONGS;
    }

    /** Skips the test where no window can open. */
    public static void assumeDisplay() {
        boolean needsX = System.getProperty("os.name").contains("Linux");
        assumeTrue(!needsX || System.getenv("DISPLAY") != null, "there is no display: run under xvfb-run");
    }
}
