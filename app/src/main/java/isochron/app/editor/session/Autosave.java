package isochron.app.editor.session;

import isochron.app.editor.session.AutosaveFile.Work;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps unsaved work on the disk, apart from the user's file. It has its own thread, so a frozen window loses nothing. */
final class Autosave implements AutoCloseable {
    private final Path folder;
    private final Consumer<Throwable> onFailure;
    private final ScheduledExecutorService writer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "isochron-autosave");
        thread.setDaemon(true);
        return thread;
    });
    private volatile @Nullable Supplier<Work> wanted;

    // Guarded by this.
    private @Nullable Work written;
    private @Nullable AutosaveFile autosaveFile;
    private boolean isFailing;

    /** {@code onFailure} is called, on any thread, for the first of a run of failures. */
    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the executor is shut down.
    Autosave(Path folder, Duration every, Consumer<Throwable> onFailure) {
        this.folder = folder;
        this.onFailure = onFailure;
        writer.scheduleWithFixedDelay(this::flush, every.toMillis(), every.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Says what is unsaved now: null if nothing is. It does not wait, and the work is asked for on another thread. */
    void keep(@Nullable Supplier<Work> work) {
        wanted = work;
    }

    /** Brings the disk up to date, and says whether it is. */
    synchronized boolean flush() {
        try {
            Supplier<Work> unsaved = wanted;
            Work work = unsaved == null ? null : unsaved.get();
            if (writer.isShutdown() || Objects.equals(work, written)) {
                isFailing = false;
                return true;
            }
            if (autosaveFile == null) {
                autosaveFile = AutosaveFile.claim(folder, UUID.randomUUID().toString())
                        .orElseThrow(() -> new IOException(folder + " is in use"));
            }
            if (work == null) {
                autosaveFile.clear();
            } else {
                autosaveFile.write(work);
            }
            written = work;
            isFailing = false;
        } catch (IOException | RuntimeException | Error failure) {
            if (!isFailing) {
                onFailure.accept(failure);
            }
            isFailing = true;
        }
        return !isFailing;
    }

    @Override
    public synchronized void close() {
        flush();
        writer.shutdown();
        if (autosaveFile != null) {
            autosaveFile.close();
            autosaveFile = null;
        }
    }
}
