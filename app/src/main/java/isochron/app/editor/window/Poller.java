package isochron.app.editor.window;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import javafx.application.Platform;

/** Runs a task on the JavaFX thread five times a second. An animation would do that too, with sixty pulses a second. */
final class Poller {
    private static final long EVERY_NANOS = 200_000_000;

    private final Runnable task;
    private final AtomicBoolean isWaiting = new AtomicBoolean();
    private volatile boolean isStopped;

    Poller(Runnable task) {
        this.task = task;
    }

    void start() {
        Thread thread = new Thread(this::repeat, "isochron-window-poll");
        thread.setDaemon(true);
        thread.start();
    }

    void stop() {
        isStopped = true;
    }

    private void repeat() {
        while (!isStopped) {
            if (!isWaiting.getAndSet(true)) {
                Platform.runLater(this::runOnce);
            }
            LockSupport.parkNanos(EVERY_NANOS);
        }
    }

    private void runOnce() {
        isWaiting.set(false);
        if (!isStopped) {
            task.run();
        }
    }
}
