package isochron.engine.tuning;

import isochron.api.Input;
import isochron.engine.midi.Midi;
import java.util.Arrays;

/** The pitch of each MIDI key. Immutable, and safe to read on the audio thread. */
public final class Tuning {
    private final String description;
    private final double[] pitches = new double[Midi.KEYS];

    private Tuning(Scale scale, KeyMap keys) {
        description = scale.description();
        Arrays.setAll(pitches, note -> keys.pitch(scale, note));
    }

    public static Tuning of(Scale scale, KeyMap keys) {
        return new Tuning(scale, keys);
    }

    /** What the scale is called; empty for the usual one. */
    public String description() {
        return description;
    }

    /** Whether a key sounds: the map gives it a degree, and its pitch is one that an oscillator takes. */
    public boolean isMapped(int note) {
        return Math.abs(pitches[note]) <= Input.PITCH.upperLimit();
    }

    /** Octaves above middle C, for a key that {@link #isMapped}. */
    public double pitch(int note) {
        return pitches[note];
    }
}
