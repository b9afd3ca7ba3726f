package isochron.app.editor.keyboard;

import isochron.engine.audio.MidiListener;
import isochron.engine.midi.Midi;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which key or pointer holds which note. A key releases the note that it pressed, whatever the octave is by then, and
 * a note that two keys hold sounds until both are released.
 */
final class HeldNotes {
    private static final int LOWEST_C = 12;
    private static final int HIGHEST_C = 108;
    private static final int VELOCITY_STEP = 20;
    private static final Object LATCH = new Object();

    private final MidiListener instrument;
    private final Map<Object, Integer> held = new HashMap<>();
    private int baseNote = Midi.MIDDLE_C;
    private int velocity = 100;

    HeldNotes(MidiListener instrument) {
        this.instrument = instrument;
    }

    /** The C that the first of the computer's keys plays. */
    int baseNote() {
        return baseNote;
    }

    int velocity() {
        return velocity;
    }

    void shiftOctave(int octaves) {
        baseNote = Math.max(LOWEST_C, Math.min(HIGHEST_C, baseNote + 12 * octaves));
    }

    void shiftVelocity(int steps) {
        int step = (velocity + VELOCITY_STEP - 1) / VELOCITY_STEP + steps;
        velocity = Math.min(Midi.MAX_DATA, Math.max(1, step) * VELOCITY_STEP);
    }

    /** Presses a note. A source that holds another one releases that. */
    void press(Object source, int note, int noteVelocity) {
        if (note < 0 || note >= Midi.KEYS || Integer.valueOf(note).equals(held.get(source))) {
            return;
        }
        if (!held.containsValue(note)) {
            instrument.onMidi(Midi.NOTE_ON, note, noteVelocity);
        }
        endIfFree(held.put(source, note));
    }

    void release(Object source) {
        endIfFree(held.remove(source));
    }

    /** Presses the base note until it is called again with false. Losing the focus does not release that. */
    void latch(boolean isOn) {
        if (isOn) {
            press(LATCH, baseNote, velocity);
        } else {
            release(LATCH);
        }
    }

    /** Releases every key and pointer. */
    void releaseAll() {
        List.copyOf(held.keySet()).stream()
                .filter(source -> !source.equals(LATCH))
                .forEach(this::release);
    }

    private void endIfFree(@Nullable Integer note) {
        if (note != null && !held.containsValue(note)) {
            instrument.onMidi(Midi.NOTE_OFF, note, 0);
        }
    }
}
