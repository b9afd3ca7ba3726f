package isochron.app.editor.model;

import isochron.engine.guard.ModuleGuard;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs slow work off the editor's thread. Starting a job cancels the one before. Threads: the editor's. */
public final class BackgroundTask {
    private final String name;
    private final Executor editorThread;
    private @Nullable Thread running;

    public BackgroundTask(String name, Executor editorThread) {
        this.name = name;
        this.editorThread = editorThread;
    }

    /** Unless the job is cancelled, one of the two handlers is called, on the editor's thread. */
    public <T> void start(Supplier<T> job, Consumer<T> onResult, Consumer<Throwable> onFailure) {
        cancel();
        Thread thread = new Thread(() -> run(job, onResult, onFailure), name);
        thread.setDaemon(true);
        running = thread;
        thread.start();
    }

    public boolean isRunning() {
        return running != null;
    }

    /** Interrupts the job, and drops its result. */
    public void cancel() {
        if (running != null) {
            running.interrupt();
            running = null;
        }
    }

    private <T> void run(Supplier<T> job, Consumer<T> onResult, Consumer<Throwable> onFailure) {
        List<T> result = new ArrayList<>();
        Throwable failure = ModuleGuard.run(() -> result.add(job.get()));
        Thread thread = Thread.currentThread();
        editorThread.execute(() -> {
            if (thread.equals(running)) {
                running = null;
                if (failure == null) {
                    onResult.accept(result.get(0));
                } else {
                    onFailure.accept(failure);
                }
            }
        });
    }
}
