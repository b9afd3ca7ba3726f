package isochron.api;

/** What a {@link Processor} is made for. None of it changes while the processor lives. Threads: any. */
public interface Setup {
    /** The module's settings. {@link ModuleType#spec} has accepted them. */
    Settings settings();

    /** Frames a second. */
    double sampleRate();

    /** The most frames that a block will have. */
    int maxFrames();

    /** The voices that the module runs. */
    int voices();

    /** A seed for noise and random phases. It follows from the module's id, so every render is the same. */
    long seed();

    /**
     * Whether someone is listening as it plays. If not, this is a render: a processor may wait for background work inside
     * {@link Processor#process}, and must if its samples depend on that work.
     */
    boolean isLive();

    /** The value of an input's knob at the start, without its cables: a hint of what to prepare. */
    double knob(Input input);

    /** The value of a setting. */
    default <T> T get(Setting<T> setting) {
        return settings().get(setting);
    }
}
