package isochron.engine.midi;

import isochron.engine.command.Command;
import isochron.engine.command.CommandReader;
import isochron.engine.command.SystemExclusive;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Collects the commands of a file, and warns of what it asks for that will not be followed. */
final class SongCommands {
    private static final String PASSED_OVER = "a system-exclusive message that may change the music is passed over";

    private static final int BANK_SELECT = 0;
    private static final int DATA_ENTRY = 6;
    private static final int RPN_FINE = 100;
    private static final int MONO_MODE = 126;
    private static final int RPN_TUNING_PROGRAM = 3;

    // General MIDI 2's banks.
    private static final int DRUM_BANK = 120;
    private static final int MELODY_BANK = 121;

    /** In XG this bank and the next are drum kits. In GS they are not. */
    private static final int XG_KIT_BANK = 126;

    private static final int YAMAHA = 0x43;

    private final MidiFaults damage;
    private final MessageList commands = new MessageList();
    private final SystemExclusive exclusive = new SystemExclusive(this::add);
    private final CommandReader reader = new CommandReader();

    /** The tuning programs that are tuned, each with the first place where it is. */
    private final Map<Integer, Integer> tuned = new HashMap<>();

    private final BitSet selected = new BitSet();
    private final int[] parameters = new int[Midi.CHANNELS + 1];
    private double seconds;
    private double lastMessageSeconds = -1;
    private int offset;
    private boolean isXg;

    SongCommands(MidiFaults damage) {
        this.damage = damage;
        selected.set(0);
    }

    /** When the last event comes. That may be the least amount later than the file says, to keep the file's order. */
    double seconds() {
        return seconds;
    }

    int size() {
        return commands.size;
    }

    void setTempo(double at, int microsecondsPerBeat) {
        seconds = Math.max(seconds, at);
        Command.TEMPO.send(0, 0, microsecondsPerBeat, this::add);
    }

    void readPacket(double at, Track track) {
        seconds = Math.max(Math.max(seconds, at), Math.nextUp(lastMessageSeconds));
        offset = track.offset();
        isXg |= track.packet().hasRemaining() && track.packet().get() == YAMAHA;
        if (!exclusive.receive(Midi.status(track.message()), track.packet())) {
            damage.warn(offset, PASSED_OVER);
        }
    }

    void readChannelMessage(double at, Track track) {
        endPacket();
        seconds = Math.max(seconds, at);
        lastMessageSeconds = seconds;
        int status = Midi.status(track.message());
        if (Midi.command(status) == Midi.CONTROL_CHANGE) {
            control(Midi.channel(status), Midi.data1(track.message()), Midi.data2(track.message()), track.offset());
        }
    }

    Score finish() {
        endPacket();
        tuned.forEach((program, place) -> {
            if (!selected.get(program)) {
                damage.warn(place, "a tuning is for a program that no channel selects, so it is not heard");
            }
        });
        return commands.toScore(seconds);
    }

    private void endPacket() {
        if (!exclusive.finish()) {
            damage.warn(offset, PASSED_OVER);
        }
    }

    private void control(int channel, int controller, int value, int place) {
        if (controller == BANK_SELECT && (value == DRUM_BANK || value == MELODY_BANK)) {
            Command.DRUM_PART.send(channel, 0, value == DRUM_BANK ? 1 : 0, this::add);
        } else if (controller == BANK_SELECT && isXg && channel != Midi.DRUM_CHANNEL) {
            Command.DRUM_PART.send(channel, 0, value >= XG_KIT_BANK ? 1 : 0, this::add);
        } else if (controller == RPN_FINE) {
            parameters[channel] = value;
        } else if (controller == DATA_ENTRY && parameters[channel] == RPN_TUNING_PROGRAM) {
            selected.set(value);
        } else if (controller == MONO_MODE) {
            damage.warn(place, "mono mode is passed over: a Keys module's own mode holds");
        }
    }

    private void add(int message) {
        commands.add(seconds, message);
        if (reader.read(Midi.status(message), Midi.data1(message), Midi.data2(message), 0) == Command.KEY_TUNING) {
            tuned.putIfAbsent(reader.address() & Midi.MAX_DATA, offset);
        }
    }
}
