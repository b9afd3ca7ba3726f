package isochron.engine.core;

import isochron.engine.midi.Midi;

/** One key of one channel of one source, as an int, so that the audio thread can keep keys without allocating. */
final class Key {
    static final int NONE = -1;

    private Key() {}

    static int of(int source, int channel, int note) {
        return (source * Midi.CHANNELS + channel - 1) * Midi.KEYS + note;
    }

    static int note(int key) {
        return key % Midi.KEYS;
    }

    static int channel(int key) {
        return key / Midi.KEYS % Midi.CHANNELS + 1;
    }

    static int source(int key) {
        return key / Midi.KEYS / Midi.CHANNELS;
    }
}
