package isochron.engine.schedule;

import isochron.engine.guard.ModuleGuard;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A module's faults: noted on the audio thread without allocating, and put into words on another. */
final class ModuleFaults {
    private volatile @Nullable Throwable thrown;
    private volatile long lastFaultFrame = -1;
    private volatile boolean broken;
    private long healthyFromFrame = -1;

    /**
     * Notes a fault in the block from {@code frame}. One that comes straight after another shows that a reset does not
     * help, and the module is broken.
     *
     * @param cause what the module threw, or null for a value that is not finite
     */
    void fault(@Nullable Throwable cause, long frame, int blockFrames) {
        thrown = cause;
        broken |= frame <= healthyFromFrame;
        healthyFromFrame = frame + blockFrames;
        lastFaultFrame = frame;
    }

    void giveUp(Throwable cause, long frame) {
        fault(cause, frame, 0);
        broken = true;
    }

    /** Keeps a processor that has been closed from being called again. */
    void stop() {
        broken = true;
    }

    /** Carries the record over to a new processor. */
    ModuleFaults renewed() {
        ModuleFaults renewed = new ModuleFaults();
        renewed.thrown = thrown;
        renewed.lastFaultFrame = lastFaultFrame;
        return renewed;
    }

    /** Whether the module stays silent until its processor is replaced. */
    boolean isBroken() {
        return broken;
    }

    /** The latest fault, if the module is broken or the fault came at or after a frame. */
    Optional<String> faultSince(long frame) {
        if (lastFaultFrame < (broken ? 0 : Math.max(0, frame))) {
            return Optional.empty();
        }
        Throwable cause = thrown;
        return Optional.of(
                cause == null
                        ? "gave a value that is not finite, and was silenced and reset"
                        : "failed, and was silenced and reset: " + ModuleGuard.describe(cause));
    }
}
