package isochron.app.editor.keyboard;

import isochron.app.analysis.NearestNote;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.input.KeyCode;

/**
 * Which letters lie where a piano's keys would. JavaFX tells a key's letter and not its place, so the user has to say which
 * keyboard they have.
 */
public enum KeyLayout {
    QWERTY("QWERTY", "AWSEDFTGYHUJKOLP;", "ZXCV"),
    /** JavaFX has no code for the Ö that would be the top note. */
    QWERTZ("QWERTZ", "AWSEDFTGZHUJKOLP", "YXCV"),
    AZERTY("AZERTY", "QZSEDFTGYHUJKOLPM", "WXCV"),
    DVORAK("Dvorak", "A,O.EUYIFDGHTRNLS", ";QJK"),
    COLEMAK("Colemak", "AWRFSTGDJHLNEYI;O", "ZXCV");

    private static final List<KeyboardShift> SHIFTS = List.of(KeyboardShift.values());

    private final String label;

    /** A key for each semitone from C up: the home row is the white keys. */
    private final String notes;

    /** A key of the bottom row for each of the {@link #SHIFTS}. */
    private final String shifts;

    KeyLayout(String label, String notes, String shifts) {
        this.label = label;
        this.notes = notes;
        this.shifts = shifts;
    }

    public String label() {
        return label;
    }

    /** Such as "A S D F G H J K L ;". */
    public String whiteKeys() {
        return row(false);
    }

    public String blackKeys() {
        return row(true);
    }

    public String keyOf(KeyboardShift shift) {
        return String.valueOf(shifts.charAt(SHIFTS.indexOf(shift)));
    }

    /** The key that plays so many semitones above the lowest C, if one does. */
    Optional<String> keyOf(int semitones) {
        return semitones >= 0 && semitones < notes.length()
                ? Optional.of(String.valueOf(notes.charAt(semitones)))
                : Optional.empty();
    }

    /** How far above the lowest C a key plays, or -1. */
    int semitonesOf(KeyCode key) {
        return notes.indexOf(key.getChar());
    }

    Optional<KeyboardShift> shiftOf(KeyCode key) {
        int place = shifts.indexOf(key.getChar());
        return place < 0 ? Optional.empty() : Optional.of(SHIFTS.get(place));
    }

    private String row(boolean isBlack) {
        return IntStream.range(0, notes.length())
                .filter(semitones -> NearestNote.isSharp(semitones) == isBlack)
                .mapToObj(semitones -> String.valueOf(notes.charAt(semitones)))
                .collect(Collectors.joining(" "));
    }
}
