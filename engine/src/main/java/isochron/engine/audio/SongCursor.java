package isochron.engine.audio;

import isochron.engine.command.Command;
import isochron.engine.midi.Midi;
import isochron.engine.midi.Score;
import isochron.engine.schedule.Synth;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Gives a synth a score's messages in order, from any place. To start in the middle it chases, as sequencers do: it sends all
 * earlier messages but notes and clock at once, and then the song position and the notes that are held there. A method that
 * returns false has more to do in the next chunk. Audio thread only, but for {@link #keys}.
 */
final class SongCursor {
    /** Skipping so many takes about a tenth of a millisecond. */
    private static final int MAX_CHASED_PER_CHUNK = 20_000;

    private static final int TICKS_PER_POSITION = 6;
    private static final int MAX_POSITION = (1 << 14) - 1;
    private static final int FINISH_GLIDES = finishGlides();

    private final Score score;

    /** Of each channel's keys; 0 for one that is up. */
    private final byte[] velocities = new byte[Midi.CHANNELS * Midi.KEYS];

    /** On how many channels each key is down. */
    private final AtomicIntegerArray holders = new AtomicIntegerArray(Midi.KEYS);

    private int next;
    private boolean hasSent;
    private boolean mustRelease;

    /** Where the chase ends, or 0 if there is none under way. */
    private double chasedSeconds;

    private int chasedTicks;
    private int nextChasedNote;

    SongCursor(Score score) {
        this.score = score;
    }

    /** On any thread: the keys that are down. */
    BitSet keys() {
        BitSet keys = new BitSet();
        for (int key = 0; key < Midi.KEYS; key++) {
            keys.set(key, holders.get(key) > 0);
        }
        return keys;
    }

    /** Starts again from a place, once {@link #release} and {@link #chase} are done. */
    void rewind(double seconds) {
        if (next > 0) {
            Arrays.fill(velocities, (byte) 0);
            for (int key = 0; key < Midi.KEYS; key++) {
                holders.set(key, 0);
            }
        }
        next = 0;
        mustRelease = hasSent;
        chasedSeconds = seconds;
        chasedTicks = 0;
        nextChasedNote = 0;
    }

    /** Ends what was played before the last rewind. */
    boolean release(Synth synth) {
        if (mustRelease && send(synth, 0, Midi.RESET, 0, 0)) {
            mustRelease = false;
            hasSent = false;
        }
        return !mustRelease;
    }

    boolean chase(Synth synth) {
        if (chasedSeconds == 0) {
            return true;
        }
        for (int last = next + MAX_CHASED_PER_CHUNK;
                next < score.size() && score.seconds(next) < chasedSeconds;
                next++) {
            int status = score.status(next);
            boolean isSkipped = status == Midi.CLOCK || isNote(next);
            if (next == last || !(isSkipped || send(synth, 0, status, score.data1(next), score.data2(next)))) {
                return false;
            }
            chasedTicks += status == Midi.CLOCK ? 1 : 0;
            track(next);
        }
        if (!sendPosition(synth) || !send(synth, 0, Midi.status(FINISH_GLIDES), Midi.data1(FINISH_GLIDES), 0)) {
            return false;
        }
        for (; nextChasedNote < velocities.length; nextChasedNote++) {
            int velocity = velocities[nextChasedNote];
            if (velocity > 0
                    && !send(
                            synth,
                            0,
                            Midi.NOTE_ON | nextChasedNote / Midi.KEYS,
                            nextChasedNote % Midi.KEYS,
                            velocity)) {
                return false;
            }
        }
        chasedSeconds = 0;
        return true;
    }

    /** Schedules the messages of a chunk that starts at {@code now}, and says whether the score has no more. */
    boolean play(Synth synth, double now, int frames) {
        for (; next < score.size(); next++) {
            long frame = Math.round((score.seconds(next) - now) * synth.timing().sampleRate());
            if (frame >= frames
                    || !send(
                            synth,
                            (int) Math.max(0, frame),
                            score.status(next),
                            score.data1(next),
                            score.data2(next))) {
                return false;
            }
            track(next);
        }
        return true;
    }

    /** A song position counts sixteenths, and single ticks make up the rest. */
    private boolean sendPosition(Synth synth) {
        int position = Math.min(MAX_POSITION, chasedTicks / TICKS_PER_POSITION);
        boolean isSent = position == 0 || send(synth, 0, Midi.SONG_POSITION, position & Midi.MAX_DATA, position >> 7);
        for (int tick = 0; tick < chasedTicks % TICKS_PER_POSITION; tick++) {
            isSent = isSent && send(synth, 0, Midi.CLOCK, 0, 0);
        }
        return isSent;
    }

    private boolean isNote(int index) {
        int command = Midi.command(score.status(index));
        return command == Midi.NOTE_ON || command == Midi.NOTE_OFF;
    }

    private void track(int index) {
        int status = score.status(index);
        int first = (Midi.channel(status) - 1) * Midi.KEYS;
        if (isNote(index)) {
            setVelocity(first + score.data1(index), Midi.command(status) == Midi.NOTE_ON ? score.data2(index) : 0);
        } else if (Midi.command(status) == Midi.CONTROL_CHANGE
                && (score.data1(index) == Midi.ALL_SOUND_OFF || score.data1(index) >= Midi.ALL_NOTES_OFF)) {
            for (int key = 0; key < Midi.KEYS; key++) {
                setVelocity(first + key, 0);
            }
        }
    }

    private void setVelocity(int note, int velocity) {
        holders.addAndGet(note % Midi.KEYS, Integer.signum(velocity) - Integer.signum(velocities[note]));
        velocities[note] = (byte) velocity;
    }

    private boolean send(Synth synth, int frame, int status, int data1, int data2) {
        hasSent = true;
        return synth.midi(frame, MidiQueue.SONG, status, data1, data2);
    }

    private static int finishGlides() {
        int[] message = new int[1];
        Command.FINISH_GLIDES.send(packed -> message[0] = packed);
        return message[0];
    }
}
