package isochron.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Times another synthesizer, as a process of its own. It needs a POSIX shell, whose {@code times} gives processor time. */
final class ExternalSynth {
    private static final int SHORT_SECONDS = 1;
    private static final int LONG_SECONDS = 41;
    private static final int RUNS = 5;
    private static final Pattern MINUTES_AND_SECONDS = Pattern.compile("(\\d+)m([\\d.]+)s");

    /** Writes what the program needs, in a file that is deleted afterwards. */
    @FunctionalInterface
    interface Job {
        /** The command that renders this many seconds. */
        List<String> prepare(Path file, int seconds) throws IOException;
    }

    private ExternalSynth() {}

    /** Pure Data without a window or a sound card, on a patch that ends by sending {@code pd quit}. */
    static Job pureData(IntFunction<String> patchForSeconds) {
        return (file, seconds) -> List.of(
                "pd",
                "-batch",
                "-nogui",
                "-noprefs",
                "-nosound",
                "-nomidi",
                "-r",
                "" + PatchLoad.RATE,
                "-open",
                Files.writeString(file, patchForSeconds.apply(seconds)).toString());
    }

    /** SuperCollider's server on a score, with its one channel thrown away. */
    static Job superCollider(IntFunction<byte[]> scoreForSeconds) {
        return (file, seconds) -> List.of(
                "scsynth",
                "-N",
                Files.write(file, scoreForSeconds.apply(seconds)).toString(),
                "_",
                "/dev/null",
                "" + PatchLoad.RATE,
                "RAW",
                "float",
                "-o",
                "1",
                "-D",
                "0");
    }

    /** Processor time for a sample of one voice: the median of a long render less a short one, so start-up is left out. */
    static double nanosPerVoiceSample(Job job, int voices) throws IOException, InterruptedException {
        double[] seconds = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            seconds[run] = cpuSeconds(job, LONG_SECONDS) - cpuSeconds(job, SHORT_SECONDS);
        }
        return 1e9
                * InterleavedTimer.median(seconds)
                / ((double) (LONG_SECONDS - SHORT_SECONDS) * PatchLoad.RATE * voices);
    }

    private static double cpuSeconds(Job job, int seconds) throws IOException, InterruptedException {
        // Pure Data opens a file by its extension, and scsynth does not mind.
        Path file = Files.createTempFile("isochron-peer", ".pd");
        try {
            List<String> program = job.prepare(file, seconds);
            List<String> command = new ArrayList<>(List.of("sh", "-c", "\"$@\" >/dev/null 2>&1 && times", "sh"));
            command.addAll(program);
            ProcessBuilder builder = new ProcessBuilder(command);
            builder.environment().put("LC_ALL", "C");
            Process process = builder.start();
            String times = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.waitFor() != 0) {
                throw new IOException(program.get(0) + " is not installed, or failed");
            }
            return MINUTES_AND_SECONDS
                    .matcher(times)
                    .results()
                    .mapToDouble(ExternalSynth::seconds)
                    .sum();
        } finally {
            Files.delete(file);
        }
    }

    private static double seconds(MatchResult time) {
        return 60 * Double.parseDouble(time.group(1)) + Double.parseDouble(time.group(2));
    }
}
