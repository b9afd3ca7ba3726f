package isochron.engine.render;

import isochron.api.Setting;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Unit;
import isochron.engine.command.Command;
import isochron.engine.command.CommandReader;
import isochron.engine.core.CoreModules;
import isochron.engine.midi.Midi;
import isochron.engine.midi.MidiFile;
import isochron.engine.midi.Score;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** General MIDI's drum channel, whose keys choose instruments: played as pitches they would spoil a song. */
public final class Drums {
    private Drums() {}

    /**
     * The song without its drums, and with a warning that says so. They stay if the patch asks for their channel. A GS or
     * XG song may make drums of other channels, or pitches of channel 10.
     */
    public static MidiFile leftOut(MidiFile song, Circuit circuit) {
        Score score = song.score();
        List<String> warnings = new ArrayList<>(song.warnings());
        Uses uses = Uses.of(score.asPlayed(false));
        for (int channel : uses.drums.stream().toArray()) {
            if (circuit.units().stream().noneMatch(unit -> asksFor(unit, channel))) {
                warnings.add("the drum channel " + channel + " is left out");
                // Of a channel that changes, the Keys modules leave out the notes that a message has made drums.
                score = uses.pitches.get(channel) ? score : score.withoutChannel(channel);
            }
        }
        return warnings.equals(song.warnings()) ? song : new MidiFile(score, warnings);
    }

    /** The channels that play drums, and those that play pitches, at some time. */
    private record Uses(BitSet drums, BitSet pitches) {
        static Uses of(Score played) {
            Uses uses = new Uses(new BitSet(), new BitSet());
            CommandReader reader = new CommandReader();
            BitSet drumsNow = new BitSet();
            for (int i = 0; i < played.size(); i++) {
                Command command = reader.read(played.status(i), played.data1(i), played.data2(i), 0);
                if (i == 0 || command == Command.RESET) {
                    drumsNow.clear();
                    drumsNow.set(Midi.DRUM_CHANNEL);
                }
                if (command == Command.DRUM_PART) {
                    drumsNow.set(reader.address(), reader.value() != 0);
                } else if (Midi.isNoteOn(played.status(i), played.data2(i))) {
                    int channel = Midi.channel(played.status(i));
                    (drumsNow.get(channel) ? uses.drums : uses.pitches).set(channel);
                }
            }
            return uses;
        }
    }

    /** In MPE the channel carries notes like any other. */
    private static boolean asksFor(Unit unit, int channel) {
        return unit.spec().type().equals(CoreModules.MIDI_IN)
                && (has(unit, "channel", channel) || has(unit, "mpe", true));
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
