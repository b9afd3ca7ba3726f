package isochron.engine.midi;

import isochron.engine.io.BadInputException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The outer structure of a MIDI file: its wrapper, its header, and where its tracks lie. A length that the loss of the
 * file's end explains is believed. One that the bytes which are there contradict is a lie, and the file is refused.
 */
final class Chunks {
    // Chunk names, as big-endian ASCII.
    private static final int RIFF = 0x52494646;
    private static final int RMID = 0x524D4944;
    private static final int DATA = 0x64617461;
    private static final int MTHD = 0x4D546864;
    private static final int MTRK = Track.CHUNK_NAME;

    /** A chunk starts with four letters and four bytes of length. */
    private static final int PREFIX = 8;

    /** The end-of-track event with its time. Some writers count it without writing it, and some do the reverse. */
    private static final int MISCOUNT = 4;

    private static final int HEADER_LENGTH = 6;
    private static final int SEQUENTIAL_TYPE = 2;

    /** The header counts tracks in 16 bits. */
    private static final int MAX_TRACKS = 0xFFFF;

    /** Old Macintosh files carry a wrapper of 128 bytes. */
    private static final int MAX_WRAPPER = 1024;

    private final ByteBuffer bytes;
    private final MidiFaults faults;
    private final int type;
    private final int division;
    private final List<Track> tracks = new ArrayList<>();
    private boolean isCutShort;

    Chunks(byte[] file, MidiFaults faults) throws BadInputException {
        this.bytes = ByteBuffer.wrap(file);
        this.faults = faults;
        if (file.length == 0) {
            throw faults.refusal("not a MIDI file: it is empty");
        }
        boolean isRmid = nameAt(0) == RIFF && nameAt(PREFIX) == RMID;
        int start = isRmid ? unwrapRiff() : 0;
        int header = find(MTHD, start);
        if (header == bytes.limit() || header > start + MAX_WRAPPER) {
            throw faults.refusal("not a MIDI file: it does not begin with MThd");
        }
        if (header + PREFIX + HEADER_LENGTH > bytes.limit()) {
            throw faults.refusal("the file ends inside its MIDI header");
        }
        type = bytes.getChar(header + PREFIX);
        int promised = bytes.getChar(header + PREFIX + 2);
        division = bytes.getShort(header + PREFIX + 4);
        if (type > SEQUENTIAL_TYPE) {
            faults.warn(header + PREFIX, "there is no MIDI file type " + type + "; it is played as type 1");
        }
        findTracks(endOfHeader(header));
        if (tracks.isEmpty()) {
            throw faults.refusal("the MIDI file has no track");
        }
        if (isRmid) {
            checkWrapper(start, tracks.size() >= promised);
        }
        if (tracks.size() != promised) {
            faults.warn(
                    header + PREFIX + 2, "the header promises " + promised + " tracks, and there are " + tracks.size());
        }
    }

    /** Ticks a beat if it is positive; if not, the high byte is minus the frames a second and the low ticks a frame. */
    int division() {
        return division;
    }

    /** Whether the tracks are played one after another. */
    boolean isSequential() {
        return type == SEQUENTIAL_TYPE;
    }

    List<Track> tracks() {
        return tracks;
    }

    /** Cuts the bytes off after the song, and gives its start. RIFF pads its chunks to even lengths. */
    private int unwrapRiff() throws BadInputException {
        int at = PREFIX + Integer.BYTES;
        while (at + PREFIX <= bytes.limit()) {
            int length = riffLengthAt(at);
            if (nameAt(at) == DATA) {
                bytes.limit(Math.min(bytes.limit(), at + PREFIX + length));
                return at + PREFIX;
            }
            at += PREFIX + length + (length & 1);
        }
        throw faults.refusal("not a MIDI file: its RMID wrapper has no data");
    }

    /** The wrapper must neither cut off a song that the file goes on with, nor claim more for one that is whole. */
    private void checkWrapper(int start, boolean hasAllTracks) throws BadInputException {
        int length = riffLengthAt(start - PREFIX);
        int beyondFile = start + length - bytes.capacity();
        if (isCutShort ? beyondFile < -MISCOUNT : hasAllTracks && beyondFile > MISCOUNT) {
            throw faults.lie(start - Integer.BYTES, length, "the song in it is " + (isCutShort ? "longer" : "shorter"));
        }
    }

