package isochron.benchmarks.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import isochron.testing.Fixtures;
import isochron.testing.PulseServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Plays a song through Isochron and a sine through bare Java Sound, at the same time, into one private sound server. Each
 * has a JVM of its own, with this one's options, so whatever else delays the one delays the other. A second sine
 * has the real-time scheduling that Isochron asks for, which tells what is owed to that alone.
 */
@Command(name = "live", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class LiveBenchmark implements Callable<Integer> {
    @Option(names = "--seconds")
    private int seconds = 600;

    @Option(names = "--buffer", paramLabel = "FRAMES")
    private int bufferFrames = 512;

    @Option(names = "--patch", description = "A file or a library patch. It gets 16 voices.")
    private String patch = "supersaw-brusselator";

    @Option(names = "--song", description = "It is repeated as often as needed.")
    private Path song = Fixtures.SONGS.resolve("keep_on_rolling.mid");

    @Option(names = "--no-editor", description = "Play without a window, and so without edits.")
    boolean isHeadless;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new LiveBenchmark()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        try (PrivateDesktop desktop = new PrivateDesktop()) {
            desktop.open();
            compare(desktop.server).forEach(System.out::println);
        }
        return 0;
    }

    private List<String> compare(PulseServer server) throws IOException {
        List<String> options = ManagementFactory.getRuntimeMXBean().getInputArguments();
        String time = Integer.toString(seconds);
        String buffer = Integer.toString(bufferFrames);
        Process sine = server.java(options, BareSine.class, time, buffer, "a bare Java Sound sine");
        Process urgentSine = server.java(options, BareSine.class, time, buffer, "the sine, scheduled in real time");
        awaitLine(sine, MeasuredInterval.READY);
        awaitLine(urgentSine, MeasuredInterval.READY);
        Process performer = server.java(
                options, SongLoop.class, time, buffer, patch, song.toString(), Boolean.toString(isHeadless));
        List<Process> runners = new ArrayList<>(List.of(performer, sine));
        if (promote(server, urgentSine)) {
            runners.add(urgentSine);
        }
        awaitLine(performer, MeasuredInterval.READY);
        for (Process runner : runners) {
            runner.getOutputStream().close();
        }
        List<String> table = new ArrayList<>(List.of(
                "Java " + Runtime.version() + ", " + seconds + " s, a buffer of " + bufferFrames + " frames", ""));
        table.addAll(MeasuredInterval.HEADER);
        for (Process runner : runners) {
            table.add(awaitLine(runner, "|"));
        }
        return table;
    }

    /**
     * Gives a JVM the scheduling that the player asks for, and says whether the system allows it. Its compilers are left out,
     * since they would keep the sound server from its core.
     */
    private static boolean promote(PulseServer server, Process jvm) throws IOException {
        try (Stream<Path> threads = Files.list(Path.of("/proc/" + jvm.pid() + "/task"))) {
            for (Path thread : threads.toList()) {
                List<String> chrt =
                        List.of("chrt", "--rr", "--pid", "4", thread.toFile().getName());
                if (!Files.readString(thread.resolve("comm")).contains("Compiler")
                        && server.run(chrt).onExit().join().exitValue() != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private static String awaitLine(Process runner, String start) throws IOException {
        BufferedReader lines = runner.inputReader(UTF_8);
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            if (line.startsWith(start)) {
                return line;
            }
            System.err.println(line);
        }
        throw new IOException("a JVM of the benchmark ended early");
    }
}
