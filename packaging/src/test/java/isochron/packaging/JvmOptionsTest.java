package isochron.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The zip's launcher, with a user's own options for the JVM. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it drives a POSIX shell")
class JvmOptionsTest {
    private static final String PLAY = " 'my synth/isochron' play welcome --device none --seconds 0.1";

    @TempDir
    static Path scratch;

    private static Shell shell;

    /** A file in the place of the cache keeps the launcher from archiving classes in the background. */
    @BeforeAll
    static void unpack() throws Exception {
        shell = new Shell(scratch);
        shell.run("unzip -q '" + System.getProperty("isochron.zip") + "'; mv isochron-* 'my synth'\n" + """
                touch 'my synth/cache'
                printf '# -XX:-UseZGC\\n-XX:+UseParallelGC\\n' >parallel.options
                """);
    }

    @Test
    void withNoOptionsItPlaysAndTheJvmSaysNothing() throws Exception {
        Shell.Result result = shell.run(PLAY);

        assertThat(result.out().lines()).singleElement().asString().startsWith("Playing");
        assertThat(result.err()).isEmpty();
    }

    @Test
    void itPlaysInAHeapSmallerThanItsGoal() throws Exception {
        Shell.Result result = shell.run("ISOCHRON_OPTS=-Xmx128m" + PLAY);

        assertThat(result.out()).startsWith("Playing");
        assertThat(result.err()).isEmpty();
    }

    @Test
    void theUsersCollectorReplacesOurs() throws Exception {
        assertThat(collectorOf("ISOCHRON_OPTS", "-XX:+UseG1GC", "play --help")).contains("Using G1");
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource(textBlock = """
            ISOCHRON_OPTS,     -Xmx4g,                                   play --help, Using The Z
            ISOCHRON_OPTS,     -Xms300m -XX:SoftMaxHeapSize=400m,        play --help, Using The Z
            ISOCHRON_OPTS,     -XX:MaxRAM=400m,                          play --help, Using The Z
            ISOCHRON_OPTS,     -XX:+UseZGC,                              --version,   Using The Z
            ISOCHRON_OPTS,     -Xmx20m,                                  --version,   Using Serial
            ISOCHRON_OPTS,     @parallel.options,                        --version,   Using Parallel
            JAVA_TOOL_OPTIONS, -XX:+UseSerialGC -Xmx100m,                play --help, Using Serial
            JAVA_TOOL_OPTIONS, -XX:+UseZGC,                              play --help, Using The Z
            JAVA_TOOL_OPTIONS, -XX:+UseG1GC,                             --version,   Using G1
            JDK_JAVA_OPTIONS,  @parallel.options,                        play --help, Using Parallel
            _JAVA_OPTIONS,     -XX:+UseG1GC -XX:MaxHeapSize=64m,         play --help, Using G1
            """)
    void soDoesAnyHeapOrCollectorFromAnyVariable(String variable, String options, String command, String collector)
            throws Exception {
        assertThat(collectorOf(variable, options, command)).contains(collector);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            -Xms256m -Xmx128m,                Initial heap size set to a larger value
            -XX:+UseG1GC -XX:+UseParallelGC,  Multiple garbage collectors
            --add-modules=no.such,            no.such not found
            """)
    void aJvmThatCannotStartSaysWhy(String options, String reason) throws Exception {
        Shell.Result result = shell.attempt("ISOCHRON_OPTS='" + options + "'" + PLAY);

        assertThat(result.status()).isNotZero();
        assertThat(result.err()).contains(reason);
    }

    @ParameterizedTest
    @CsvSource({"-XX:TieredStopAtLevel=1, optimizing compiler is turned off", "-XX:MaxVectorSize=8, no vectors"})
    void playSaysWhyThereIsNoVectorCode(String options, String reason) throws Exception {
        assertThat(shell.run("ISOCHRON_OPTS=" + options + PLAY).err())
                .containsOnlyOnce("Vector code is not in use")
                .contains(reason);
    }

    /** With stand-ins for uname and Java, which prints its arguments. */
    @ParameterizedTest
    @CsvSource({
        "Darwin, arm64, bsd-amd64, javafx-mac",
        "Darwin, x86_64, bsd-aarch64, javafx-mac-aarch64",
        "Linux, x86_64, linux-aarch64, javafx-linux-aarch64"
    })
    void javaFxSuitsTheJvmAndTheOptionsSuitTheSystem(String system, String machine, String jvm, String folder)
            throws Exception {
        Path bin = Files.createDirectories(scratch.resolve("stand-in/bin"));
        Files.writeString(
                bin.resolve("uname"),
                "#!/bin/sh\ncase $1 in -s) echo " + system + ";; *) echo " + system + " " + machine + ";; esac\n");
        Files.writeString(
                bin.resolve("java"),
                "#!/bin/sh\n[ \"$1\" != -Xinternalversion ] || exec echo Server VM for " + jvm
                        + " JRE\nprintf '%s\\n' \"$@\"\n");

        Shell.Result result =
                shell.run("chmod +x stand-in/bin/*; JAVA_HOME=$PWD/stand-in PATH=$PWD/stand-in/bin:$PATH" + PLAY);

        assertThat(result.out()).contains("/lib/" + folder + "\n");
        assertThat(Stream.of("/lib/mac.options\n", "-Xdock:name=Isochron\n", "my synth/lib/icon-512.png\n"))
                .allMatch(macOption -> result.out().contains(macOption) == system.equals("Darwin"));
    }

    private static String collectorOf(String variable, String options, String command) throws Exception {
        shell.run(variable + "='" + options + " -Xlog:gc:file=gc.log' 'my synth/isochron' " + command);
        return shell.run("cat gc.log; rm gc.log").out();
    }
}
