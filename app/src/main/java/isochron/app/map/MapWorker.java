package isochron.app.map;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Fills a map while the music plays. It uses one thread, of the lowest priority. Linux ignores that priority, so on a
 * machine with no core to spare it also rests for as long as it has worked, once there is a first picture.
 */
public final class MapWorker implements AutoCloseable {
    /** One each for the sound, the window, its renderer and the map. */
    private static final int AMPLE_CORES = 4;

    private static final long LONGEST_REST_NANOS = 250_000_000;

    /**
     * A collection stops the audio thread too, for as long as it takes to copy what is in use. Each voice of a delay has
     * half a megabyte, so few are made at once, and only at a rate that keeps collections rare.
     */
    private static final int CELLS_AT_ONCE = 16;

    private static final double MAX_BYTES_PER_SECOND = 48e6;

    private final ParameterMap map;
    private final Thread thread;
    private volatile @Nullable String failure;
    private long workStartBytes;
    private long workStartNanos = System.nanoTime();

    private MapWorker(ParameterMap map) {
        this.map = map;
        // A thread for each map, so that a plugin that hangs takes only its own map with it.
        thread = new Thread(this::work, "isochron-map");
    }

    /** Starts on a map, or carries on with one. */
    @SuppressWarnings("ThreadPriorityCheck") // A hint for the systems that take it; nothing depends on it.
    public static MapWorker fill(ParameterMap map) {
        MapWorker worker = new MapWorker(map);
        worker.thread.setDaemon(true);
        worker.thread.setPriority(Thread.MIN_PRIORITY);
        worker.thread.start();
        return worker;
    }

    /** Why the work ended before the map was full, if it did. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** Stops within a block, without waiting. */
    @Override
    public void close() {
        thread.interrupt();
    }

    private void work() {
        try {
            workStartBytes = allocatedBytes();
            map.fill(CELLS_AT_ONCE, this::rest);
        } catch (RuntimeException | Error e) {
            failure = e.getMessage() != null ? e.getMessage() : e.toString();
        }
    }

    private void rest() {
        if (map.hasPicture()) {
            long workedNanos = System.nanoTime() - workStartNanos;
            boolean isCrowded = Runtime.getRuntime().availableProcessors() < AMPLE_CORES;
            long forTheCores = isCrowded ? workedNanos : 0;
            long forTheHeap = (long) (1e9 * (allocatedBytes() - workStartBytes) / MAX_BYTES_PER_SECOND) - workedNanos;
            LockSupport.parkNanos(Math.min(LONGEST_REST_NANOS, Math.max(forTheCores, forTheHeap)));
        }
        workStartNanos = System.nanoTime();
        workStartBytes = allocatedBytes();
    }

    private static long allocatedBytes() {
        return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
                ? threads.getCurrentThreadAllocatedBytes()
                : 0;
    }
}
