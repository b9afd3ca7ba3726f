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
        assumeTrue(Files.isDirectory(shared), "there is no ../shared beside the checkout: see docs/developing.md");
        return shared.resolve(relativePath);
    }

    /** {@link #SONGS}, for a test. */
    public static Path songs() {
        assumeTrue(Files.isDirectory(SONGS), "Debian's openttd-openmsx is not installed");
        return SONGS;
    }

    /**
     * Skips a test that opens windows or moves the pointer, unless the screen is one of xvfb-run's, or the user has given up
     * the real one with {@code -Disochron.realScreen}.
     */
    public static void assumeDisplay() {
        // xvfb-run keeps the key to its screen in a folder that is named after itself.
        boolean isVirtual = System.getenv("DISPLAY") != null
                && System.getenv().getOrDefault("XAUTHORITY", "").contains("/xvfb-run.");
        assumeTrue(
                isVirtual || Boolean.getBoolean("isochron.realScreen"),
                "there is no virtual screen: on Linux install xvfb and xauth, or give up the mouse with -Disochron.realScreen");
    }
}
