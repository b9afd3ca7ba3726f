package isochron.api;

/**
 * All voices' signals for a stretch of time, as {@code [voice][frame]}. The arrays may be longer than {@link #frames}, and
 * are valid only during the call. Threads: the audio thread that passed it.
 */
public interface PolyBlock {
    /** The frames to process, from index 0. */
    int frames();

    /** The voices that the module runs: {@link Setup#voices}. */
    int voices();

    /** The voices of the widest cable into an input, or 0 if it has no cable. */
    int voices(Input input);

    /** One voice of this block. */
    Block voice(int voice);

    /**
     * An input's values: finite, and within its limits. Never write to them. There is a buffer for each of the module's
     * voices and for each of the input's; a one-voice cable feeds them all.
     */
    float[][] read(Input input);

    /** Where an output's values go: a buffer for each voice, or one if the output {@link Output#isMono}. */
    float[][] write(Output output);

    /** Whether all frames of one voice are equal: a chance to save work, which must not change the result. */
    boolean isConstant(Input input, int voice);

    /** Whether a cable goes into an input. */
    boolean isConnected(Input input);

    /** Whether a cable or a display reads an output. One that is not used need not be written. */
    boolean isUsed(Output output);

    /** The MIDI messages that fall within this block. */
    MidiEvents midi();

    /** The sound that comes in from outside: channel 0 is left, 1 right. Silence if there is none. */
    float[] hostInput(int channel);

    /** Where sound for the speakers goes: channel 0 is left, 1 right. It starts silent, and is limited afterwards. */
    float[] hostOutput(int channel);
}
