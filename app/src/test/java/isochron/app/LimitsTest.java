package isochron.app;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import isochron.testing.ChildJvm;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In a heap of 256 MB, what is just within each limit is taken, and what is just beyond it is refused by name. */
@Tag("long")
class LimitsTest {
    @Test
    void eachLimitHoldsInASmallHeap(@TempDir Path folder) throws Exception {
        ChildJvm.Exit exit =
                ChildJvm.run(new ProcessBuilder(ChildJvm.command(List.of("-Xmx256m"), Trials.class, folder)));

        System.out.print(exit.output());
        assertThat(exit.status()).as(exit.output()).isZero();
    }

    /** Prints the processor time that each trial took. */
    record Trials(Path folder) {
        private static final int MEGABYTE = 1 << 20;

        public static void main(String[] args) throws IOException {
            new Trials(Path.of(args[0])).run();
        }

        private void run() throws IOException {
            limit(
                    "16 MB",
                    16 * MEGABYTE,
                    size -> patch("", "") + " ".repeat(size - patch("", "").length()));
            limit("5,000 modules", 5000, count -> patch(modules(count), ""));
            limit(
                    "5,000 modules",
                    5000,
                    count -> patch(nested(1, modules(2499), "") + "," + modules(count - 2500), ""));
            limit(
                    "50,000 cables",
                    50_000,
                    count -> patch(
                            nested(1, modules(250), cables(25_000)) + "," + modules(250),
                            "\"cables\": [" + cables(count - 25_000) + "],"));
            limit("32 nested subpatches", 32, depth -> patch(nested(depth, "", ""), ""));
            limit(
                    "200 levels of JSON",
                    200,
                    depth -> patch("", "\"x\": " + "[".repeat(depth - 1) + "]".repeat(depth - 1) + ","));
            limit("100 characters in an id", 100, length -> patch(modules(1).replace("m0", "m".repeat(length)), ""));
            limit(
                    "1,000,000 names, values and brackets",
                    999_990,
                    count -> patch("", "\"x\": [" + "\"ā-long-text\",".repeat(count) + "],"));

            limit(
                    "256 inputs or outputs",
                    256,
                    count -> patch(
                            nested(1, modules(1), "")
                                    .replace(
                                            "\"cables\": []",
                                            "\"inputs\": {" + repeated(count, n -> "\"in" + n + "\": \"m0.in\"") + "}"),
                            ""));
            limit("20,000", 20_000, length -> equation("x' = -x #" + "c".repeat(length - 9)));
            limit("200", 200, depth -> equation("x' = " + "(".repeat(depth) + "x" + ")".repeat(depth)));

            String deep = patch("", "\"x\": " + "[".repeat(15 * MEGABYTE));
            trial("over the limit", 1, "check", write(deep));
            String names =
                    modules(1).replace("}", ", \"inputs\": {" + repeated(480_000, n -> "\"b" + n + "\": 1") + "}}");
            trial("480000 of the inputs", 1, "check", write(patch(names, "")));

            String wide = repeated(
                    5000, n -> "{\"id\": \"m" + n + "\", \"type\": \"core.midi-in\", \"settings\": {\"voices\": 64}}");
            trial(
                    "would not fit in memory",
                    1,
                    "render",
                    write(patch(wide, "")),
                    "--tap=m0.gate",
                    "-o",
                    folder.resolve("a.wav"));
            try (RandomAccessFile song =
                    new RandomAccessFile(folder.resolve("a.mid").toFile(), "rw")) {
                song.setLength(32 * MEGABYTE + 1);
            }
            trial("32 MB", 1, "render", "fm-bell", "--midi", folder.resolve("a.mid"), "-o", folder.resolve("a.wav"));

            // One track of controllers that all but fills the largest file, and claims half of that.
            ByteBuffer lie = ByteBuffer.allocate(32 * MEGABYTE - 2)
                    .put(HexFormat.of().parseHex("4d546864000000060000000100604d54726b0100000100b00000"));
            Files.write(
                    folder.resolve("a.mid"),
                    lie.putInt(lie.limit() - 4, 0x00FF2F00).array());
            trial(
                    "a length field",
                    1,
                    "render",
                    "fm-bell",
                    "--midi",
                    folder.resolve("a.mid"),
                    "-o",
                    folder.resolve("a.wav"));
        }

        private void limit(String name, int most, IntFunction<String> patchOfSize) throws IOException {
            trial(name, 0, "check", write(patchOfSize.apply(most)));
            trial(name, 1, "check", write(patchOfSize.apply(most + 1)));
        }

        private static void trial(String name, int status, Object... command) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            Outcome outcome = Outcome.of(command);
            double seconds =
                    1e-9 * (double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
            System.out.printf(Locale.ROOT, "%.2f s %s %s%n", seconds, status == 0 ? "within" : "refused:", name);
            if (status == 0) {
                outcome.succeeded();
            } else {
                outcome.failed(status, name);
            }
        }

        private Path write(String text) throws IOException {
            return Files.writeString(folder.resolve("a.isochron"), text);
        }

        private static String patch(String modules, String fields) {
            return "{\"format\": 1, " + fields + "\"modules\": [" + modules + "]}";
        }

        private static String equation(String text) {
            return patch(
                    "{\"id\": \"e\", \"type\": \"nonlinear.equation\", \"settings\": {\"system\": \"" + text + "\"}}",
                    "");
        }

        private static String modules(int count) {
            return repeated(count, n -> "{\"id\": \"m" + n + "\", \"type\": \"classic.vca\"}");
        }

        private static String cables(int count) {
            return repeated(count, n -> "{\"from\": \"m" + n / 250 + ".out\", \"to\": \"m" + n % 250 + ".in\"}");
        }

        private static String nested(int depth, String modules, String cables) {
            String open = "{\"id\": \"s\", \"type\": \"core.subpatch\", \"subpatch\": {\"cables\": [" + cables
                    + "], \"modules\": [";
            return open.repeat(depth) + modules + "]}}".repeat(depth);
        }

        private static String repeated(int count, IntFunction<String> item) {
            return IntStream.range(0, count).mapToObj(item).collect(joining(","));
        }
    }
}
