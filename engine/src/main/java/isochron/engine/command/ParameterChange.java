package isochron.engine.command;

import static isochron.engine.command.Command.SEMITONE;

import java.nio.ByteBuffer;
import java.util.function.IntConsumer;

/**
 * A message of Roland's GS or Yamaha's XG: values for consecutive addresses of three bytes. Each method says whether what
 * it read is followed, or concerns only effects and displays, of which a patch has its own.
 *
 * @param bytes from the model's number on
 */
record ParameterChange(ByteBuffer bytes, IntConsumer out) {
    private static final int GS = 0x42;
    private static final int GS_DISPLAY = 0x45;
    private static final int GS_DATA_SET = 0x12;
    private static final int XG = 0x4C;
    private static final int XG_PARAMETER_CHANGE = 0x10;

    private static final int CENTRE = 64;
    private static final int NOTES = 12;
    private static final int CHANNELS = 16;

    /** The master tuning counts tenths of a cent from here. */
    private static final int MASTER_TUNING_CENTRE = 0x400;

    boolean translateGs() {
        int model = bytes.get();
        if (model != GS || bytes.get() != GS_DATA_SET) {
            return model == GS || model == GS_DISPLAY;
        }
        int address = address();
        bytes.limit(Math.max(bytes.position(), bytes.limit() - 1)); // The checksum.
        boolean isFollowed = true;
        for (int first = bytes.position(); bytes.hasRemaining(); ) {
            isFollowed &= gs(address + bytes.position() - first);
        }
        return isFollowed;
    }

    boolean translateXg(int device) {
        if ((device & 0xF0) != XG_PARAMETER_CHANGE || bytes.get() != XG) {
            return false;
        }
        int address = address();
        boolean isFollowed = true;
        for (int first = bytes.position(); bytes.hasRemaining(); ) {
            isFollowed &= xg(address + bytes.position() - first);
        }
        return isFollowed;
    }

    private boolean gs(int address) {
        int value = bytes.get();
        switch (address) {
            case 0x40007F, 0x00007F -> Command.RESET.send(out);
            case 0x400000 -> masterTuning(value);
            case 0x400004 -> masterVolume(value);
            case 0x400005 -> Command.MASTER_COARSE_TUNING.send(0, 0, (value - CENTRE) * SEMITONE, out);
            default -> {
                if (address >> 12 != 0x401) {
                    return address >= 0x400100 && address < 0x400400;
                }
                // The first block is the drum part's.
                int block = address >> 8 & 0xF;
                int channel = block == 0 ? 10 : block < 10 ? block : block + 1;
                return part(channel, address & 0xFF, value, 0x15, 0x40);
            }
        }
        return true;
    }

    private boolean xg(int address) {
        int value = bytes.get();
        switch (address) {
            case 0x00007E, 0x00007F -> Command.RESET.send(out);
            case 0x000000 -> masterTuning(value);
            case 0x000004 -> masterVolume(value);
            case 0x000006 -> Command.MASTER_COARSE_TUNING.send(0, 0, (value - CENTRE) * SEMITONE, out);
            default -> {
                int channel = (address >> 8 & 0xFF) + 1;
                if (address >> 16 != 0x08 || channel > CHANNELS) {
                    return address >= 0x020000 && address < 0x080000;
                }
                return part(channel, address & 0xFF, value, 0x07, 0x41);
            }
        }
        return true;
    }

    /** In both formats a part's key shift follows its drum switch. */
    private boolean part(int channel, int parameter, int value, int drumSwitch, int scaleTuning) {
        if (parameter == drumSwitch) {
            Command.DRUM_PART.send(channel, 0, Math.min(1, value), out);
        } else if (parameter == drumSwitch + 1) {
            Command.KEY_SHIFT.send(channel, 0, (value - CENTRE) * SEMITONE, out);
        } else if (parameter >= scaleTuning && parameter < scaleTuning + NOTES) {
            Command.SCALE_TUNING.send(channel, parameter - scaleTuning, UniversalMessage.ofCents(value - CENTRE), out);
        } else {
            return false;
        }
        return true;
    }

    /** It takes four addresses, with four bits in each. */
    private void masterTuning(int first) {
        int steps = first & 0xF;
        for (int i = 0; i < 3; i++) {
            steps = steps << 4 | (bytes.get() & 0xF);
        }
        Command.MASTER_FINE_TUNING.send(0, 0, UniversalMessage.ofCents((steps - MASTER_TUNING_CENTRE) / 10.0), out);
    }

    private void masterVolume(int value) {
        Command.MASTER_VOLUME.send(0, 0, value << 7 | value, out);
    }

    private int address() {
        return bytes.get() << 16 | bytes.get() << 8 | bytes.get();
    }
}
