package isochron.app.editor.keyboard;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.midi.Midi;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeldNotesTest {
    private final List<String> played = new ArrayList<>();
    private final HeldNotes fingers =
            new HeldNotes((status, note, velocity) -> played.add((status == Midi.NOTE_ON ? "on " : "off ") + note));

    @Test
    void aNoteHeldByKeyAndPointerSoundsUntilBothLeave() {
        fingers.press("key", 60, 100);
        fingers.press("pointer", 60, 100);
        fingers.release("key");
        assertThat(played).containsExactly("on 60");

        fingers.release("pointer");
        assertThat(played).containsExactly("on 60", "off 60");
    }

    @Test
    void aSlideIsLegato() {
        fingers.press("pointer", 60, 100);
        fingers.press("pointer", 60, 110);
        fingers.press("pointer", 62, 100);

        assertThat(played).containsExactly("on 60", "on 62", "off 60");
    }

    @Test
    void shiftsStayWithinMidiAndComeBack() {
        fingers.shiftOctave(99);
        fingers.shiftVelocity(99);
        assertThat(KeyLayout.values())
                .allSatisfy(layout ->
                        assertThat(layout.keyOf(Midi.KEYS - fingers.baseNote())).isEmpty());
        assertThat(fingers.velocity()).isEqualTo(127);

        fingers.shiftOctave(-99);
        fingers.shiftVelocity(-99);
        assertThat(fingers.baseNote()).isNotNegative();
        assertThat(fingers.velocity()).isPositive();
    }
}
