package isochron.app;

import isochron.engine.wav.WavReader;
import java.io.IOException;
import java.nio.file.Path;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;

/** Small files for the commands. */
final class Samples {
    static final int RATE = 48_000;

    static final String SINE = """
            {
              "format": 1,
              "name": "Süß",
              "modules": [
                {"id": "keys", "type": "core.midi-in", "settings": {"voices": 2}},
                {"id": "osc", "type": "classic.oscillator", "settings": {"wave": "sine"}, "inputs": {"width": 0.25}},
                {"id": "amp", "type": "classic.vca", "inputs": {"level": 0}},
                {"id": "out", "type": "core.output"}
              ],
              "cables": [
                {"from": "keys.pitch", "to": "osc.pitch"},
                {"from": "keys.gate", "to": "amp.level"},
                {"from": "osc.out", "to": "amp.in"},
                {"from": "amp.out", "to": "out.left", "gain": 0.25}
              ]
            }
            """;

    private Samples() {}

    /** One second of A4 on channel 1, and of a drum whose key is C5. */
    static Path song(Path file) throws IOException, InvalidMidiDataException {
        Sequence song = new Sequence(Sequence.PPQ, 1);
        Track track = song.createTrack();
        for (int velocity : new int[] {100, 0}) {
            int beat = velocity > 0 ? 0 : 2;
            track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_ON, 0, 69, velocity), beat));
            track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_ON, 9, 72, velocity), beat));
        }
        MidiSystem.write(song, 1, file.toFile());
        return file;
    }

    static float[][] read(Path wav, int channels) throws IOException {
        try (WavReader reader = WavReader.open(wav, RATE, channels)) {
            float[][] samples = new float[channels][(int) reader.frames()];
            reader.read(samples, samples[0].length);
            return samples;
        }
    }
}
