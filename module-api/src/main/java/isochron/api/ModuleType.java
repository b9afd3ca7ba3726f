package isochron.api;

/**
 * A kind of module. Implementations are found by {@link java.util.ServiceLoader}.
 *
 * <p>Threads: any but the audio thread, and several at once, so keep no mutable state here.
 */
public interface ModuleType {
    /**
     * The version of this API. It rises when something is added, and nothing is ever taken away. A plugin states the one
     * that it needs as {@code Isochron-Api} in its manifest.
     */
    int API_VERSION = 4;

    /**
     * Describes the module as it is with these settings. Must be quick, and must accept {@link Settings#NONE}.
     *
     * @throws SettingException if a setting cannot be used
     */
    ModuleSpec spec(Settings settings);

    /**
     * Makes one running instance, with all the memory that it will need. May take time: the old sound plays on.
     *
     * <p>It is also called for a hidden copy, which plays test notes on another thread so that the JIT compiles the module, and
     * is then closed. So there may be more instances than the patch has.
     */
    Processor create(Setup setup);

    /** Brings settings that an earlier version stored up to date. Must leave current settings as they are. */
    default Settings migrate(Settings stored) {
        return stored;
    }
}
