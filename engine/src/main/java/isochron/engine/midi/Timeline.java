package isochron.engine.midi;

import isochron.engine.io.BadInputException;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Merges the tracks of a MIDI file into a score, turning ticks into seconds by the tempo map. */
final class Timeline {
    /** At 12 bytes each, and twice that while they are collected, these fit a heap of 256 MB beside the file. */
    static final int MAX_MESSAGES = 4_000_000;

    /** The tempo of a file that states none: 120 beats a minute. */
    private static final int INITIAL_MICROSECONDS_PER_BEAT = 500_000;

    /** The SMPTE rate that is written as 29 is that of NTSC colour. */
    private static final int DROP_FRAME = 29;

    private static final double DROP_FRAME_RATE = 30_000.0 / 1001;

    private final int division;
    private final MidiFaults faults;
    private final MessageList messages = new MessageList();
    private final SongCommands commands;
    private double lengthSeconds;

    Timeline(int division, MidiFaults faults) throws BadInputException {
        this.division = division;
        this.faults = faults;
        commands = new SongCommands(faults);
        if (division == 0 || (division < 0 && (division & 0xFF) == 0)) {
            throw faults.refusal("the header gives time no ticks, so the song has no speed");
        }
    }

    Score play(List<Track> tracks, boolean oneAfterAnother) throws BadInputException {
        if (oneAfterAnother) {
            for (Track track : tracks) {
                append(List.of(track));
            }
        } else {
            append(tracks);
        }
        lengthSeconds = Math.max(lengthSeconds, commands.seconds());
        return NotePairing.repair(messages.times, messages.messages, messages.size, lengthSeconds)
                .with(commands.finish());
    }

    private void append(List<Track> tracks) throws BadInputException {
        PriorityQueue<Track> waiting =
                new PriorityQueue<>(Comparator.comparingLong(Track::tick).thenComparingInt(Track::start));
        for (Track track : tracks) {
            if (track.advance()) {
                waiting.add(track);
            }
        }
        double tempoSeconds = lengthSeconds;
        long tempoTick = 0;
        double secondsPerTick = secondsPerTick(INITIAL_MICROSECONDS_PER_BEAT);
        commands.setTempo(tempoSeconds, INITIAL_MICROSECONDS_PER_BEAT);
        while (!waiting.isEmpty()) {
            Track track = waiting.remove();
            double seconds = tempoSeconds + (track.tick() - tempoTick) * secondsPerTick;
            if (track.microsecondsPerBeat() > 0) {
                tempoSeconds = seconds;
                tempoTick = track.tick();
                secondsPerTick = secondsPerTick(track.microsecondsPerBeat());
                commands.setTempo(seconds, track.microsecondsPerBeat());
            } else if (Midi.status(track.message()) >= Midi.SYSTEM) {
                commands.readPacket(seconds, track);
            } else {
                commands.readChannelMessage(seconds, track);
                messages.add(commands.seconds(), track.message());
            }
            if (messages.size + commands.size() > MAX_MESSAGES) {
                throw faults.refusal("the song has more than the limit of " + MAX_MESSAGES + " messages");
            }
            if (track.advance()) {
                waiting.add(track);
            }
        }
        long lastTick = tracks.stream().mapToLong(Track::tick).max().orElse(0);
        lengthSeconds = tempoSeconds + (lastTick - tempoTick) * secondsPerTick;
    }

    /** A file in SMPTE time has no use for tempo. */
    private double secondsPerTick(int microsecondsPerBeat) {
        if (division > 0) {
            return microsecondsPerBeat / 1e6 / division;
        }
        int frames = -(division >> 8);
        return 1 / ((frames == DROP_FRAME ? DROP_FRAME_RATE : frames) * (division & 0xFF));
    }
}