    /** The standard lets a later version make the header longer. */
    private int endOfHeader(int header) throws BadInputException {
        int length = lengthAt(header);
        int end = header + PREFIX + length;
        boolean isExtended =
                length > HEADER_LENGTH && isChunkAt(end) && nameAt(header + PREFIX + HEADER_LENGTH) != MTRK;
        if (length != HEADER_LENGTH && !isExtended) {
            throw faults.lie(header + Integer.BYTES, length, "the header has " + HEADER_LENGTH);
        }
        return end;
    }

    private void findTracks(int from) throws BadInputException {
        int at = from;
        while (at + PREFIX <= bytes.limit()) {
            if (nameAt(at) == MTRK) {
                at = addTrack(at);
            } else if (isChunkAt(at)) {
                at += PREFIX + lengthAt(at);
            } else {
                at = find(MTRK, at);
            }
        }
    }

    /** Gives the end of the track. */
    private int addTrack(int at) throws BadInputException {
        if (tracks.size() == MAX_TRACKS) {
            throw faults.refusal("the file has more than the limit of " + MAX_TRACKS + " tracks");
        }
        int start = at + PREFIX;
        int claimed = start + lengthAt(at);
        boolean leadsOn = claimed == bytes.limit() || isChunkAt(claimed) || endsTrackAt(claimed);
        if (leadsOn && find(MTRK, start) >= claimed) {
            return add(start, claimed, claimed);
        }
        Track.Stop stop = Track.stop(bytes.array(), start, bytes.limit(), faults);
        boolean hasRoomAfterEvents =
                stop.isClosed() && claimed - stop.offset() > MISCOUNT && claimed <= find(MTRK, stop.offset());
        if (hasRoomAfterEvents || (leadsOn && (!stop.isClosed() || stop.offset() == claimed))) {
            // It is padded, or has the letters MTrk in an event.
            return add(start, claimed, claimed);
        }
        return addAsItsEventsSay(start, claimed, stop);
    }

    private int addAsItsEventsSay(int start, int claimed, Track.Stop stop) throws BadInputException {
        int field = start - Integer.BYTES;
        int end = stop.isClosed() ? stop.offset() : Math.min(stop.offset(), find(MTRK, claimed));
        boolean breaksOff = !stop.isClosed() && end == bytes.limit();
        if (!breaksOff && Math.abs(claimed - end) > MISCOUNT) {
            throw faults.lie(field, claimed - start, "its track has " + (end - start));
        }
        isCutShort = claimed > bytes.limit() || breaksOff;
        faults.warn(
                field,
                isCutShort
                        ? "the file ends before its last track does; what is there is played"
                        : "the length of a track is slightly wrong; all of the track is played");
        // A recorder that was killed has not come back to write the length.
        return add(start, end, breaksOff && claimed < end ? Track.UNPROMISED : Math.max(claimed, end));
    }

    private int add(int start, int end, int promisedEnd) {
        tracks.add(new Track(bytes.array(), start, end, promisedEnd, faults));
        return end;
    }

    private boolean endsTrackAt(int end) {
        return end <= bytes.limit() && (bytes.getInt(end - Integer.BYTES) & 0xFFFFFF) == Track.END_OF_TRACK_EVENT;
    }

    private boolean isChunkAt(int at) {
        if (at + PREFIX > bytes.limit()) {
            return false;
        }
        for (int i = at; i < at + Integer.BYTES; i++) {
            if (bytes.get(i) < ' ') {
                return false;
            }
        }
        return nameAt(at) == MTRK
                || Integer.toUnsignedLong(bytes.getInt(at + Integer.BYTES)) <= bytes.limit() - at - PREFIX;
    }

    private int lengthAt(int chunk) throws BadInputException {
        int field = chunk + Integer.BYTES;
        return faults.believableLength(Integer.toUnsignedLong(bytes.getInt(field)), field);
    }

    private int riffLengthAt(int chunk) throws BadInputException {
        int field = chunk + Integer.BYTES;
        return faults.believableLength(Integer.toUnsignedLong(Integer.reverseBytes(bytes.getInt(field))), field);
    }

    private int nameAt(int at) {
        return at + Integer.BYTES <= bytes.limit() ? bytes.getInt(at) : 0;
    }

    /** Where a name next occurs, or the end of the file. */
    private int find(int name, int from) {
        int at = from;
        while (at < bytes.limit() && nameAt(at) != name) {
            at++;
        }
        return at;
    }
}
