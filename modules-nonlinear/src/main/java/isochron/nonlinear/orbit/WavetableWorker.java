package isochron.nonlinear.orbit;

import isochron.nonlinear.wavetable.Wavetable;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes tables on a thread of its own, for voices that are played live and cannot wait. It polls,
 * because waking it would make the audio thread take a lock.
 */
final class WavetableWorker {
    private static final long POLL_NANOS = 2_000_000;

    private final WavetableCache cache;
    private final ParameterGrid grid;
    private final List<Request> requests;
    private final Thread thread = new Thread(this::work, "isochron-orbit");

    /** The rest of the line along which one parameter is moving, made while nothing is requested. */
    private final Queue<float[]> ahead = new ArrayDeque<>();

    private volatile boolean open = true;

    WavetableWorker(WavetableCache cache, ParameterGrid grid, int voices) {
        this.cache = cache;
        this.grid = grid;
        this.requests = Stream.generate(Request::new).limit(voices).toList();
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    TableSource source(int voice) {
        return requests.get(voice);
    }

    void close() {
        open = false;
    }

    /** Whether the thread has failed. What it threw has gone to the handler of uncaught exceptions. */
    boolean hasFailed() {
        return open && thread.getState() == Thread.State.TERMINATED;
    }

    private void work() {
        while (open) {
            boolean isRequested = false;
            for (Request request : requests) {
                isRequested |= request.serve();
            }
            if (!isRequested && ahead.isEmpty()) {
                LockSupport.parkNanos(POLL_NANOS);
            } else if (!isRequested) {
                cache.solve(ahead.remove());
            }
        }
    }

    /** The voice writes it only while it is not pending, and the worker reads it only while it is. */
    private final class Request implements TableSource {
        private final float[] wanted = new float[grid.axes()];
        private int wantedMoving;
        private volatile boolean pending;

        @Override
        public @Nullable Wavetable table(float[] parameters, int moving) {
            Wavetable table = cache.find(parameters);
            if (table == null && !pending) {
                System.arraycopy(parameters, 0, wanted, 0, wanted.length);
                wantedMoving = moving;
                pending = true;
            }
            return table;
        }

        boolean serve() {
            if (!pending) {
                return false;
            }
            cache.solve(wanted);
            if (Integer.bitCount(wantedMoving) == 1 && ahead.isEmpty()) {
                int axis = Integer.numberOfTrailingZeros(wantedMoving);
                int cells = ParameterGrid.cells(wantedMoving);
                for (int point = 0; point <= cells; point++) {
                    float[] next = wanted.clone();
                    next[axis] = grid.value(axis, point, cells);
                    ahead.add(next);
                }
            }
            pending = false;
            return true;
        }
    }
}
