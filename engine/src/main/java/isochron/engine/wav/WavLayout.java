package isochron.engine.wav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import isochron.engine.io.BadInputException;
import isochron.engine.io.Place;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.Locale;
import java.util.Set;

/**
 * Where a file's samples are and how they are stored. No length in the file is trusted beyond the file's own.
 *
 * @param cutShort whether the file claims more samples than it has
 */
record WavLayout(Encoding encoding, long dataStart, long frames, boolean cutShort) {
    /** Far above any audio hardware. It bounds the width of the resampler's filter. */
    private static final int HIGHEST_RATE = 10_000_000;

    /** Real files have a handful. A file of nothing but zeros would otherwise be read eight bytes at a time. */
    private static final int MAX_CHUNKS = 10_000;

    private static final int RIFF_HEADER_BYTES = 12;
    private static final int PLAIN_FORMAT_BYTES = 16;
    private static final int EXTENSIBLE_TAG_OFFSET = 24;

    record Encoding(int rate, int channels, int sampleBytes, boolean floating) {
        int frameBytes() {
            return channels * sampleBytes;
        }
    }

    static WavLayout read(SeekableByteChannel file, Place place) throws IOException {
        ByteBuffer riff = bytesAt(file, 0, RIFF_HEADER_BYTES);
        if (riff.limit() < RIFF_HEADER_BYTES
                || !Set.of("RIFF", "RF64", "BW64").contains(id(riff, 0))
                || !id(riff, Riff.CHUNK_HEADER_BYTES).equals("WAVE")) {
            throw new BadInputException(place, file.size() == 0 ? "it is empty" : "this is not a WAV file");
        }
        long riffEnd = Riff.CHUNK_HEADER_BYTES + Integer.toUnsignedLong(riff.getInt(4));
        Encoding encoding = null;
        long dataStart = -1;
        long dataBytes = 0;
        long rf64DataBytes = -1;
        long position = RIFF_HEADER_BYTES;
        for (int chunks = 0; encoding == null || dataStart < 0; chunks++) {
            if (chunks == MAX_CHUNKS || position + Riff.CHUNK_HEADER_BYTES > file.size()) {
                String missing = encoding == null ? "fmt" : "data";
                throw new BadInputException(place, "the WAV file is damaged: it has no \"" + missing + "\" chunk");
            }
            ByteBuffer chunk = bytesAt(file, position, Riff.CHUNK_HEADER_BYTES);
            long length = Integer.toUnsignedLong(chunk.getInt(4));
            position += Riff.CHUNK_HEADER_BYTES;
            String id = id(chunk, 0);
            if (id.equals("fmt ")) {
                encoding = encoding(bytesAt(file, position, (int) Math.min(length, EXTENSIBLE_TAG_OFFSET + 2)), place);
            } else if (id.equals("ds64") && position + 2 * Long.BYTES <= file.size()) {
                // The sizes of the file and of its samples. Both are zero until the recorder comes back to them.
                ByteBuffer sizes = bytesAt(file, position, 2 * Long.BYTES);
                boolean neverSet = sizes.getLong(0) == 0 && sizes.getLong(Long.BYTES) == 0;
                rf64DataBytes = neverSet ? -1 : sizes.getLong(Long.BYTES);
            } else if (id.equals("data")) {
                dataStart = position;
                // A recorder that streamed, or was killed, leaves the length at its greatest or at zero.
                long rest = file.size() - position;
                boolean neverSet = length == 0 && (riffEnd <= position || riffEnd > file.size());
                long longest = rf64DataBytes >= 0 ? rf64DataBytes : rest;
                dataBytes = length == Riff.LONGEST ? longest : neverSet ? rest : length;
            }
            position += length + length % 2;
        }
        long present = Math.min(dataBytes, file.size() - dataStart);
        return new WavLayout(encoding, dataStart, present / encoding.frameBytes(), present < dataBytes);
    }

    private static Encoding encoding(ByteBuffer chunk, Place place) throws BadInputException {
        if (chunk.limit() < PLAIN_FORMAT_BYTES) {
            throw new BadInputException(place, "the WAV file is damaged: its \"fmt\" chunk is cut short");
        }
        int tag = chunk.getChar(0);
        int channels = chunk.getChar(2);
        long rate = Integer.toUnsignedLong(chunk.getInt(4));
        int frameBytes = chunk.getChar(12);
        int bits = chunk.getChar(14);
        if (tag == Riff.EXTENSIBLE && chunk.limit() >= EXTENSIBLE_TAG_OFFSET + 2) {
            tag = chunk.getChar(EXTENSIBLE_TAG_OFFSET);
        }
        int sampleBytes = (bits + 7) / 8;
        String fault;
        if (tag != Riff.PCM && tag != Riff.FLOAT) {
            fault = String.format(Locale.ROOT, "its samples are compressed (format 0x%04X): save it as PCM", tag);
        } else if (tag == Riff.FLOAT ? bits != 32 && bits != 64 : bits < 1 || bits > 32) {
            fault = "its samples have " + bits + " bits: use 8, 16, 24 or 32, or floats of 32 or 64";
        } else if (rate < 1 || rate > HIGHEST_RATE) {
            fault = "its rate of " + rate + " Hz is outside the limits of 1 Hz and 10 MHz";
        } else if (channels == 0 || frameBytes != channels * sampleBytes) {
            fault = "the WAV file is damaged: " + channels + " channels of " + bits + " bits do not make frames of "
                    + frameBytes + " bytes";
        } else {
            return new Encoding((int) rate, channels, sampleBytes, tag == Riff.FLOAT);
        }
        throw new BadInputException(place, fault);
    }

    /** Fewer bytes than were asked for, if the file ends. */
    private static ByteBuffer bytesAt(SeekableByteChannel file, long position, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
        fill(bytes, file.position(position));
        return bytes;
    }

    /** Reads until the buffer is full or the file ends, and flips the buffer. */
    static void fill(ByteBuffer bytes, SeekableByteChannel file) throws IOException {
        int read = 0;
        while (bytes.hasRemaining() && read >= 0) {
            read = file.read(bytes);
        }
        bytes.flip();
    }

    private static String id(ByteBuffer bytes, int offset) {
        byte[] letters = new byte[4];
        bytes.get(offset, letters);
        return new String(letters, ISO_8859_1);
    }
}
