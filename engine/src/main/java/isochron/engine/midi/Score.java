package isochron.engine.midi;

import isochron.engine.command.Command;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Short MIDI messages in order of time, at 12 bytes each. Immutable, and safe to read on the audio thread. */
public final class Score {
    public static final Score EMPTY = new Score(new double[0], new int[0], 0, null);

    private final double[] times;
    private final int[] messages;
    private final double lengthSeconds;

    /** What the system-exclusive messages and the tempo map say. Each comes before the messages of its moment. */
    private final @Nullable Score commands;

    private Score(double[] times, int[] messages, double lengthSeconds, @Nullable Score commands) {
        this.times = times;
        this.messages = messages;
        this.lengthSeconds = lengthSeconds;
        this.commands = commands;
    }

    /** Takes over arrays that are already in order of time. */
    static Score ofOrdered(double[] times, int[] packedMessages, double lengthSeconds) {
        return new Score(times, packedMessages, lengthSeconds, null);
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The number of messages. */
    public int size() {
        return times.length;
    }

    public double seconds(int index) {
        return times[index];
    }

    public int status(int index) {
        return Midi.status(messages[index]);
    }

    public int data1(int index) {
        return Midi.data1(messages[index]);
    }

    public int data2(int index) {
        return Midi.data2(messages[index]);
    }

    /** When the score ends: at its last message, or after a rest that follows it. */
    public double lengthSeconds() {
        return lengthSeconds;
    }

    /** Whether any key is pressed on a channel, 1..16. */
    public boolean hasNotesOn(int channel) {
        return IntStream.range(0, size())
                .anyMatch(i -> Midi.channel(status(i)) == channel && Midi.isNoteOn(status(i), data2(i)));
    }

    /** The same score, as long as before, without the messages of a channel, 1..16. */
    public Score withoutChannel(int channel) {
        if (channel < 1 || channel > Midi.CHANNELS) {
            throw new IllegalArgumentException("MIDI channels are 1..16, not " + channel);
        }
        int[] kept = IntStream.range(0, size())
                .filter(i -> Midi.channel(status(i)) != channel)
                .toArray();
        return select(times, messages, kept, lengthSeconds).with(commands);
    }

    /**
     * All that a synth is sent to play the score. That includes, under statuses that MIDI leaves undefined, what a file's
     * system-exclusive messages and tempo map say, and that controllers are to be in place for the first note.
     *
     * @param hasClock whether to add the start, the clock and the stop of the tempo map
     */
    public Score asPlayed(boolean hasClock) {
        MessageList inPlace = new MessageList();
        Command.FINISH_GLIDES.send(message -> inPlace.add(0, message));
        IntStream.range(0, size())
                .filter(i -> Midi.isNoteOn(status(i), data2(i)))
                .findFirst()
                .ifPresent(first -> Command.FINISH_GLIDES.send(message -> inPlace.add(times[first], message)));
        Score own = commands == null ? EMPTY : commands;
        Score clock = hasClock ? SongClock.of(own, lengthSeconds) : EMPTY;
        return merged(merged(merged(clock, own), this), inPlace.toScore(0));
    }

    Score with(@Nullable Score newCommands) {
        return new Score(times, messages, lengthSeconds, newCommands);
    }

    /** At one moment, the messages of the first come first. */
    private static Score merged(Score first, Score second) {
        double[] times = new double[first.size() + second.size()];
        int[] messages = new int[times.length];
        for (int i = 0, j = 0; i + j < times.length; ) {
            boolean isFirst = j == second.size() || (i < first.size() && first.times[i] <= second.times[j]);
            times[i + j] = isFirst ? first.times[i] : second.times[j];
            messages[i + j] = isFirst ? first.messages[i++] : second.messages[j++];
        }
        return ofOrdered(times, messages, Math.max(first.lengthSeconds, second.lengthSeconds));
    }

    private static Score select(double[] times, int[] messages, int[] indices, double lengthSeconds) {
        return new Score(
                Arrays.stream(indices).mapToDouble(i -> times[i]).toArray(),
                Arrays.stream(indices).map(i -> messages[i]).toArray(),
                lengthSeconds,
                null);
    }

    /** Collects messages in any order. Those of one moment keep the order in which they were added. */
    public static final class Builder {
        private final MessageList list = new MessageList();
        private double lengthSeconds;

        private Builder() {}

        /** Adds a note on channel 1. */
        public Builder note(double startSeconds, double lengthSeconds, int note, int velocity) {
            if (lengthSeconds < 0) {
                throw new IllegalArgumentException("A note cannot last " + lengthSeconds + " s");
            }
            return message(startSeconds, Midi.NOTE_ON, note, velocity)
                    .message(startSeconds + lengthSeconds, Midi.NOTE_OFF, note, 0);
        }

        /** Adds any short message. Data bytes that it does not have are given as 0. */
        public Builder message(double seconds, int status, int data1, int data2) {
            if (!(seconds >= 0 && Double.isFinite(seconds))) {
                throw new IllegalArgumentException("A message cannot come at " + seconds + " s");
            }
            list.add(seconds, Midi.pack(status, data1, data2));
            lengthSeconds = Math.max(lengthSeconds, seconds);
            return this;
        }

        public Score build() {
            int[] order = IntStream.range(0, list.size)
                    .boxed()
                    .sorted((a, b) -> Double.compare(list.times[a], list.times[b]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            return select(list.times, list.messages, order, lengthSeconds);
        }
    }
}
