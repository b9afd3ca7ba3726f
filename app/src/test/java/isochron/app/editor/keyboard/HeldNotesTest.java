package isochron.app.editor.keyboard;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.midi.Midi;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeldNotesTest {
    private final List<String> played = new ArrayList<>();
    private final HeldNotes heldNotes =
            new HeldNotes((status, note, velocity) -> played.add((status == Midi.NOTE_ON ? "on " : "off ") + note));

    @Test
    void aNoteHeldByKeyAndPointerSoundsUntilBothLeave() {
        heldNotes.press("key", 60, 100);
        heldNotes.press("pointer", 60, 100);
        heldNotes.release("key");
        assertThat(played).containsExactly("on 60");

        heldNotes.release("pointer");
        assertThat(played).containsExactly("on 60", "off 60");
    }

    @Test
    void aSlideIsLegato() {
        heldNotes.press("pointer", 60, 100);
        heldNotes.press("pointer", 60, 110);
        heldNotes.press("pointer", 62, 100);

        assertThat(played).containsExactly("on 60", "on 62", "off 60");
    }

    @Test
    void shiftsStayWithinMidiAndComeBack() {
        heldNotes.shiftOctave(99);
        heldNotes.shiftVelocity(99);
        assertThat(KeyLayout.values())
                .allSatisfy(layout -> assertThat(layout.keyOf(Midi.KEYS - heldNotes.baseNote()))
                        .isEmpty());
        assertThat(heldNotes.velocity()).isEqualTo(127);

        heldNotes.shiftOctave(-99);
        heldNotes.shiftVelocity(-99);
        assertThat(heldNotes.baseNote()).isNotNegative();
        assertThat(heldNotes.velocity()).isPositive();
    }
}
