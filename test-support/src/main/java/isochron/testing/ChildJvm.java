package isochron.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a class of the tests in a JVM of its own, to be killed, starved of memory or given another locale. */
public final class ChildJvm {
    /** After this long a child is taken to hang, even on a loaded machine. */
    public static final Duration PATIENCE = Duration.ofMinutes(10);

    /** How a process ended, and what it wrote to its standard output and error. */
    public record Exit(int status, String output) {}

    private ChildJvm() {}

    /** The command for a JVM that starts quickly. {@code options} go to the JVM, and {@code arguments} to the class. */
    public static List<String> command(List<String> options, Class<?> main, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-Dfile.encoding=UTF-8",
                "-Dstdout.encoding=UTF-8",
                "-Disochron.home=" + System.getProperty("isochron.home", "target/home"),
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(options);
        command.add(main.getName());
        List.of(arguments).forEach(argument -> command.add(argument.toString()));
        return command;
    }

    /** Runs a command to its end. */
    public static Exit run(ProcessBuilder command) throws IOException, InterruptedException {
        return run(command, PATIENCE);
    }

    /** Runs a command to its end, or kills it when the patience has run out. */
    public static Exit run(ProcessBuilder command, Duration patience) throws IOException, InterruptedException {
        Path output = Files.createTempFile("isochron-child", ".txt");
        try {
            Process child = command.redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
            if (!child.waitFor(patience.toSeconds(), TimeUnit.SECONDS)) {
                child.destroyForcibly();
            }
            return new Exit(child.waitFor(), new String(Files.readAllBytes(output), UTF_8));
        } finally {
            Files.delete(output);
        }
    }
}
