package isochron.engine.midi;

/** The numbers of MIDI 1.0 that Isochron acts on. Channels count from 1, as on an instrument's panel. */
public final class Midi {
    public static final int CHANNELS = 16;
    public static final int KEYS = 128;
    public static final int MAX_DATA = 127;
    public static final int MIDDLE_C = 60;

    /** Where General MIDI puts the drums, whose keys are not pitches. */
    public static final int DRUM_CHANNEL = 10;

    // Commands: the high four bits of a channel message's status.
    public static final int NOTE_OFF = 0x80;
    public static final int NOTE_ON = 0x90;
    public static final int KEY_PRESSURE = 0xA0;
    public static final int CONTROL_CHANGE = 0xB0;
    public static final int PROGRAM_CHANGE = 0xC0;
    public static final int CHANNEL_PRESSURE = 0xD0;
    public static final int PITCH_BEND = 0xE0;

    // System messages.
    public static final int SYSTEM = 0xF0;
    public static final int SONG_POSITION = 0xF2;
    public static final int CLOCK = 0xF8;
    public static final int START = 0xFA;
    public static final int CONTINUE = 0xFB;
    public static final int STOP = 0xFC;

    /** Ends the notes, and resets the controllers, of the source that sends it. The player sends it for one that goes. */
    public static final int RESET = 0xFF;

    // Controllers.
    public static final int MOD_WHEEL = 1;
    public static final int SUSTAIN = 64;
    public static final int SOSTENUTO = 66;
    public static final int ALL_SOUND_OFF = 120;
    public static final int RESET_CONTROLLERS = 121;
    public static final int ALL_NOTES_OFF = 123;

    private Midi() {}

    /** The status without its channel; {@link #SYSTEM} for every message that has none. */
    public static int command(int status) {
        return status & 0xF0;
    }

    /** The channel of a message, 1..16, or 0 if it has none. */
    public static int channel(int status) {
        return status < SYSTEM ? (status & 0x0F) + 1 : 0;
    }

    /** Whether a message presses a key. */
    public static boolean isNoteOn(int status, int data2) {
        return command(status) == NOTE_ON && data2 > 0;
    }

    /** Whether a message lets a key go, as a note-on at velocity 0 does too. */
    public static boolean isNoteOff(int status, int data2) {
        return command(status) == NOTE_OFF || (command(status) == NOTE_ON && data2 == 0);
    }

    /**
     * Packs a short message into the low 24 bits of an int, the status highest.
     *
     * @throws IllegalArgumentException if it is not a MIDI message
     */
    public static int pack(int status, int data1, int data2) {
        if (status < NOTE_OFF || status > RESET || ((data1 | data2) & ~MAX_DATA) != 0) {
            throw new IllegalArgumentException(status + ", " + data1 + ", " + data2
                    + " is not a MIDI message: the status is 128..255, and the data 0..127");
        }
        return status << 16 | data1 << 8 | data2;
    }

    /** The status of a packed message. */
    public static int status(int packed) {
        return packed >> 16 & 0xFF;
    }

    /** The first data byte of a packed message. */
    public static int data1(int packed) {
        return packed >> 8 & MAX_DATA;
    }

    /** The second data byte of a packed message. */
    public static int data2(int packed) {
        return packed & MAX_DATA;
    }
}
