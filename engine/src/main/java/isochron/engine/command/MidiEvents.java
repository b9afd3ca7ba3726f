package isochron.engine.command;

/** The MIDI messages that another program gives with a block of frames. Reading them allocates nothing. */
public interface MidiEvents {
    int midiCount();

    /** Makes a message the one that {@link #midiSize} and {@link #midiByte} read, and gives its frame. */
    int selectMidi(int index);

    int midiSize();

    /** Zero beyond the message's end. */
    int midiByte(int index);
}
