package isochron.engine.midi;

import isochron.engine.io.BadInputException;
import isochron.engine.io.InputFiles;
import java.nio.file.Path;
import java.util.List;

/**
 * A song from a standard MIDI file of type 0, 1 or 2, bare or inside RMID; a {@code .kar} file is one too.
 *
 * @param score the channel messages, and the rest in {@link Score#asPlayed}. No key or pedal is left down at its end.
 * @param warnings what was wrong with the file, each with its name; the score has what could be saved
 */
public record MidiFile(Score score, List<String> warnings) {
    static final int MAX_MEGABYTES = 32;
    static final int MAX_BYTES = MAX_MEGABYTES * InputFiles.MEGABYTE;

    public MidiFile {
        warnings = List.copyOf(warnings);
    }

    /**
     * Reads a file.
     *
     * @throws BadInputException if it cannot be read, is not a MIDI file or is beyond a limit
     */
    public static MidiFile read(Path file) throws BadInputException {
        return parse(InputFiles.bytes(file, MAX_MEGABYTES), file.toString());
    }

    static MidiFile parse(byte[] bytes, String name) throws BadInputException {
        MidiFaults faults = new MidiFaults(name);
        Chunks chunks = new Chunks(bytes, faults);
        Score score = new Timeline(chunks.division(), faults).play(chunks.tracks(), chunks.isSequential());
        return new MidiFile(score, faults.warnings());
    }
}
