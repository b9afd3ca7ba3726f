package isochron.app.editor.keyboard;

import isochron.engine.audio.MidiListener;
import isochron.engine.midi.Midi;

/** The pitch wheel and the mod wheel: sends their moves, and hears where any instrument has put them. Threads: any. */
final class Wheels implements MidiListener {
    private static final int BEND_CENTRE = 1 << 13;

    private final MidiListener instrument;
    private volatile double bend;
    private volatile double mod;

    /** What is sent to the instrument must come back to {@link #onMidi}. */
    Wheels(MidiListener instrument) {
        this.instrument = instrument;
    }

    /** From -1 to 1. */
    double bend() {
        return bend;
    }

    /** From 0 to 1. */
    double mod() {
        return mod;
    }

    void setBend(double place) {
        int value = (int) Math.max(0, Math.min(2 * BEND_CENTRE - 1, Math.round((1 + place) * BEND_CENTRE)));
        instrument.onMidi(Midi.PITCH_BEND, value & Midi.MAX_DATA, value >> 7);
    }

    void setMod(double place) {
        instrument.onMidi(Midi.CONTROL_CHANGE, Midi.MOD_WHEEL, (int)
                Math.round(Math.max(0, Math.min(1, place)) * Midi.MAX_DATA));
    }

    @Override
    public void onMidi(int status, int data1, int data2) {
        boolean isController = Midi.command(status) == Midi.CONTROL_CHANGE;
        if (Midi.command(status) == Midi.PITCH_BEND) {
            bend = (double) (data2 << 7 | data1) / BEND_CENTRE - 1;
        } else if (isController && data1 == Midi.MOD_WHEEL) {
            mod = (double) data2 / Midi.MAX_DATA;
        } else if (status == Midi.RESET || (isController && data1 == Midi.RESET_CONTROLLERS)) {
            bend = 0;
            mod = 0;
        }
    }
}
