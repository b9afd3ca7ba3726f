package isochron.dynamics.calibration;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The one thread that calibrates for live trackers. It polls, because waking it would make the audio thread take a lock,
 * and it ends when it has nobody to serve. Between questions it fills the rest of the grids that are in use.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class Surveyor {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    /** Once nothing has been asked for a while it polls less often, so that an idle program rests. */
    private static final long IDLE_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private static final long IDLE_AFTER_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final int MAX_UNFINISHED_GRIDS = 8;

    /** Weak, so that a tracker that is dropped without a word is not served for ever. */
    private static final Set<CalibrationRequest> REQUESTS = Collections.newSetFromMap(new WeakHashMap<>());

    private static boolean isRunning;

    private final Deque<Filling> unfinished = new ArrayDeque<>();
    private long askedNanos = System.nanoTime();

    private Surveyor() {}

    /** Starts answering a live tracker's questions. */
    public static synchronized void serve(Tracker tracker) {
        CalibrationRequest request = tracker.request();
        if (request != null && REQUESTS.add(request) && !isRunning) {
            isRunning = true;
            Thread thread = new Thread(new Surveyor()::work, "isochron-calibration");
            thread.setDaemon(true);

            thread.start();
        }
    }

    /** Stops answering them. */
    public static synchronized void dismiss(Tracker tracker) {
        REQUESTS.remove(tracker.request());
    }

    /** Answers every question that is waiting, and says whether there is still anyone to serve. */
    private boolean answerAll() {
        List<CalibrationRequest> asked;
        synchronized (Surveyor.class) {
            if (REQUESTS.isEmpty()) {
                isRunning = false;
                return false;
            }
            asked = REQUESTS.stream()
                    .filter(each -> each.isAsked() || each.orbit.isAsked())
                    .toList();
        }
        for (CalibrationRequest request : asked) {
            askedNanos = System.nanoTime();
            try {
                request.orbit.answer();
                TuningGrid grid = request.isAsked() ? request.answer() : null;
                if (grid != null && grid.size() > 1 && unfinished.stream().noneMatch(filling -> filling.grid == grid)) {
                    unfinished.addFirst(new Filling(grid));
                }
            } catch (RuntimeException | Error e) {
                request.fail();
                report(e);
            }
        }
        while (unfinished.size() > MAX_UNFINISHED_GRIDS) {
            unfinished.removeLast();
        }
        return true;
    }

    private void work() {
        while (answerAll()) {
            Filling filling = unfinished.peekFirst();
            if (filling == null) {
                LockSupport.parkNanos(System.nanoTime() - askedNanos > IDLE_AFTER_NANOS ? IDLE_POLL_NANOS : POLL_NANOS);
            } else if (!fillNext(filling)) {
                unfinished.removeFirst();
            }
        }
    }

    /** Calibrates one more node, and says whether to go on. One that fails will fail again for whoever asks for it. */
    private static boolean fillNext(Filling filling) {
        try {
            filling.grid.fillAndFit(filling.next++);
            return filling.next < filling.grid.size();
        } catch (RuntimeException | Error e) {
            report(e);
            return false;
        }
    }

    /** Tells of a failure as if it had ended the thread, which must go on serving the other trackers. */
    private static void report(Throwable failure) {
        Thread thread = Thread.currentThread();
        thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
    }

    private static final class Filling {
        final TuningGrid grid;
        int next;

        Filling(TuningGrid grid) {
            this.grid = grid;
        }
    }
}
