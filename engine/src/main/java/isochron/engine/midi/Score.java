package isochron.engine.midi;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Short MIDI messages in order of time, at 12 bytes each. Immutable, and safe to read on the audio thread. */
public final class Score {
    public static final Score EMPTY = new Score(new double[0], new int[0], 0);

    private final double[] times;
    private final int[] messages;
    private final double lengthSeconds;

    private Score(double[] times, int[] messages, double lengthSeconds) {
        this.times = times;
        this.messages = messages;
        this.lengthSeconds = lengthSeconds;
    }

    /** Takes over arrays that are already in order of time. */
    static Score ofOrdered(double[] times, int[] packedMessages, double lengthSeconds) {
        return new Score(times, packedMessages, lengthSeconds);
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
        return select(times, messages, kept, lengthSeconds);
    }

    private static Score select(double[] times, int[] messages, int[] indices, double lengthSeconds) {
        return new Score(
                Arrays.stream(indices).mapToDouble(i -> times[i]).toArray(),
                Arrays.stream(indices).map(i -> messages[i]).toArray(),
                lengthSeconds);
    }

    /** Collects messages in any order. Those of one moment keep the order in which they were added. */
    public static final class Builder {
        private double[] times = new double[16];
        private int[] messages = new int[16];
        private int size;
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
            if (size == times.length) {
                times = Arrays.copyOf(times, 2 * size);
                messages = Arrays.copyOf(messages, 2 * size);
            }
            messages[size] = Midi.pack(status, data1, data2);
            times[size++] = seconds;
            lengthSeconds = Math.max(lengthSeconds, seconds);
            return this;
        }

        public Score build() {
            int[] order = IntStream.range(0, size)
                    .boxed()
                    .sorted((a, b) -> Double.compare(times[a], times[b]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            return select(times, messages, order, lengthSeconds);
        }
    }
}
