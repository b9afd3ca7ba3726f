package isochron.api;

/**
 * How many voices a module runs. The answer is held within 1..{@value #MAX_VOICES}, and must not fall when an input gets
 * wider. Threads: any but the audio thread.
 */
@FunctionalInterface
public interface VoiceRule {
    /** The most voices that a cable carries. */
    int MAX_VOICES = 64;

    /** As many as the widest input: the rule of a module that states none. */
    VoiceRule WIDEST = Widths::widest;

    /** The module's voices, given those that reach it. */
    int voices(Widths inputs);

    /** Always the same number. */
    static VoiceRule fixed(int voices) {
        return inputs -> voices;
    }

    /** The voices that reach a module's inputs. Threads: any but the audio thread. */
    interface Widths {
        /** The voices of the widest cable into an input, or 0 if it has no cable. */
        int of(Input input);

        /** The voices of the widest cable into any input, and at least 1. */
        int widest();
    }
}
