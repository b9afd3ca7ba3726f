package isochron.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;

/** The native image and the .deb copy the folder {@code lib} that the zip has. */
class LicencesTest {
    private static final Pattern LISTED = Pattern.compile("`([\\w-]+\\.(?:jar|ttf|otf))`");
    private static final Pattern LINKED = Pattern.compile("]\\(([^):]+)\\)");

    @Test
    void theListNamesEveryLibraryAndFontThatIsShippedAndEachLicenceIsThere() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(Path.of(System.getProperty("isochron.zip")));
                Stream<Path> top = Files.list(zip.getPath("/"))) {
            Path lib = top.findFirst().orElseThrow().resolve("lib");
            Path licences = lib.resolve("licenses");
            String list = Files.readString(licences.resolve("README.md"), UTF_8);

            Set<String> shipped = shipped(lib);

            assertThat(shipped).contains("gson.jar", "javafx-base.jar", "Inter-Regular.otf");
            assertThat(LISTED.matcher(list).results().map(file -> file.group(1)))
                    .as("app/src/main/launcher/lib/licenses/README.md")
                    .containsAll(shipped);
            assertThat(LINKED.matcher(list).results().map(link -> licences.resolve(link.group(1))))
                    .isNotEmpty()
                    .allSatisfy(text -> assertThat(text).isNotEmptyFile());
        }
    }

    /** The jars that are not ours, without their platforms, and the fonts in any jar. */
    private static Set<String> shipped(Path lib) throws IOException {
        Set<String> names = new TreeSet<>();
        try (Stream<Path> files = Files.walk(lib)) {
            for (Path jar :
                    files.filter(file -> file.toString().endsWith(".jar")).toList()) {
                String name = jar.getFileName().toString();
                if (!name.startsWith("isochron-")) {
                    names.add(name.replaceFirst("^(javafx-[a-z]+)-.*", "$1.jar"));
                }
                try (ZipInputStream entries = new ZipInputStream(Files.newInputStream(jar))) {
                    for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
                        if (entry.getName().matches(".*\\.(ttf|otf)")) {
                            names.add(entry.getName().replaceFirst(".*/", ""));
                        }
                    }
                }
            }
        }
        return names;
    }
}
