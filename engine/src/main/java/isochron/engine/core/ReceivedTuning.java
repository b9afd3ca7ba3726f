package isochron.engine.core;

import isochron.engine.command.Command;
import isochron.engine.midi.Midi;
import java.util.Arrays;

/** The keys of the tuning programs that the MIDI Tuning Standard has set. */
final class ReceivedTuning {
    /** Two for each channel. One more takes the place of the oldest. */
    private static final int MAX_PROGRAMS = 32;

    private static final int UNUSED = -1;

    private final int[] programs = new int[MAX_PROGRAMS];
    private final int[] sources = new int[MAX_PROGRAMS];
    private final double[][] pitches = new double[MAX_PROGRAMS][Midi.KEYS];
    private int next;

    ReceivedTuning() {
        Arrays.fill(programs, UNUSED);
    }

    /** Takes the operands of {@link Command#KEY_TUNING}. */
    void tune(int program, int note, int pitch, int source) {
        int slot = slotOf(program);
        if (slot == UNUSED) {
            slot = next;
            next = (next + 1) % MAX_PROGRAMS;
            programs[slot] = program;
            Arrays.fill(pitches[slot], Double.NaN);
        }
        sources[slot] = source;
        pitches[slot][note] = ((double) pitch / Command.SEMITONE - Midi.MIDDLE_C) / 12;
    }

    /** Octaves above middle C; {@code otherwise} for a key that no message has tuned. */
    double pitch(int program, int note, double otherwise) {
        int slot = slotOf(program);
        return slot == UNUSED || Double.isNaN(pitches[slot][note]) ? otherwise : pitches[slot][note];
    }

    void forget(int source) {
        for (int slot = 0; slot < MAX_PROGRAMS; slot++) {
            programs[slot] = sources[slot] == source ? UNUSED : programs[slot];
        }
    }

    private int slotOf(int program) {
        for (int slot = 0; slot < MAX_PROGRAMS; slot++) {
            if (programs[slot] == program) {
                return slot;
            }
        }
        return UNUSED;
    }
}
