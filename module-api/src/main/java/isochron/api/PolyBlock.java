package isochron.api;

import isochron.api.dsp.VoiceSets;
import java.util.Arrays;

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

    /**
     * A bit for each voice that is to be processed: all, unless the module {@linkplain ModuleSpec#sleeping lets them sleep}.
     * What is written to a sleeping voice is dropped. Its inputs are finite but out of date, except for those whose cables have
     * at most one voice.
     */
    default long awake() {
        return VoiceSets.all(voices());
    }

    /** A bit for each of the module's voices in which an input {@link #isConstant}. */
    default long constant(Input input) {
        long voices = 0;
        for (int voice = 0; voice < voices(); voice++) {
            voices |= isConstant(input, voice) ? 1L << voice : 0;
        }
        return voices;
    }

    /** A bit for each voice of an input that is known to be zero in all frames: a chance to save work, as {@link #isConstant}. */
    default long silent(Input input) {
        return 0;
    }

    /**
     * Has some voices of an output be zero in all frames, which costs less than writing them. They must not be written in this
     * block. Shares may call it at once, each for its own voices.
     */
    default void silence(Output output, long voices) {
        float[][] buffers = write(output);
        for (long left = voices & VoiceSets.all(buffers.length); left != 0; left = VoiceSets.rest(left)) {
            Arrays.fill(buffers[VoiceSets.first(left)], 0, frames(), 0);
        }
    }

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
