package isochron.api;

import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * A running module, all voices at once. Most modules write one voice and leave the rest to {@link #perVoice}.
 *
 * <p>Threads: an audio thread, one call at a time, except where a method says otherwise. There it must not allocate, lock,
 * log or do I/O.
 */
@FunctionalInterface
public interface Processor {
    /**
     * Writes every frame of every used output. The samples must not depend on how time is cut into blocks: inside a
     * feedback loop a block has one frame.
     */
    void process(PolyBlock block);

    /**
     * Into how many independent shares, such as groups of voices, the work of a block divides. Asked once, after {@link
     * #prepare}. With more than one, a block may be processed by {@link #processShare} instead of {@link #process}.
     */
    default int shares() {
        return 1;
    }

    /**
     * Does one share of a block. The shares may run at once on several audio threads, and together must give exactly the
     * samples of {@link #process}.
     */
    default void processShare(PolyBlock block, int share) {
        process(block);
    }

    /** Takes the memory of each voice. Called once, off the audio thread, straight after {@link ModuleType#create}. */
    default void prepare(Setup setup) {}

    /**
     * Forgets all state. Called after {@link #process} has thrown or written a value that is not finite. If that does not
     * help, the processor is replaced by a new one.
     */
    default void reset() {}

    /**
     * Carries on from the processor that this one replaces, so that an edit does not click. Called at most once, before
     * the first block. {@code previous} is never used again, so its parts may be taken.
     *
     * @param sameSettings true if only the number of voices has changed
     */
    default void takeOver(Processor previous, boolean sameSettings) {}

    /**
     * Whether a voice could sleep now and be woken without a listener telling: not in a transient, say, or while it rings for
     * long. Asked between blocks, about 20 times a second, and of sleeping voices too, which wake if the answer is no. The
     * answer must not depend on how time was cut into blocks.
     */
    default boolean maySleep(int voice) {
        return true;
    }

    /**
     * Brings a voice to where it would be had it not missed some frames, just before it is processed again: advances its phase
     * at its last frequency, or clears a filter. In its last frame before sleeping, the voice's cables from other sleeping
     * modules were already zero, so that frequency is free of their modulation.
     */
    default void wake(int voice, long missedFrames) {}

    /** What the card should say. Called from any thread but the audio thread, while the module plays. */
    default Status status() {
        return Status.NONE;
    }

    /** Releases threads or devices. Called once, off the audio thread, after the last block. */
    default void close() {}

    /** Runs an independent {@link VoiceProcessor} for each voice. */
    static Processor perVoice(Supplier<? extends VoiceProcessor> voices) {
        return perVoice(voice -> voices.get());
    }

    /** Runs an independent {@link VoiceProcessor} for each voice, made from the voice's number. */
    static Processor perVoice(IntFunction<? extends VoiceProcessor> voices) {
        return new PerVoice(voices);
    }
}
