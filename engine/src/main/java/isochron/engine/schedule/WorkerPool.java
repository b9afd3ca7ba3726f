package isochron.engine.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * Threads that help the audio thread with a block. It never wakes them or waits for them to start: it takes jobs itself
 * until none is left, and then waits only for those that are under way.
 */
final class WorkerPool {
    /** Longer than the serial stretches of a busy patch, so that workers stay awake through a device buffer. */
    private static final long SPIN_NANOS = 300_000;

    private static final long NAP_NANOS = 100_000;
    private static final long IDLE_NANOS = 100_000_000;
    private static final long IDLE_NAP_NANOS = 10_000_000;
    private static final long END_MILLIS = 500;
    private static final int SPINS_BEFORE_YIELDING = 20_000;

    /**
     * The jobs not yet taken: the first in the high half, and one past the last in the low half. The audio thread takes
     * from the front and the workers from the back, so that a job's state tends to stay in one core's cache.
     */
    private final AtomicLong open = new AtomicLong();

    private final AtomicInteger unfinished = new AtomicInteger();
    private final List<Thread> workers = new ArrayList<>();
    private volatile IntConsumer work = job -> {};
    private volatile boolean isClosed;

    @SuppressWarnings("ThreadPriorityCheck") // Only a hint: nothing depends on it.
    WorkerPool(int count) {
        for (int i = 0; i < count; i++) {
            Thread thread = new Thread(this::takeJobs, "isochron-audio-" + (i + 2));
            thread.setDaemon(true);
            thread.setPriority(Thread.MAX_PRIORITY);
            thread.start();
            workers.add(thread);
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // A worker that has lost its core may need this one to finish.
    void run(IntConsumer jobs, int count) {
        work = jobs;
        unfinished.set(count);
        open.set(count);
        for (long range = open.get(); (int) (range >>> 32) < (int) range; range = open.get()) {
            if (open.compareAndSet(range, range + (1L << 32))) {
                finish((int) (range >>> 32));
            }
        }
        for (int spins = 0; unfinished.get() > 0 && !isClosed; spins++) {
            if (spins < SPINS_BEFORE_YIELDING) {
                Thread.onSpinWait();
            } else {
                Thread.yield();
            }
        }
    }

    boolean hasWorkers() {
        return !workers.isEmpty();
    }

    /** Ends the workers, but for one that hangs in a module, and frees an audio thread that waits for that one. */
    void close() {
        isClosed = true;
        workers.forEach(LockSupport::unpark);
        try {
            for (Thread worker : workers) {
                worker.join(END_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void takeJobs() {
        long lastWork = System.nanoTime();
        while (!isClosed) {
            long range = open.get();
            if ((int) (range >>> 32) < (int) range) {
                if (open.compareAndSet(range, range - 1)) {
                    finish((int) range - 1);
                    lastWork = System.nanoTime();
                }
                continue;
            }
            long idle = System.nanoTime() - lastWork;
            if (idle < SPIN_NANOS) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(idle < IDLE_NANOS ? NAP_NANOS : IDLE_NAP_NANOS);
            }
        }
    }

    /** The work is read only once a job is claimed: from then on it cannot change until the job is done. */
    private void finish(int job) {
        try {
            work.accept(job);
        } finally {
            unfinished.decrementAndGet();
        }
    }
}
