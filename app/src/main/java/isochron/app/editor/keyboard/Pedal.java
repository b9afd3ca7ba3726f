package isochron.app.editor.keyboard;

import isochron.engine.audio.MidiListener;
import isochron.engine.midi.Midi;
import java.util.BitSet;

/**
 * The sustain pedal on the screen, and Hold, which keeps a chord sounding until the next is played. Hold works the pedal, so
 * it serves every instrument. It hears all that is played, and so knows which keys sound. Threads: any.
 */
final class Pedal implements MidiListener {
    private static final int PEDAL_DOWN_FROM = 64;

    private final MidiListener instrument;
    private final BitSet down = new BitSet();
    private final BitSet sounding = new BitSet();

    /** The channels, from 0, on which anyone's pedal is down, and those on which this one is. */
    private final BitSet sustained = new BitSet();

    private final BitSet pressedHere = new BitSet();
    private boolean isSustaining;
    private boolean isHolding;

    /** What is sent to the instrument must come back to {@link #onMidi}. */
    Pedal(MidiListener instrument) {
        this.instrument = instrument;
    }

    synchronized BitSet sounding() {
        return (BitSet) sounding.clone();
    }

    synchronized boolean isSustaining() {
        return isSustaining;
    }

    synchronized boolean isHolding() {
        return isHolding;
    }

    synchronized void setSustaining(boolean isOn) {
        isSustaining = isOn;
        follow();
    }

    synchronized void setHolding(boolean isOn) {
        isHolding = isOn;
        follow();
    }

    /** Another patch has been opened, in which no note sounds yet. */
    synchronized void forgetNotes() {
        sounding.and(down);
    }

    @Override
    public synchronized void onMidi(int status, int data1, int data2) {
        boolean isController = Midi.command(status) == Midi.CONTROL_CHANGE;
        int channel = Midi.channel(status) - 1;
        if (Midi.isNoteOn(status, data2)) {
            boolean startsChord = down.isEmpty();
            down.set(data1);
            sounding.set(data1);
            if (isHolding && startsChord && !isSustaining) {
                lift();
            }
            if (isHolding || isSustaining) {
                press(channel);
            }
        } else if (Midi.isNoteOff(status, data2)) {
            down.clear(data1);
            sounding.set(data1, sounding.get(data1) && sustained.get(channel));
        } else if (isController && data1 == Midi.SUSTAIN) {
            sustained.set(channel, data2 >= PEDAL_DOWN_FROM);
            if (sustained.isEmpty()) {
                sounding.and(down);
            }
        } else if (status == Midi.RESET || (isController && data1 == Midi.ALL_NOTES_OFF)) {
            down.clear();
            sounding.clear();
            if (status == Midi.RESET) {
                sustained.clear();
                isSustaining = false;
                setHolding(false);
            }
        }
    }

    private void follow() {
        if (isSustaining || isHolding) {
            press(0);
        } else {
            lift();
        }
    }

    private void press(int channel) {
        pressedHere.set(channel);
        instrument.onMidi(Midi.CONTROL_CHANGE | channel, Midi.SUSTAIN, Midi.MAX_DATA);
    }

    private void lift() {
        pressedHere.stream().forEach(channel -> instrument.onMidi(Midi.CONTROL_CHANGE | channel, Midi.SUSTAIN, 0));
        pressedHere.clear();
    }
}
