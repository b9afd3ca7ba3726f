package isochron.app.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import isochron.testing.Fixtures;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryTest {
    @Test
    void everyPatchOfTheCheckoutIsShipped() {
        String[] files =
                Fixtures.checkout().resolve("patches").toFile().list((folder, name) -> name.endsWith(".isochron"));

        assertThat(Library.names()).map(name -> name + ".isochron").containsExactlyInAnyOrder(files);
    }

    @Test
    void isListedFromAJarInAPathWithSpaces(@TempDir Path folder) throws IOException {
        Path jar = folder.resolve("my app+1.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String entry : List.of("", "b.isochron", "a.isochron", "README.md")) {
                zip.putNextEntry(new ZipEntry("isochron/app/library/patches/" + entry));
            }
        }

        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
            assertThat(Library.names(loader)).containsExactly("a", "b");
        }
    }

    @Test
    void aNameMayHaveItsExtensionOrAnotherCaseButNoFolder() throws IOException {
        assertThat(Library.find("FM-Bell.isochron").patch())
                .isEqualTo(Library.read("fm-bell").patch());
        assertThatIOException().isThrownBy(() -> Library.read("../patches/fm-bell"));
    }
}
