package isochron.api;

/**
 * One voice of a module. Threads and rules: as for {@link Processor}. Different voices may run at once, so they must
 * share nothing that changes.
 */
@FunctionalInterface
public interface VoiceProcessor {
    /** Writes every frame of every used output. */
    void process(Block block);

    /** Forgets all state. See {@link Processor#reset}. */
    default void reset() {}

    /** Carries on from the same voice under the settings before these: takes its phase, say. */
    default void takeOver(VoiceProcessor previous) {}

    /** See {@link Processor#maySleep}. */
    default boolean maySleep() {
        return true;
    }

    /** See {@link Processor#wake}. */
    default void wake(long missedFrames) {}
}
