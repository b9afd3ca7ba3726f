package isochron.engine.command;

import static isochron.engine.command.Command.SEMITONE;

import java.nio.ByteBuffer;
import java.util.function.IntConsumer;

/**
 * A universal system-exclusive message: General MIDI's resets, device control, and the MIDI Tuning Standard.
 *
 * @param bytes from the first sub-ID on
 */
record UniversalMessage(ByteBuffer bytes, boolean isRealTime, IntConsumer out) {
    private static final int DEVICE_CONTROL = 4;
    private static final int TUNING = 8;
    private static final int GENERAL_MIDI = 9;

    private static final int KEYS = 128;
    private static final int NOTES = 12;
    private static final int CHANNELS = 16;
    private static final int NAME_BYTES = 16;
    private static final int CENTRE_7_BIT = 64;
    private static final int CENTRE_14_BIT = 8192;
    private static final int NO_CHANGE = (1 << 21) - 1;

    /** Says whether it is followed, or could not change the music. */
    boolean translate() {
        if (bytes.remaining() < 2) {
            return true;
        }
        int group = bytes.get();
        int kind = bytes.get();
        if (group == TUNING) {
            return tuning(kind);
        } else if (isRealTime) {
            // Groups 1 to 6 are otherwise time code, show control, notation and machine control.
            return group == DEVICE_CONTROL ? deviceControl(kind) : group <= 6;
        } else if (group == GENERAL_MIDI) {
            Command.RESET.send(out);
        }
        return true;
    }

    private boolean deviceControl(int kind) {
        int value = bytes.get() | bytes.get() << 7;
        switch (kind) {
            case 1 -> Command.MASTER_VOLUME.send(0, 0, value, out);
            case 3 -> Command.MASTER_FINE_TUNING.send(0, 0, ofSemitoneEitherWay(value), out);
            case 4 -> Command.MASTER_COARSE_TUNING.send(0, 0, ((value >> 7) - CENTRE_7_BIT) * SEMITONE, out);
            default -> {
                // 2 is the master balance, and 5 sets up reverb and chorus, which are the patch's own affair.
                return kind == 5 || (kind == 2 && value >> 7 == CENTRE_7_BIT);
            }
        }
        return true;
    }

    private boolean tuning(int kind) {
        switch (kind) {
            case 0, 3 -> {} // Requests for a dump.
            case 1 -> keyDump(bytes.get());
            case 2 -> singleNotes(bytes.get());
            case 4 -> keyDump(twoBytes());
            case 5, 6 -> scaleDump(twoBytes(), kind == 6);
            case 7 -> singleNotes(twoBytes());
            case 8, 9 -> scaleOfChannels(kind == 9);
            default -> {
                return false;
            }
        }
        if (isRealTime) {
            Command.RETUNE.send(out);
        }
        return true;
    }

    private void keyDump(int program) {
        bytes.get(new byte[NAME_BYTES]);
        for (int key = 0; key < KEYS; key++) {
            tuneKey(program, key);
        }
    }

    private void singleNotes(int program) {
        for (int left = bytes.get(); left > 0; left--) {
            tuneKey(program, bytes.get());
        }
    }

    private void tuneKey(int program, int key) {
        int pitch = bytes.get() * SEMITONE + twoBytes();
        if (pitch != NO_CHANGE) {
            Command.KEY_TUNING.send(program, key, pitch, out);
        }
    }

    private void scaleDump(int program, boolean isFine) {
        bytes.get(new byte[NAME_BYTES]);
        int[] offsets = scale(isFine);
        for (int key = 0; key < KEYS; key++) {
            Command.KEY_TUNING.send(program, key, key * SEMITONE + offsets[key % NOTES], out);
        }
    }

    private void scaleOfChannels(boolean isFine) {
        int channelBits = bytes.get() << 14 | twoBytes();
        int[] offsets = scale(isFine);
        for (int channel = 1; channel <= CHANNELS; channel++) {
            for (int note = 0; note < NOTES && (channelBits >> (channel - 1) & 1) != 0; note++) {
                Command.SCALE_TUNING.send(channel, note, offsets[note], out);
            }
        }
    }

    private int[] scale(boolean isFine) {
        int[] offsets = new int[NOTES];
        for (int note = 0; note < NOTES; note++) {
            offsets[note] = isFine ? ofSemitoneEitherWay(twoBytes()) : ofCents(bytes.get() - CENTRE_7_BIT);
        }
        return offsets;
    }

    static int ofCents(double cents) {
        return (int) Math.round(cents / 100 * SEMITONE);
    }

    private static int ofSemitoneEitherWay(int fourteenBits) {
        return (fourteenBits - CENTRE_14_BIT) * (SEMITONE / CENTRE_14_BIT);
    }

    private int twoBytes() {
        return bytes.get() << 7 | bytes.get();
    }
}
