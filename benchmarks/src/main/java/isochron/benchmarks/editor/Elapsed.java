package isochron.benchmarks.editor;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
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
        Elapsed now = now();
        return new Elapsed((now.wallMillis - wallMillis) / repeats, (now.processorMillis - processorMillis) / repeats);
    }
}
