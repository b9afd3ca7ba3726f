package isochron.engine.audio;

/** The player's threads. All are daemons, so that a module or a driver that hangs cannot keep the program from ending. */
final class Threads {
    /** How long a thread is waited for before it is taken to hang. */
    private static final long PATIENCE_MILLIS = 5000;

    private Threads() {}

    static Thread start(String name, Runnable work) {
        return start(name, work, Thread.NORM_PRIORITY);
    }

    /** For a thread with a deadline. Windows honours the priority; for Linux, see {@link RealTime}. */
    static Thread startUrgent(String name, Runnable work) {
        return start(name, work, Thread.MAX_PRIORITY);
    }

    /** Waits for a thread that has been told to stop, and says whether it did. An interrupt is kept for later. */
    static boolean awaitEnd(Thread thread) {
        boolean wasInterrupted = Thread.interrupted();
        try {
            if (!thread.equals(Thread.currentThread())) {
                thread.join(PATIENCE_MILLIS);
            }
        } catch (InterruptedException e) {
            wasInterrupted = true;
        }
        if (wasInterrupted) {
            Thread.currentThread().interrupt();
        }
        return !thread.isAlive();
    }

    @SuppressWarnings("ThreadPriorityCheck") // A hint for the deadline; nothing depends on it.
    private static Thread start(String name, Runnable work, int priority) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.setPriority(priority);
        thread.start();
        return thread;
    }
}
