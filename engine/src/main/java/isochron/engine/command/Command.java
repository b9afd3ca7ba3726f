package isochron.engine.command;

import java.util.function.IntConsumer;

/**
 * An instruction with an address of 14 bits, an index of 7 and a signed value of 28. It travels as four short messages of
 * the two statuses that MIDI leaves undefined, which no instrument sends. Pitches count 16,384ths of a semitone, as the
 * MIDI Tuning Standard does, and an address that is a channel counts from 1.
 */
@SuppressWarnings("EnumOrdinal") // The numbers never leave the process.
public enum Command {
    /** A GM, GS or XG reset. */
    RESET,
    /** The value is from 0 to 16,383. */
    MASTER_VOLUME,
    MASTER_FINE_TUNING,
    MASTER_COARSE_TUNING,
    /** Transposes the channel at the address. */
    KEY_SHIFT,
    /** In the channel at the address, moves the note at the index, from C, in every octave. */
    SCALE_TUNING,
    /** In the tuning bank and program at the address, puts the key at the index this far above key 0. */
    KEY_TUNING,
    /** Applies the tunings to the notes that are sounding too. */
    RETUNE,
    /** The channel at the address plays drums if the value is 1, and pitches if it is 0. */
    DRUM_PART,
    /** The value is in microseconds a beat. */
    TEMPO,
    /** Controllers that are on their way to a value jump there. */
    FINISH_GLIDES;

    public static final int SEMITONE = 1 << 14;

    static final int EXECUTE = 0xF4;
    static final int OPERAND = 0xF5;
    static final int OPERAND_BITS = 14;

    /** Whether a short message is a part of a command. */
    public static boolean isPart(int status) {
        return status == EXECUTE || status == OPERAND;
    }

    /** Whether a short message completes this command. That is all there is to know of one without operands. */
    public boolean isCompletedBy(int status, int data1) {
        return status == EXECUTE && data1 == ordinal();
    }

    /** Gives out the packed short messages of a command without operands. */
    public void send(IntConsumer messages) {
        messages.accept(EXECUTE << 16 | ordinal() << 8);
    }

    /** Gives out the packed short messages. It allocates nothing, since a transport sends its tempo on the audio thread. */
    public void send(int address, int index, int value, IntConsumer messages) {
        messages.accept(operand(address));
        messages.accept(operand(value >> OPERAND_BITS));
        messages.accept(operand(value));
        messages.accept(EXECUTE << 16 | ordinal() << 8 | index);
    }

    private static int operand(int bits) {
        return OPERAND << 16 | (bits >> 7 & 0x7F) << 8 | (bits & 0x7F);
    }
}
