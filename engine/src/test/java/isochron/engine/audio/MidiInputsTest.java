package isochron.engine.audio;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.audio.TestKeyboards.Keyboard;
import isochron.engine.midi.Midi;
import isochron.testing.Await;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.ShortMessage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class MidiInputsTest {
    private Player player;
    private ProbeModule gates;

    @BeforeEach
    void startPlayer() {
        player = Player.start(AudioSettings.SILENT);
        player.open(Organ.circuit(Organ.PATCH)).join();
        gates = ProbeModule.of(player, "keys.gate");
    }

    @AfterEach
    void closePlayer() {
        player.close();
        TestKeyboards.PLUGGED.clear();
    }

    @Test
    void unpluggingEndsAKeyboardsNotesAndPedalAndItIsFoundAgainAsAnotherCard() throws InvalidMidiDataException {
        Keyboard keyboard = TestKeyboards.plug("Stage 88 [hw:1,0,0]");
        keyboard.play(Midi.CONTROL_CHANGE, Midi.SUSTAIN, 127);
        keyboard.play(Midi.NOTE_ON, 60, 100);
        keyboard.play(Midi.NOTE_ON, 64, 100);
        player.noteOn(60, 100);
        gates.awaitOpen(3);

        TestKeyboards.PLUGGED.remove(keyboard);
        gates.awaitOpen(1);
        Await.until("it is missed", () -> problems().contains("\"Stage 88\" was unplugged"));
        assertThat(keyboard.isOpen()).isFalse();
        player.noteOff(60);
        gates.awaitOpen(0);

        TestKeyboards.plug("Stage 88 [hw:2,0,0]").play(Midi.NOTE_ON, 67, 100);
        gates.awaitOpen(1);
        Await.until("it is no longer missed", () -> !problems().contains("Stage 88"));
        assertThat(player.status().midiInputs()).contains("Stage 88");
    }

    @Test
    void systemExclusiveWorksLiveAndInPacketsAndWhatIsPassedOverIsTold() throws InvalidMidiDataException {
        Keyboard keyboard = TestKeyboards.plug("Module");
        keyboard.play(Midi.NOTE_ON, 60, 100);
        gates.awaitOpen(1);

        keyboard.send("f07e7f");
        keyboard.send("f70901f7");
        gates.awaitOpen(0);
        assertThat(problems()).doesNotContain("system-exclusive");

        keyboard.send("f07d0102f7");
        Await.until("it is told", () -> problems().contains("\"Module\" sent a system-exclusive message"));
    }

    @Test
    void pluggingInASecondKeyboardOnMacOsCutsNoNoteOfTheFirst() throws InvalidMidiDataException {
        Keyboard first = TestKeyboards.plug("CoreMIDI4J - Stage");
        first.play(Midi.NOTE_ON, 60, 100);
        gates.awaitOpen(1);

        first.renewInfo();
        TestKeyboards.plug("CoreMIDI4J - Pads").play(Midi.NOTE_ON, 64, 100);

        gates.awaitOpen(2);
        assertThat(problems()).doesNotContain("unplugged");
    }

    @Test
    void alsasSecondNameForTheFirstCardIsNoSecondKeyboard() throws InvalidMidiDataException {
        Keyboard alias = TestKeyboards.plug("Stage [default]");
        TestKeyboards.plug("Stage [hw:0,0,0]").play(Midi.NOTE_ON, 60, 100);

        assertThat(Devices.midiInputs()).contains("Stage").doesNotContain("Stage [default]");
        assertThat(alias.isOpen()).isFalse();
    }

    @Test
    void anIgnoredKeyboardIsLetGoWithItsNotes() throws InvalidMidiDataException {
        Keyboard keyboard = TestKeyboards.plug("Pads");
        keyboard.play(Midi.NOTE_ON, 60, 100);
        gates.awaitOpen(1);

        player.configure(player.settings().withIgnoredMidiInputs(Set.of("Pads")))
                .join();

        gates.awaitOpen(0);
        assertThat(keyboard.isOpen()).isFalse();
        assertThat(problems()).doesNotContain("Pads");
    }

    @Test
    void twinsBothPlayAndTheOneThatStaysIsHeardWhenTheOtherGoes() throws InvalidMidiDataException {
        Keyboard first = TestKeyboards.plug("Mini");
        Keyboard second = TestKeyboards.plug("Mini");
        first.play(Midi.NOTE_ON, 60, 100);
        second.play(Midi.NOTE_ON, 60, 100);
        gates.awaitOpen(2);
        assertThat(Devices.midiInputs()).contains("Mini", "Mini (2)").doesNotContain("Real Time Sequencer");

        TestKeyboards.PLUGGED.remove(first);
        Await.until("one is missed", () -> problems().contains("Mini"));
        gates.awaitOpen(1);
        second.play(Midi.NOTE_ON, 72, 100);
        gates.awaitOpen(2);
    }

    @Test
    void aKeyboardThatAnotherProgramHasIsNamedAndTakenWhenFree() {
        Keyboard keyboard = new Keyboard("Shared");
        keyboard.isBusy = true;
        TestKeyboards.PLUGGED.add(keyboard);
        Await.until("it is named", () -> problems().contains("\"Shared\" cannot be opened"));

        keyboard.isBusy = false;
        Await.until("it is taken", () -> player.status().midiInputs().contains("Shared"));
        player.close();
        assertThat(keyboard.isOpen()).isFalse();
    }

    @Test
    void aListenerHearsKeysAndControllersButNotTheChatter() throws InvalidMidiDataException {
        List<Integer> heard = new CopyOnWriteArrayList<>();
        MidiListener listener = (status, data1, data2) -> heard.add(status);
        player.addMidiListener(listener);
        Keyboard keyboard = TestKeyboards.plug("Knobs");

        keyboard.play(ShortMessage.ACTIVE_SENSING, 0, 0);
        keyboard.play(Midi.CLOCK, 0, 0);
        keyboard.play(Midi.CONTROL_CHANGE + 2, 74, 5);
        player.noteOn(60, 1);
        player.removeMidiListener(listener);
        player.noteOff(60);

        assertThat(heard).containsExactly(Midi.CONTROL_CHANGE + 2, Midi.NOTE_ON);
    }

    private String problems() {
        return String.join(" ", player.status().problems());
    }
}
