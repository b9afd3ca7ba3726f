package isochron.api;

/**
 * Whether the engine may stop a module's voices while nothing hears them. Threads: any.
 *
 * <p>A module whose voices may sleep works each voice's outputs out from that voice's inputs alone, or from all voices of an
 * input that is wider than the module, and reads neither MIDI nor the sound coming in. See {@link PolyBlock#awake}, {@link
 * Processor#maySleep} and {@link Processor#wake}.
 */
public enum Sleep {
    /** Every voice runs, and so does all that feeds it: the rule of a module that states none. */
    NEVER,

    /** A voice sleeps whenever nothing hears it: for filters, shapers and amplifiers. */
    WHEN_UNHEARD,

    /**
     * A voice sleeps and wakes on the same frames as that voice of the patch's other oscillators, so that they keep their
     * relative phases.
     */
    WITH_OSCILLATORS
}
