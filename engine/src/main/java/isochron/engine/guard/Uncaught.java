package isochron.engine.guard;

/** For work that must go on after a failure, or whose executor would keep the failure to itself. */
public final class Uncaught {
    private Uncaught() {}

    /** Shows a failure that this thread outlives as the program shows one that ends a thread. */
    public static void report(Throwable failure) {
        Thread thread = Thread.currentThread();
        thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
    }

    /** The same task, which reports what it would have thrown. */
    public static Runnable reporting(Runnable task) {
        return () -> {
            try {
                task.run();
            } catch (Throwable failure) {
                report(failure);
            }
        };
    }
}
