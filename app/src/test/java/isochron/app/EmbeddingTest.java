package isochron.app;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.testing.ChildJvm;
import isochron.testing.Fixtures;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the programs of {@code docs/embedding.md}, with only the jars that it names. */
class EmbeddingTest {
    private static final Pattern PROGRAM = Pattern.compile("```java\n(.*?class (\\w+).*?)```", Pattern.DOTALL);
    private static final Pattern NEEDED = Pattern.compile(
            "[/\\\\-](module-api|engine|dynamics|module-flow|modules-classic|modules-nonlinear|gson|asm|JTransforms|JLargeArrays)[/\\\\-]");

    @TempDir
    Path folder;

    private String classPath;

    @Test
    void theProgramsOfTheGuideWork() throws Exception {
        classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> NEEDED.matcher(
                                entry.replace(Fixtures.checkout().toString(), ""))
                        .find())
                .collect(joining(File.pathSeparator, folder + File.pathSeparator, ""));
        String guide = Files.readString(Fixtures.checkout().resolve("docs/embedding.md"));
        for (MatchResult program : PROGRAM.matcher(guide).results().toList()) {
            // A test keeps off the speakers.
            String source = program.group(1)
                    .replace("Player.start()", "Player.start(isochron.engine.audio.AudioSettings.SILENT)");
            Path file = Files.writeString(folder.resolve(program.group(2) + ".java"), source);
            assertThat(ToolProvider.findFirst("javac")
                            .orElseThrow()
                            .run(System.out, System.err, "-proc:none", "-cp", classPath, file.toString()))
                    .isZero();
        }
        Files.writeString(folder.resolve("in.isochron"), Samples.SINE);
        Samples.song(folder.resolve("song.mid"));

        assertThat(run("Tone")).contains("2 channels of 96000 frames");
        run("Export");
        run("Live");

        float[] song = Measure.slice(Samples.read(folder.resolve("song.wav"), 1)[0], Samples.RATE, 0.1, 1);
        assertThat(Spectrum.of(song, Samples.RATE).centsFrom(440)).isCloseTo(0, within(0.1));
    }

    private String run(String program) throws Exception {
        List<String> command = ChildJvm.command(List.of("-cp", classPath), Main.class);
        command.set(command.size() - 1, program);
        ChildJvm.Exit exit = ChildJvm.run(new ProcessBuilder(command).directory(folder.toFile()));
        assertThat(exit.status()).as(exit.output()).isZero();
        return exit.output();
    }
}
