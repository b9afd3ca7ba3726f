package isochron.engine.core;

import isochron.engine.command.Command;
import isochron.engine.midi.Midi;
import java.util.Arrays;

/** How General MIDI sets up each channel's part: its level and pan, its tuning, its portamento, and whether it is drums. */
final class Parts {
    static final int VOLUME = 7;
    static final int PAN = 10;
    static final int EXPRESSION = 11;

    private static final int PORTAMENTO_TIME = 5;
    private static final int PORTAMENTO = 65;
    private static final int PORTAMENTO_CONTROL = 84;

    // What is not a controller is kept after the controllers. The master values are those of channel 0.
    private static final int KEY_SHIFT = Midi.KEYS;
    private static final int FINE_TUNING = KEY_SHIFT + 1;
    private static final int DRUMS = FINE_TUNING + 1;
    private static final int LAST_NOTE = DRUMS + 1;
    private static final int SCALE_TUNING = LAST_NOTE + 1;
    private static final int VALUES = SCALE_TUNING + 12;
    private static final int MASTER = 0;

    private static final int INITIAL_VOLUME = 100;
    private static final int CENTRE = 64;
    private static final int MAX_14_BIT = 16_383;
    private static final double OCTAVE = 12.0 * Command.SEMITONE;

    /** MIDI leaves the times of portamento to the instrument. */
    private static final double MAX_PORTAMENTO_SECONDS = 2;

    private static final double DEFAULT_PORTAMENTO_SECONDS = 0.1;

    private final int[][] values = new int[Midi.CHANNELS + 1][VALUES];

    /** Who set each value. One that has no source is at its default. */
    private final int[][] sources = new int[Midi.CHANNELS + 1][VALUES];

    private final ReceivedTuning keys = new ReceivedTuning();

    Parts() {
        for (int[] part : sources) {
            Arrays.fill(part, MidiProcessor.NO_SOURCE);
        }
    }

    void control(int channel, int controller, int value, int source) {
        set(channel, controller, value, source);
        if (controller == Midi.RESET_CONTROLLERS) {
            // MIDI's RP-015 leaves volume and pan as they are.
            unset(channel, EXPRESSION);
            unset(channel, PORTAMENTO);
            unset(channel, PORTAMENTO_CONTROL);
        }
    }

    void execute(Command command, int address, int index, int value, int source) {
        switch (command) {
            case MASTER_VOLUME -> set(MASTER, VOLUME, value, source);
            case MASTER_FINE_TUNING -> set(MASTER, FINE_TUNING, value, source);
            case MASTER_COARSE_TUNING -> set(MASTER, KEY_SHIFT, value, source);
            case KEY_SHIFT -> set(address, KEY_SHIFT, value, source);
            case SCALE_TUNING -> set(address, SCALE_TUNING + index % 12, value, source);
            case DRUM_PART -> set(address, DRUMS, value, source);
            case KEY_TUNING -> keys.tune(address, index, value, source);
            default -> {}
        }
    }

    /** Undoes what a source has set, and nothing that another has set since. */
    void forget(int source) {
        for (int[] part : sources) {
            for (int i = 0; i < VALUES; i++) {
                part[i] = part[i] == source ? MidiProcessor.NO_SOURCE : part[i];
            }
        }
        keys.forget(source);
    }

    /** Whether a message has made it a drum part; {@code otherwise} if none has said. */
    boolean isDrums(int channel, boolean otherwise) {
        return get(channel, DRUMS, otherwise ? 1 : 0) != 0;
    }

    /** As a gain, with the master volume. General MIDI's curve is 40 log(value / 127) dB: the square. */
    double volume(int channel) {
        double level = (double) get(channel, VOLUME, isBalanced() ? INITIAL_VOLUME : Midi.MAX_DATA)
                / Midi.MAX_DATA
                * get(MASTER, VOLUME, MAX_14_BIT)
                / MAX_14_BIT;
        return level * level;
    }

    /** As a gain. */
    double expression(int channel) {
        double level = (double) get(channel, EXPRESSION, Midi.MAX_DATA) / Midi.MAX_DATA;
        return level * level;
    }

    /** From -1 to 1. Both 0 and 1 are hard left, so that 64 is the middle. */
    double pan(int channel) {
        return Math.max(-1, (get(channel, PAN, CENTRE) - CENTRE) / (CENTRE - 1.0));
    }

    /** A key's pitch in octaves, given the channel's tuning program and the pitch that the module's own scale has for it. */
    double pitch(int channel, int program, int note, double own) {
        return keys.pitch(program, note, own) + get(channel, SCALE_TUNING + note % 12, 0) / OCTAVE;
    }

    /** The octaves by which all notes of a channel are moved. The master tuning would make a drum part play other drums. */
    double transposition(int channel, boolean isDrums) {
        int master = isDrums ? 0 : get(MASTER, KEY_SHIFT, 0) + get(MASTER, FINE_TUNING, 0);
        return (master + get(channel, KEY_SHIFT, 0)) / OCTAVE;
    }

    /** The note that controller 84 has named for the next one to slide from, or -1. */
    int portamentoControl(int channel) {
        return get(channel, PORTAMENTO_CONTROL, -1);
    }

    /** The note that the channel's next one slides from, or -1 if the controllers ask for no slide. */
    int portamentoStart(int channel) {
        boolean isOn = get(channel, PORTAMENTO, 0) >= CENTRE;
        return get(channel, PORTAMENTO_CONTROL, isOn ? get(channel, LAST_NOTE, -1) : -1);
    }

    /** How long the channel's next note slides. Until the controllers say otherwise, the knob does. */
    double portamentoSeconds(int channel, double knobSeconds) {
        if (portamentoControl(channel) < 0 && get(channel, PORTAMENTO, 0) < CENTRE) {
            return isSet(channel, PORTAMENTO) ? 0 : knobSeconds;
        } else if (isSet(channel, PORTAMENTO_TIME)) {
            double position = (double) values[channel][PORTAMENTO_TIME] / Midi.MAX_DATA;
            return MAX_PORTAMENTO_SECONDS * position * position;
        }
        return knobSeconds > 0 ? knobSeconds : DEFAULT_PORTAMENTO_SECONDS;
    }

    void played(int channel, int note, int source) {
        set(channel, LAST_NOTE, note, source);
        unset(channel, PORTAMENTO_CONTROL);
    }

    /** Whether any part has been given a volume. Until then there is no balance to keep, and all play at full level. */
    private boolean isBalanced() {
        for (int channel = 1; channel <= Midi.CHANNELS; channel++) {
            if (isSet(channel, VOLUME)) {
                return true;
            }
        }
        return false;
    }

    private boolean isSet(int channel, int what) {
        return sources[channel][what] != MidiProcessor.NO_SOURCE;
    }

    private int get(int channel, int what, int otherwise) {
        return isSet(channel, what) ? values[channel][what] : otherwise;
    }

    private void set(int channel, int what, int value, int source) {
        if (channel <= Midi.CHANNELS) {
            values[channel][what] = value;
            sources[channel][what] = source;
        }
    }

    private void unset(int channel, int what) {
        sources[channel][what] = MidiProcessor.NO_SOURCE;
    }
}
