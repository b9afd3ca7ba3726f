package isochron.engine.schedule;

import java.util.Optional;

/** Notices that the audio thread has stopped inside a module. It has no thread: those who ask drive it. */
final class Watchdog {
    /** Far beyond any pause of the collector or the system. */
    private static final long LIVE_PATIENCE_NANOS = 2_000_000_000L;

    /** In a render a module may rightly wait for its background work, such as a calibration. */
    private static final long RENDER_PATIENCE_NANOS = 15_000_000_000L;

    private final PlanRunner runner;
    private final long patienceNanos;
    private long position = -1;
    private long stillSinceNanos;

    Watchdog(PlanRunner runner, Timing timing) {
        patienceNanos = timing.isLive() ? LIVE_PATIENCE_NANOS : RENDER_PATIENCE_NANOS;
        this.runner = runner;
    }

    synchronized Optional<String> hungModule() {
        long now = System.nanoTime();
        if (runner.position() == position) {
            for (Node node : runner.plan().nodes) {
                if (node.busy.getOpaque() > 0) {
                    return now - stillSinceNanos > patienceNanos ? Optional.of(node.path) : Optional.empty();
                }
            }
        }
        position = runner.position();
        stillSinceNanos = now;
        return Optional.empty();
    }
}
