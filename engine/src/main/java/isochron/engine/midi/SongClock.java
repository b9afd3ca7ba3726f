package isochron.engine.midi;

import isochron.engine.command.Command;
import isochron.engine.command.CommandReader;

/** The MIDI clock that a sequencer would send while it plays a tempo map. */
final class SongClock {
    private static final int TICKS_PER_BEAT = 24;

    /** Eleven hours at 120 beats a minute. A damaged file may ask for billions. */
    private static final int MAX_TICKS = 2_000_000;

    /** A tick that rounding alone puts before the end of a span belongs to the next. */
    private static final double TOLERANCE_TICKS = 1e-6;

    private final MessageList clock = new MessageList();
    private double spanSeconds;
    private double spanTicks;
    private double secondsPerTick;
    private int ticks;

    private SongClock() {}

    /** Empty if the commands state no tempo. */
    static Score of(Score commands, double lengthSeconds) {
        SongClock song = new SongClock();
        CommandReader reader = new CommandReader();
        for (int i = 0; i < commands.size(); i++) {
            if (reader.read(commands.status(i), commands.data1(i), commands.data2(i), 0) == Command.TEMPO) {
                song.tickUntil(commands.seconds(i));
                song.secondsPerTick = reader.value() / 1e6 / TICKS_PER_BEAT;
            }
        }
        if (song.secondsPerTick > 0) {
            song.tickUntil(lengthSeconds);
            song.clock.add(lengthSeconds, Midi.pack(Midi.STOP, 0, 0));
        }
        return song.clock.toScore(lengthSeconds);
    }

    private void tickUntil(double seconds) {
        if (secondsPerTick == 0) {
            clock.add(0, Midi.pack(Midi.START, 0, 0));
            return;
        }
        double endTicks = spanTicks + (seconds - spanSeconds) / secondsPerTick;
        for (; ticks < Math.min(MAX_TICKS, endTicks - TOLERANCE_TICKS); ticks++) {
            clock.add(spanSeconds + Math.max(0, ticks - spanTicks) * secondsPerTick, Midi.pack(Midi.CLOCK, 0, 0));
        }
        spanSeconds = seconds;
        spanTicks = endTicks;
    }
}
