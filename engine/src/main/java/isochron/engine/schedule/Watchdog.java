package isochron.engine.schedule;

import java.util.Optional;

/** Notices that the audio thread has stopped inside a module. It has no thread: those who ask drive it. */
final class Watchdog {
    /** Far beyond any pause of the collector or the system. */
    private static final long HUNG_AFTER_NANOS = 2_000_000_000L;

    private final Runner runner;
    private long position = -1;
    private long stillSinceNanos;

    Watchdog(Runner runner) {
        this.runner = runner;
    }

    synchronized Optional<String> hungModule() {
        long now = System.nanoTime();
        if (runner.position() == position) {
            for (Node node : runner.plan().nodes) {
                if (node.busy.getOpaque()) {
                    return now - stillSinceNanos > HUNG_AFTER_NANOS ? Optional.of(node.path) : Optional.empty();
                }
            }
        }
        position = runner.position();
        stillSinceNanos = now;
        return Optional.empty();
    }
}
