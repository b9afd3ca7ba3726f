package isochron.engine.midi;

import isochron.engine.command.SystemExclusive;
import isochron.engine.io.BadInputException;
import java.nio.ByteBuffer;

/** A cursor over one track of a MIDI file. It stops at channel messages, system-exclusive packets and changes of tempo. */
final class Track {
    /** The three bytes that close a track. */
    static final int END_OF_TRACK_EVENT = 0xFF2F00;

    /** "MTrk", as big-endian ASCII. */
    static final int CHUNK_NAME = 0x4D54726B;

    /** The promised end of a track whose length says nothing. */
    static final int UNPROMISED = Integer.MAX_VALUE;

    private static final int TIME_CODE = 0xF1;
    private static final int SONG_SELECT = 0xF3;
    private static final int META = 0xFF;
    private static final int META_END_OF_TRACK = 0x2F;
    private static final int META_TEMPO = 0x51;
    private static final int TEMPO_BYTES = 3;
    private static final int MAX_QUANTITY_BYTES = 4;
    private static final int HIGH_BIT = 0x80;

    private final byte[] bytes;
    private final int start;
    private final int end;
    private final int promisedEnd;
    private final MidiFaults faults;
    private int at;
    private int runningStatus;
    private long tick;
    private int message;
    private int packetStart;
    private int eventStart;
    private int microsecondsPerBeat;
    private int closedAt = -1;

    /**
     * Where a track's own events say that it stops.
     *
     * @param isClosed whether that is after an end-of-track event, and not at the next track or the end of the file
     */
    record Stop(int offset, boolean isClosed) {}

    /** @param promisedEnd where the track ended before the file was cut short, or else {@code end} */
    Track(byte[] bytes, int start, int end, int promisedEnd, MidiFaults faults) {
        this.bytes = bytes;
        this.start = start;
        this.end = end;
        this.promisedEnd = promisedEnd;
        this.faults = faults;
        at = start;
    }

    /** Follows the events from {@code start}, whatever the track's length says. */
    static Stop stop(byte[] bytes, int start, int limit, MidiFaults faults) throws BadInputException {
        ByteBuffer file = ByteBuffer.wrap(bytes);
        Track track = new Track(bytes, start, limit, UNPROMISED, faults.unheeded());
        while (track.at < track.end) {
            if (track.at + Integer.BYTES <= track.end && file.getInt(track.at) == CHUNK_NAME) {
                return new Stop(track.at, false);
            }
            track.step();
        }
        return track.closedAt < 0 ? new Stop(track.end, false) : new Stop(track.closedAt, true);
    }

    /** Where the track lies in the file, which is also its rank among events of one tick. */
    int start() {
        return start;
    }

    /** The time of the event, or, after the last, of the track's end. */
    long tick() {
        return tick;
    }

    /** The tempo that the event sets, or 0 if it is a message. */
    int microsecondsPerBeat() {
        return microsecondsPerBeat;
    }

    /** Where the event lies in the file. */
    int offset() {
        return eventStart;
    }

    /** The bytes of a system-exclusive event. */
    ByteBuffer packet() {
        return ByteBuffer.wrap(bytes, packetStart, at - packetStart);
    }

    /** The channel message, packed, or the status of a system-exclusive event. */
    int message() {
        return message;
    }

    /** Goes to the next event, if there is one. */
    boolean advance() throws BadInputException {
        while (at < end) {
            if (step()) {
                return true;
            }
        }
        return false;
    }

    /** Reads one event, and says whether it is one to stop at. */
    private boolean step() throws BadInputException {
        microsecondsPerBeat = 0;
        int delta = quantity();
        if (!has(1)) {
            return false;
        }
        tick += delta;
        eventStart = at;
        return readEvent();
    }

    private boolean readEvent() throws BadInputException {
        int first = bytes[at] & 0xFF;
        if (first < HIGH_BIT && runningStatus != 0) {
            // The standard ends running status at a meta event, but sequencers wrote files that carry it on.
            return readChannelMessage();
        }
        if (first < HIGH_BIT) {
            faults.warn(at, "data without a status byte is left out");
            while (at < end && bytes[at] >= 0) {
                at++;
            }
            return at < end && readEvent();
        }
        at++;
        if (first < Midi.SYSTEM) {
            runningStatus = first;
            return readChannelMessage();
        }
        if (first == META) {
            return readMeta();
        }
        if (first == SystemExclusive.START || first == SystemExclusive.END) {
            int length = length();
            if (!has(length)) {
                return false;
            }
            message = Midi.pack(first, 0, 0);
            packetStart = at;
            at += length;
            return true;
        }
        faults.warn(at - 1, "a system message that does not belong in a file is left out");
        skip(first == Midi.SONG_POSITION ? 2 : first == TIME_CODE || first == SONG_SELECT ? 1 : 0);
        return false;
    }

    private boolean readChannelMessage() {
        int command = Midi.command(runningStatus);
        boolean hasOneByte = command == Midi.PROGRAM_CHANGE || command == Midi.CHANNEL_PRESSURE;
        if (!has(hasOneByte ? 1 : 2)) {
            return false;
        }
        int data1 = data();
        message = Midi.pack(runningStatus, data1, hasOneByte ? 0 : data());
        return true;
    }

    private boolean readMeta() throws BadInputException {
        if (!has(1)) {
            return false;
        }
        int type = bytes[at++];
        if (type == META_END_OF_TRACK) {
            closedAt = Math.min(at + 1, end);
            at = end;
            return false;
        }
        int length = length();
        if (type == META_TEMPO && has(length)) {
            for (int i = 0; i < TEMPO_BYTES && length >= TEMPO_BYTES; i++) {
                microsecondsPerBeat = microsecondsPerBeat << 8 | (bytes[at + i] & 0xFF);
            }
            if (microsecondsPerBeat == 0) {
                faults.warn(at, "a tempo that is zero or incomplete is left out");
            }
        }
        skip(length);
        return microsecondsPerBeat > 0;
    }

    private int data() {
        int value = bytes[at++];
        if (value < 0) {
            faults.warn(at - 1, "a value above 127 is played as 127");
            return Midi.MAX_DATA;
        }
        return value;
    }

    private int length() throws BadInputException {
        int field = at;
        int length = faults.believableLength(quantity(), field);
        if (length > promisedEnd - at) {
            throw faults.lie(field, length, "its track ends after " + (promisedEnd - at));
        }
        return length;
    }

    /** A variable-length quantity: seven bits a byte, with the high bit set on all but the last. */
    private int quantity() {
        int value = 0;
        for (int i = 0; i < MAX_QUANTITY_BYTES; i++) {
            if (!has(1)) {
                return 0;
            }
            int next = bytes[at++];
            value = value << 7 | (next & Midi.MAX_DATA);
            if (next >= 0) {
                return value;
            }
        }
        faults.warn(at - MAX_QUANTITY_BYTES, "a number never ends; the rest of its track is left out");
        at = end;
        return 0;
    }

    private void skip(int count) {
        if (has(count)) {
            at += count;
        }
    }

    /** Whether this many bytes are left. If not, the track is over. */
    private boolean has(int count) {
        if (count > end - at) {
            if (at < end) {
                faults.warn(at, "a track ends in the middle of an event");
            }
            at = end;
            return false;
        }
        return true;
    }
}
