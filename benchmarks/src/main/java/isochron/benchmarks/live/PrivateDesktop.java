package isochron.benchmarks.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import isochron.testing.PulseServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A sound server, a screen and a user's folder of a benchmark's own, so that it touches none of the user's. */
final class PrivateDesktop implements AutoCloseable {
    final PulseServer server;

    private final Path folder;

    PrivateDesktop() throws IOException {
        if (!PulseServer.isInstalled()) {
            throw new IOException(PulseServer.ABSENT);
        }
        folder = Files.createTempDirectory("isochron-live");
        server = new PulseServer(folder);
    }

    /** Starts the servers. Every program that {@link #server} starts after this shows on the screen. */
    void open() throws IOException {
        server.start();
        Process screen = server.run(
                List.of("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "1920x1080x24"));
        String number = screen.inputReader(UTF_8).readLine();
        if (number == null) {
            throw new IOException("Xvfb did not start");
        }
        server.export("DISPLAY", ":" + number);
    }

    /** The proportional set size. Java 17's ZGC maps its heap three times, and the resident size counts all three. */
    static long megabytesInUse(long pid) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + pid + "/smaps_rollup")).stream()
                .filter(line -> line.startsWith("Pss:"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                .sum();
    }

    @Override
    public void close() throws IOException {
        server.close();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
