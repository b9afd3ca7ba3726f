package isochron.benchmarks.editor;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How long something took.
 *
 * @param processorMillis that of the threads which edit, draw and replan, and which a busy machine does not stretch
 */
public record Elapsed(double wallMillis, double processorMillis) {
    private static final Set<String> THREADS =
            Set.of("JavaFX Application Thread", "QuantumRenderer-0", "isochron-edits");

    /** The clocks as they stand. */
    static Elapsed now() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long nanos = Stream.of(threads.getThreadInfo(threads.getAllThreadIds()))
                .filter(thread -> thread != null && THREADS.contains(thread.getThreadName()))
                .mapToLong(thread -> threads.getThreadCpuTime(thread.getThreadId()))
                .sum();
        return new Elapsed(System.nanoTime() / 1e6, nanos / 1e6);
    }

    /** The time from these readings until now, for each of so many repeats. */
    Elapsed elapsedPer(int repeats) {
        return now().since(this, repeats);
    }

    /** The clocks as they stand, with the processor time of all threads, the JVM's own too. */
    static Elapsed ofProcess() {
        Duration used = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
        return new Elapsed(System.nanoTime() / 1e6, used.toNanos() / 1e6);
    }

    Elapsed since(Elapsed start, int repeats) {
        return new Elapsed(
                (wallMillis - start.wallMillis) / repeats, (processorMillis - start.processorMillis) / repeats);
    }
}
