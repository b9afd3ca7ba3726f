package isochron.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.testing.Fixtures;
import isochron.testing.Spectrum;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the zip outside the checkout, in a path with spaces and accents, and uses it as a stranger would. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it drives a POSIX shell")
class ZipTest {
    private static final String ZIP = System.getProperty("isochron.zip");
    private static final String THERE = "cd 'Música de José'; PATH=\"$PWD/bin:$PATH\"\n";

    /** Maven cannot be told of an accent in the bare C locale. Isochron's own launcher copes with that by itself. */
    private static final String MAVEN = "LC_ALL=C.UTF-8 mvn --batch-mode --quiet ";

    @TempDir
    static Path scratch;

    private static Shell shell;

    @BeforeAll
    static void unpack() throws Exception {
        shell = new Shell(scratch);
        shell.run("mkdir -p 'Música de José/bin'\n" + THERE + "unzip -q '" + ZIP + "'\n"
                + "ln -sf \"$PWD\"/isochron-*/isochron bin/");
    }

    @AfterAll
    static void removeWhatJavaMayNotBeAbleToName() throws Exception {
        shell.run("rm -rf 'Música de José'");
    }

    @Test
    void itHasALauncherAndJavaFxForEachPlatform() throws Exception {
        try (ZipFile zip = new ZipFile(ZIP)) {
            assertThat(zip.stream().map(ZipEntry::getName).map(name -> name.substring(name.indexOf('/') + 1)))
                    .contains(
                            "isochron",
                            "isochron.cmd",
                            "lib/javafx-linux/javafx-graphics-linux.jar",
                            "lib/javafx-mac/javafx-graphics-mac.jar",
                            "lib/javafx-mac-aarch64/javafx-graphics-mac-aarch64.jar",
                            "lib/javafx-win/javafx-graphics-win.jar");
        }
    }

    @Test
    void itRendersALibraryPatchOnTheVectorPathWithoutAWarning() throws Exception {
        Shell.Result result = shell.run(THERE + """
                export LC_ALL=C
                isochron render supersaw-brusselator --set saws.detune=0 --note 69 --seconds 2 --format s16 -o 'canción.wav'
                cp 'canción.wav' "$SCRATCH/song.wav"
                isochron --version
                """);
        assertThat(result.out()).contains("vector");
        assertThat(result.err()).doesNotContainIgnoringCase("warning");
        assertThat(shell.spectrum("song.wav").centsFrom(440)).isCloseTo(0, within(2.0));
    }

    @Test
    @Tag("long")
    void itOpensTheEditorAndArchivesItsClassesAndOpensItAgainThoughTheArchiveIsDamaged() throws Exception {
        Fixtures.assumeDisplay();
        Assumptions.assumeTrue(shell.attempt("command -v xdotool").status() == 0, "xdotool is not installed");
        Shell.Result result = shell.run(THERE + """
                open_editor() (
                    isochron supersaw-classic &
                    trap 'kill $!; wait $! || true' EXIT
                    until xdotool search --onlyvisible --name Isochron getwindowname; do kill -0 $!; sleep 0.2; done
                )
                open_editor
                until ls isochron-*/cache/*.jsa >/dev/null 2>&1; do sleep 0.2; done
                archive=$(echo isochron-*/cache/*.jsa)
                (export ISOCHRON_OPTS=-Xlog:class+load:file=loaded.log; open_editor)
                # The JDK's own archive lacks this class. Java 17 archives none from a jar with a space in its path.
                grep 'javax.sound.sampled.AudioSystem source' loaded.log
                chmod u+w "$archive"
                dd if=/dev/zero of="$archive" bs=1048576 seek=1 count=8 conv=notrunc
                open_editor
                """);
        assertThat(result.out()).containsSubsequence("Isochron", "source: shared objects file", "Isochron");
        assertThat(result.err()).doesNotContain("Exception");
    }

    @Test
    @Tag("long")
    void aNewPluginBuildsPassesTheChecksInstallsAndPlays() throws Exception {
        Shell.Result result = shell.run(THERE + "isochron plugin new 'Mi Módulo'; cd 'Mi Módulo'\n" + MAVEN + """
                package
                isochron plugin check target/mi-modulo.jar
                isochron plugin install target/mi-modulo.jar
                isochron plugin list
                isochron render mi-modulo.isochron --note 69 --seconds 2 --format s16 -o "$SCRATCH/folded.wav"
                isochron plugin remove mi-modulo
                if isochron check mi-modulo.isochron; then exit 1; fi
                """);
        assertThat(result.out()).contains("ok      no allocation", "mi-modulo 1.0.0", "mi-modulo.wavefolder");
        assertThat(result.err()).contains("all your rights");
        Spectrum folded = shell.spectrum("folded.wav");
        assertThat(folded.amplitude(3 * 440))
                .as("a folded sine's third harmonic")
                .isGreaterThan(0.01);
    }

    @Test
    @Tag("long")
    void aNewOscillatorIsUnderThirtyLinesAndPlaysInTune() throws Exception {
        Shell.Result result =
                shell.run(THERE + "isochron plugin new nerve --oscillator >/dev/null; cd nerve\n" + MAVEN + """
                package >&2
                isochron render nerve.isochron --plugins target --note 69 --seconds 2 --format s16 -o "$SCRATCH/nerve.wav" >&2
                cat src/main/java/*/*.java
                """);
        assertThat(result.out().lines())
                .anyMatch(line -> line.contains("Flow.of"))
                .hasSizeLessThan(30);
        assertThat(shell.spectrum("nerve.wav").centsFrom(440)).isCloseTo(0, within(0.5));
    }

    @Test
    @Tag("long")
    void theExampleBuildsOutsideTheReactorAndOpensItsOldPatch() throws Exception {
        Path example = Fixtures.checkout().resolve("examples/lofi");
        assertThat(Files.exists(example.resolve("src/main/resources")))
                .as("it relies on module-info alone")
                .isFalse();
        shell.run(THERE + "lib=$(echo \"$PWD\"/isochron-*/lib); cp -R '" + example + "' .; cd lofi\n" + MAVEN + """
                "-Disochron.lib=$lib" package
                isochron plugin check target/lofi.jar
                isochron render lofi.isochron --plugins target --seconds 2 --format s16 -o "$SCRATCH/lofi.wav"
                """);
        // Holding each sample of a sine at f for 1/4000 s leaves an image at 4000 - f, weaker by f / (4000 - f).
        Spectrum crushed = shell.spectrum("lofi.wav");
        assertThat(crushed.amplitude(4000 - 443) / crushed.amplitude(443)).isCloseTo(443.0 / 3557, within(0.003));
    }
}
