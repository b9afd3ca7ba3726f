package isochron.benchmarks.live;

import com.sun.management.GarbageCollectionNotificationInfo;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import javax.management.Notification;
import javax.management.NotificationEmitter;
import javax.management.openmbean.CompositeData;

/** The measured stretch of one JVM's playing, and its row of the table. */
final class MeasuredInterval {
    static final String READY = "ready";

    static final List<String> HEADER = List.of(
            "| what plays | chunk, ms | median, ms | 99.9%, ms | worst, ms | GC pauses | longest, ms | dropouts | memory in use, MB |",
            "|---|---|---|---|---|---|---|---|---|");

    private final LongSummaryStatistics pauseMillis = new LongSummaryStatistics();

    private MeasuredInterval() {}

    /** Says that this JVM is ready, and waits for the start, which is the end of its input. */
    static MeasuredInterval awaitStart() throws IOException {
        MeasuredInterval interval = new MeasuredInterval();
        List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans();
        System.out.println(READY);
        System.in.readAllBytes();
        for (GarbageCollectorMXBean collector : collectors) {
            // A concurrent collector reports its cycles, which stop nothing, apart from its pauses.
            if (collector instanceof NotificationEmitter emitter
                    && !collector.getName().endsWith("Cycles")) {
                emitter.addNotificationListener((notification, unused) -> interval.count(notification), null, null);
            }
        }
        return interval;
    }

    /** Prints the row. {@code blockSeconds} gives the time within which a fraction of the chunks were made. */
    synchronized void report(String name, double secondsPerBlock, DoubleUnaryOperator blockSeconds, long dropouts)
            throws IOException {
        System.out.printf(
                Locale.ROOT,
                "| %s | %.2f | %.3f | %.3f | %.2f | %d | %d | %d | %d |%n",
                name,
                1000 * secondsPerBlock,
                1000 * blockSeconds.applyAsDouble(0.5),
                1000 * blockSeconds.applyAsDouble(0.999),
                1000 * blockSeconds.applyAsDouble(1),
                pauseMillis.getCount(),
                Math.max(0, pauseMillis.getMax()),
                dropouts,
                PrivateDesktop.megabytesInUse(ProcessHandle.current().pid()));
    }

    private synchronized void count(Notification notification) {
        pauseMillis.accept(GarbageCollectionNotificationInfo.from((CompositeData) notification.getUserData())
                .getGcInfo()
                .getDuration());
    }
}
