package isochron.engine.audio;

/** The time of a thread that polls a line. Tests replace it, to play a system's timing exactly. */
interface PollingClock {
    PollingClock SYSTEM = new PollingClock() {
        @Override
        public long nanos() {
            return System.nanoTime();
        }

        @Override
        public void sleep(long millis) {
            try {
                Thread.sleep(millis); // Unlike parking, this asks Windows for its fine timer.
            } catch (InterruptedException stray) {
                // Nothing of ours interrupts these threads, and the caller polls again.
            }
        }
    };

    long nanos();

    void sleep(long millis);
}
