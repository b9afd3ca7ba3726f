package isochron.engine.render;

import isochron.api.Setting;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Unit;
import isochron.engine.core.CoreModules;
import isochron.engine.midi.Midi;
import isochron.engine.midi.MidiFile;
import java.util.ArrayList;
import java.util.List;

/** General MIDI's drum channel, whose keys choose instruments: played as pitches they would spoil a song. */
public final class Drums {
    private Drums() {}

    /** The song without its drums, and with a warning that says so. They stay if the patch asks for their channel. */
    public static MidiFile leftOut(MidiFile song, Circuit circuit) {
        if (!song.score().hasNotesOn(Midi.DRUM_CHANNEL)
                || circuit.units().stream().anyMatch(Drums::asksForTheirChannel)) {
            return song;
        }
        List<String> warnings = new ArrayList<>(song.warnings());
        warnings.add("the drum channel " + Midi.DRUM_CHANNEL + " is left out");
        return new MidiFile(song.score().withoutChannel(Midi.DRUM_CHANNEL), warnings);
    }

    /** In MPE the channel carries notes like any other. */
    private static boolean asksForTheirChannel(Unit unit) {
        return unit.spec().type().equals(CoreModules.MIDI_IN)
                && (has(unit, "channel", Midi.DRUM_CHANNEL) || has(unit, "mpe", true));
    }

    private static boolean has(Unit unit, String name, Object value) {
        for (Setting<?> setting : unit.spec().settings()) {
            if (setting.name().equals(name)) {
                return String.valueOf(unit.module().settings().get(setting)).equals(value.toString());
            }
        }
        return false;
    }
}
