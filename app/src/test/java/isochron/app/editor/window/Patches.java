package isochron.app.editor.window;

import isochron.engine.patch.Patch;
import java.io.IOException;
import java.nio.file.Path;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;

/** A patch and a song whose sound is known exactly. */
public final class Patches {
    /** One voice of a sine at the key's pitch, as loud as a quarter while the key is down. */
    public static final Patch SINE = Patch.EMPTY
            .add("keys", "core.midi-in")
            .add("osc", "classic.oscillator")
            .add("amp", "classic.vca")
            .add("out", "core.output")
            .configure("keys.voices", 1)
            .configure("osc.wave", "sine")
            .set("amp.level", 0)
            .connect("keys.pitch", "osc.pitch")
            .connect("keys.gate", "amp.level")
            .connect("osc.out", "amp.in")
            .connect("amp.out", "out.left", 0.25);

    private Patches() {}

    /** Writes a MIDI file of one note. */
    public static Path writeSong(Path file, int note, int seconds) throws IOException, InvalidMidiDataException {
        Sequence song = new Sequence(Sequence.PPQ, 1); // Two ticks a second, at the tempo that MIDI assumes.
        Track track = song.createTrack();
        track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_ON, note, 100), 0));
        track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_OFF, note, 0), 2L * seconds));
        MidiSystem.write(song, 0, file.toFile());
        return file;
    }
}
