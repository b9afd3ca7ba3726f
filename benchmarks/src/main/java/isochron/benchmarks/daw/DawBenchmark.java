package isochron.benchmarks.daw;

import isochron.engine.file.PatchFile;
import isochron.engine.patch.Patch;
import isochron.testing.Await;
import isochron.testing.Fixtures;
import isochron.testing.Lv2Host;
import isochron.testing.Lv2Host.Cycles;
import isochron.testing.Lv2Host.Instance;
import isochron.testing.Measure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Plays instances of {@code welcome} in one host, and as many of a native instrument in another at the same time, so that
 * whatever else delays the one delays the other. Each host runs its instances in turn, on one real-time thread.
 */
@Command(name = "daw", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class DawBenchmark implements Callable<Integer> {
    private static final int RATE = 48_000;
    private static final int WARM_UP_SECONDS = 10;
    private static final int BRIDGE_SECONDS = 5;

    /** Every instance strikes a note so often, and holds it for half as long. */
    private static final int NOTE_FRAMES = RATE;

    @Option(names = "--seconds")
    private int seconds = 600;

    @Option(names = "--block", paramLabel = "FRAMES")
    private int blockFrames = 256;

    @Option(names = "--instances")
    private int count = 8;

    @Option(names = "--native", paramLabel = "URI", description = "An LV2 instrument; this one is in Debian's mda-lv2.")
    private String nativeUri = "http://drobilla.net/plugins/mda/JX10";

    @Option(names = "--launcher", paramLabel = "FILE")
    private Path launcher = Fixtures.checkout().resolve("app/target/isochron/isochron");

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new DawBenchmark()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Lv2Host.build();
        Path folder = Files.createTempDirectory(Path.of("/dev/shm"), "isochron-benchmark");
        Map<String, String> ours = Map.of("ISOCHRON_LAUNCHER", launcher.toString());
        Map<String, String> theirs = Map.of("LV2_PATH", System.getenv().getOrDefault("LV2_PATH", "/usr/lib/lv2"));
        try (Lv2Host host = new Lv2Host(Files.createDirectory(folder.resolve("ours")), ours);
                Lv2Host nativeHost = new Lv2Host(Files.createDirectory(folder.resolve("native")), theirs)) {
            boolean isRealTime = host.useRealTime();
            nativeHost.useRealTime();
            System.out.printf(
                    "Java %s, %d s, blocks of %d frames, %s scheduling%n%n| what | result |%n|---|---|%n",
                    Runtime.version(), seconds, blockFrames, isRealTime ? "real-time" : "ordinary");
            compare(host, nativeHost);
            measureBridge(host);
            System.err.print(host.log());
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
        return 0;
    }

    private void compare(Lv2Host host, Lv2Host nativeHost) throws IOException {
        List<Instance> instances = new ArrayList<>();
        List<Instance> natives = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            long began = System.nanoTime();
            Instance instance = host.add(Lv2Host.ISOCHRON, RATE);
            awaitSound(host, instance);
            if (i < 2) {
                row(
                        "the " + (i == 0 ? "first" : "second") + " instance sounds after",
                        "%.2f s",
                        1e-9 * (double) (System.nanoTime() - began));
            }
            instances.add(instance);
            natives.add(nativeHost.add(nativeUri, RATE));
        }
        scheduleNotes(instances);
        scheduleNotes(natives);
        host.liveUnrecorded(blockFrames, (long) WARM_UP_SECONDS * RATE);
        nativeHost.bounce(blockFrames, (long) WARM_UP_SECONDS * RATE);
        double lateBefore = lateBlocks(instances);

        // Not while they play, since reading it holds up the process.
        long kilobytesBefore = kilobytes(host);

        long frames = (long) seconds * RATE;
        CompletableFuture<Cycles> playing = inParallel(host, frames);
        CompletableFuture<Cycles> playingNatively = inParallel(nativeHost, frames);
        Cycles cycles = playing.join();
        Cycles nativeCycles = playingNatively.join();

        double silent = lateBlocks(instances) - lateBefore;
        row(
                "late blocks of " + count + " instances of welcome",
                "%.0f: %.0f silent, and %d periods missed by the host",
                silent + count * cycles.missedPeriods(),
                silent,
                cycles.missedPeriods());
        row(
                "late blocks of " + count + " native instances",
                "%d: %d periods missed by the host",
                count * nativeCycles.missedPeriods(),
                nativeCycles.missedPeriods());
        row(
                "a cycle of welcome, median and longest",
                "%.1f%% and %.1f%% of the period",
                percent(cycles.medianSeconds()),
                percent(cycles.longestSeconds()));
        row(
                "a native cycle, median and longest",
                "%.1f%% and %.1f%% of the period",
                percent(nativeCycles.medianSeconds()),
                percent(nativeCycles.longestSeconds()));
        row(
                "memory of the host and the engine, before and after",
                "%d and %d MB",
                kilobytesBefore / 1024,
                kilobytes(host) / 1024);
        instances.subList(1, count).forEach(Instance::free);
        instances.get(0).restore(Lv2Host.stateOf("isochron-state 1\npatch\n" + PatchFile.toText(Patch.EMPTY)));
    }

    /** All that a block of an empty patch takes counts as the bridge's. */
    private void measureBridge(Lv2Host host) {
        host.liveUnrecorded(blockFrames, RATE);
        double median =
                host.liveUnrecorded(blockFrames, (long) BRIDGE_SECONDS * RATE).medianSeconds();
        row("the bridge adds to a block, median", "%.0f µs, %.1f%% of the period", 1e6 * median, percent(median));
    }

    private void awaitSound(Lv2Host host, Instance instance) {
        instance.midi(0, 0x90, 60, 100);
        Await.until("an instance sounds", () -> {
            host.live(blockFrames, 2L * blockFrames);
            return Measure.peak(instance.takeSound()[0]) > 0;
        });
        instance.midi(0, 0x80, 60, 0);
    }

    /** Arpeggios, each instance a little later than the one before. */
    private void scheduleNotes(List<Instance> instances) {
        int[] chord = {0, 7, 4, 12, 9};
        for (int i = 0; i < instances.size(); i++) {
            for (int note = 0; note < (long) (seconds + WARM_UP_SECONDS) * RATE / NOTE_FRAMES; note++) {
                long frame = (long) note * NOTE_FRAMES + (long) i * NOTE_FRAMES / instances.size();
                int key = 48 + 12 * (i % 3) + chord[(note + i) % chord.length];
                instances.get(i).midi(frame, 0x90, key, 100);
                instances.get(i).midi(frame + NOTE_FRAMES / 2, 0x80, key, 0);
            }
        }
    }

    private CompletableFuture<Cycles> inParallel(Lv2Host host, long frames) {
        return CompletableFuture.supplyAsync(
                () -> host.liveUnrecorded(blockFrames, frames), work -> new Thread(work).start());
    }

    private double percent(double cycleSeconds) {
        return 100 * cycleSeconds * RATE / blockFrames;
    }

    private static double lateBlocks(List<Instance> instances) {
        return instances.stream().mapToDouble(instance -> instance.get("late")).sum();
    }

    private static long kilobytes(Lv2Host host) throws IOException {
        return kilobytes(host.process()) + kilobytes(host.children().get(0));
    }

    /** The proportional set size. The resident size counts ZGC's heap up to three times. */
    private static long kilobytes(ProcessHandle process) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + process.pid() + "/smaps_rollup")).stream()
                .filter(line -> line.startsWith("Pss:"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static void row(String what, String format, Object... values) {
        System.out.println("| " + what + " | " + String.format(Locale.ROOT, format, values) + " |");
    }
}
