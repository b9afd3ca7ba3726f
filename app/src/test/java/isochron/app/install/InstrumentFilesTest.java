package isochron.app.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstrumentFilesTest {
    private static final String MANIFEST = "lv2/Isochron.lv2/manifest.ttl";
    private static final List<String> BINARIES = List.of(
            "lv2/Isochron.lv2/Isochron.so",
            "vst3/Isochron.vst3/Contents/x86_64-linux/Isochron.so",
            "clap/Isochron.clap");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"lib/daw, lib/isochron-app.jar", "daw/target, app/target/isochron/lib/isochron-app.jar"})
    void eachBinaryIsCopiedWithTheLaunchersPathBesideIt(String place, String jar) throws IOException {
        Path home = folder.toRealPath().resolve("my Isochron");
        InstrumentFiles files = InstrumentFiles.around(build(home, place, jar));
        Path to = folder.resolve("new/plugins");
        for (String format : InstrumentFiles.FORMATS) {
            files.install(format, to.resolve(format));
        }
        for (String binary : BINARIES) {
            assertThat(to.resolve(binary)).hasContent(binary);
            assertThat(Files.readAllLines(to.resolve(binary).resolveSibling("Isochron.launcher")))
                    .containsExactly(home.resolve("isochron").toString());
        }
        assertThat(to.resolve(MANIFEST)).hasContent(MANIFEST);
    }

    @Test
    void aHostThatHasTheOldBinaryOpenKeepsIt() throws IOException {
        InstrumentFiles files = InstrumentFiles.around(build(folder, "lib/daw", "lib/app.jar"));
        Path old = write(folder.resolve("clap/Isochron.clap"), "old");
        try (InputStream loaded = Files.newInputStream(old)) {
            files.install("clap", folder.resolve("clap"));
            assertThat(loaded).hasContent("old");
        }
        assertThat(old).hasContent("clap/Isochron.clap");
    }

    @Test
    void aFileInPlaceOfTheFolderIsNamedAndKept() throws IOException {
        InstrumentFiles files = InstrumentFiles.around(build(folder, "lib/daw", "lib/app.jar"));
        Path song = write(folder.resolve("song.wav"), "RIFF");
        assertThatIOException()
                .isThrownBy(() -> files.install("lv2", song.resolve("lv2")))
                .withMessageContainingAll("song.wav", "it is a file");
        assertThat(song).hasContent("RIFF");
    }

    @Test
    void anUnfinishedBuildSaysHowToBuild() throws IOException {
        Path jar = build(folder, "daw/target", "app/target/app.jar");
        Files.delete(folder.resolve("daw/target/clap/Isochron.clap"));
        assertThatIOException().isThrownBy(() -> InstrumentFiles.around(jar)).withMessageContaining("daw/build");
    }

    private static Path build(Path home, String place, String jar) throws IOException {
        for (String binary : BINARIES) {
            write(home.resolve(place).resolve(binary), binary);
        }
        write(home.resolve(place).resolve(MANIFEST), MANIFEST);
        write(home.resolve("isochron"), "#!/bin/sh");
        return write(home.resolve(jar), "");
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }
}
