package isochron.api;

/** The short MIDI messages of one block, in order of time. Threads: the audio thread that passed it. */
public interface MidiEvents {
    /** How many there are. */
    int count();

    /** The frame of the block at which a message takes effect. */
    int frame(int index);

    /** The status byte, 0x80..0xFF, with the channel in its low four bits if it has one. */
    int status(int index);

    /** The first data byte, 0..127. */
    int data1(int index);

    /** The second data byte, 0..127. */
    int data2(int index);

    /** A small number that tells keyboards and files apart, so that one can go without ending another's notes. */
    int source(int index);
}
