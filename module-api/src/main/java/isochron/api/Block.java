package isochron.api;

/**
 * One voice's signals for a stretch of time. The arrays may be longer than {@link #frames}, and are valid only during the
 * call. Threads: the audio thread that passed it.
 */
public interface Block {
    /** The frames to process, from index 0. */
    int frames();

    /** An input's values: finite, and within its limits. Never write to them. */
    float[] read(Input input);

    /** Where an output's values go. It holds nothing useful until it is written. */
    float[] write(Output output);

    /** Whether all frames of an input are equal: a chance to save work, which must not change the result. */
    boolean isConstant(Input input);

    /** Whether a cable goes into an input. */
    boolean isConnected(Input input);

    /** Whether a cable or a display reads an output. One that is not used need not be written. */
    boolean isUsed(Output output);
}
