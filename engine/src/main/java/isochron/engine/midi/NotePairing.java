package isochron.engine.midi;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Repairs two things that only a whole song shows. Where two notes of one key overlap, the first one's note-off would cut
 * the second short, and is dropped. What is still down at the end is let go.
 */
final class NotePairing {
    private static final int ALL_KEYS = Midi.CHANNELS * Midi.KEYS;
    private static final int NONE = -1;

    private NotePairing() {}

    static Score repair(double[] times, int[] messages, int size, double lengthSeconds) {
        BitSet dropped = earlyNoteOffs(messages, size);
        int[] releases = releases(messages, size);
        int count = size - dropped.cardinality() + releases.length;
        double[] newTimes = new double[count];
        int[] newMessages = new int[count];
        int next = 0;
        for (int i = dropped.nextClearBit(0); i < size; i = dropped.nextClearBit(i + 1)) {
            newTimes[next] = times[i];
            newMessages[next++] = messages[i];
        }
        Arrays.fill(newTimes, next, count, lengthSeconds);
        System.arraycopy(releases, 0, newMessages, next, releases.length);
        return Score.ofOrdered(newTimes, newMessages, lengthSeconds);
    }

    /** A note-off goes only if the key's next message is another, so a song that lacks some never leaves one stuck. */
    private static BitSet earlyNoteOffs(int[] messages, int size) {
        BitSet early = new BitSet();
        int[] unanswered = new int[ALL_KEYS];
        int[] suspect = new int[ALL_KEYS];
        Arrays.fill(suspect, NONE);
        for (int i = 0; i < size; i++) {
            int key = key(messages[i]);
            if (isNoteOn(messages[i])) {
                unanswered[key]++;
                suspect[key] = NONE;
            } else if (isNoteOff(messages[i])) {
                if (suspect[key] != NONE) {
                    early.set(suspect[key]);
                }
                unanswered[key] = Math.max(0, unanswered[key] - 1);
                suspect[key] = unanswered[key] > 0 ? i : NONE;
            }
        }
        return early;
    }

    private static int[] releases(int[] messages, int size) {
        BitSet keys = new BitSet();
        BitSet pedals = new BitSet();
        for (int i = 0; i < size; i++) {
            int message = messages[i];
            if (isNoteOn(message) || isNoteOff(message)) {
                keys.set(key(message), isNoteOn(message));
            } else if (Midi.command(Midi.status(message)) == Midi.CONTROL_CHANGE
                    && (Midi.data1(message) == Midi.SUSTAIN || Midi.data1(message) == Midi.SOSTENUTO)) {
                pedals.set(key(message), Midi.data2(message) > 0);
            }
        }
        return IntStream.concat(
                        keys.stream().map(key -> release(Midi.NOTE_OFF, key)),
                        pedals.stream().map(pedal -> release(Midi.CONTROL_CHANGE, pedal)))
                .toArray();
    }

    private static int release(int command, int key) {
        return Midi.pack(command | key / Midi.KEYS, key % Midi.KEYS, 0);
    }

    private static int key(int message) {
        return (Midi.channel(Midi.status(message)) - 1) * Midi.KEYS + Midi.data1(message);
    }

    private static boolean isNoteOn(int message) {
        return Midi.isNoteOn(Midi.status(message), Midi.data2(message));
    }

    private static boolean isNoteOff(int message) {
        return Midi.isNoteOff(Midi.status(message), Midi.data2(message));
    }
}
