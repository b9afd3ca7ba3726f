package isochron.app.editor.keyboard;

/** A change to what the computer's keys play. */
public enum KeyboardShift {
    OCTAVE_DOWN("Octave down"),
    OCTAVE_UP("Octave up"),
    SOFTER("Softer"),
    LOUDER("Louder");

    private final String label;

    KeyboardShift(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    void applyTo(HeldNotes heldNotes) {
        switch (this) {
            case OCTAVE_DOWN -> heldNotes.shiftOctave(-1);
            case OCTAVE_UP -> heldNotes.shiftOctave(1);
            case SOFTER -> heldNotes.shiftVelocity(-1);
            case LOUDER -> heldNotes.shiftVelocity(1);
        }
    }
}
