package isochron.app.jvm;

import com.sun.management.VMOption;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps ZGC's soft heap limit in step with what the patch needs. With no limit it takes gigabytes before it collects, and
 * with a fixed one that a large patch nearly fills, it collects without pause and takes half a core.
 */
final class HeapGoal {
    private static final String OPTION = "SoftMaxHeapSize";

    /** At 160 MB the editor collected without rest, and at 192 MB its process passed 400 MB on Java 25. */
    private static final long MIN_GOAL_BYTES = 176L << 20;

    /** The limit, as a multiple of what survives. A larger patch also makes more garbage as it is drawn. */
    private static final int GROWTH = 3;

    /** ZGC counts its one page for objects of middle size as surviving, however little is in it. */
    private static final long SLACK_BYTES = 32L << 20;

    /** What survives one collection includes what was made during it, so the least of a few readings counts. */
    private static final int READINGS = 3;

    private HeapGoal() {}

    /** Follows the heap from now on, on a thread of its own, which ends at once under any other collector. */
    static void follow() {
        Thread thread = new Thread(HeapGoal::work, "isochron-heap");
        thread.setDaemon(true);
        thread.start();
    }

    private static void work() {
        if (!VmOptions.is("UseZGC", true)) {
            return;
        }
        List<MemoryPoolMXBean> pools = ManagementFactory.getMemoryPoolMXBeans();
        long min = minGoal();
        long[] survivors = new long[READINGS];
        for (int next = 0; ; next = (next + 1) % READINGS) {
            survivors[next] = pools.stream()
                    .map(MemoryPoolMXBean::getCollectionUsage)
                    .filter(Objects::nonNull)
                    .mapToLong(MemoryUsage::getUsed)
                    .sum();
            long goal = GROWTH * (Arrays.stream(survivors).min().orElseThrow() - SLACK_BYTES);
            VmOptions.set(
                    OPTION, Math.min(Math.max(min, goal), Runtime.getRuntime().maxMemory()));
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500));
        }
    }

    /** The user's own soft limit if there is one, and never less than the user's {@code -Xms}. */
    private static long minGoal() {
        boolean isUsersOwn = VmOptions.find(OPTION)
                .map(VMOption::getOrigin)
                .filter(origin -> origin != VMOption.Origin.DEFAULT && origin != VMOption.Origin.ERGONOMIC)
                .isPresent();
        return isUsersOwn ? VmOptions.number(OPTION, 0) : Math.max(MIN_GOAL_BYTES, VmOptions.number("MinHeapSize", 0));
    }
}
