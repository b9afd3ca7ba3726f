package isochron.engine.wav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import isochron.engine.io.BadInputException;
import isochron.engine.io.Place;
import isochron.engine.wav.PcmLayout.Encoding;
import isochron.engine.wav.PcmLayout.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.Locale;

/** Finds the samples of WAV and RF64. */
final class WavChunks {
    /** Real files have a handful. A file of nothing but zeros would otherwise be read eight bytes at a time. */
    static final int MAX_CHUNKS = 10_000;

    private static final int RIFF_HEADER_BYTES = 12;
    private static final int PLAIN_FORMAT_BYTES = 16;
    private static final int EXTENSIBLE_TAG_OFFSET = 24;

    private WavChunks() {}

    static PcmLayout read(SeekableByteChannel file, Place place) throws IOException {
        ByteBuffer riff = bytesAt(file, 0, RIFF_HEADER_BYTES);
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
        return PcmLayout.of(encoding, dataStart, dataBytes, file.size());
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
        if (tag != Riff.PCM && tag != Riff.FLOAT) {
            throw new BadInputException(
                    place,
                    String.format(Locale.ROOT, "its samples are compressed (format 0x%04X): save it as PCM", tag));
        }
        Kind kind = tag == Riff.FLOAT ? Kind.FLOAT : bits <= Byte.SIZE ? Kind.UNSIGNED : Kind.SIGNED;
        Encoding encoding = Encoding.of((double) rate, channels, bits, kind, ByteOrder.LITTLE_ENDIAN, place);
        if (frameBytes != encoding.frameBytes()) {
            throw new BadInputException(
                    place,
                    "the WAV file is damaged: " + channels + " channels of " + bits + " bits do not make frames of "
                            + frameBytes + " bytes");
        }
        return encoding;
    }

    /** Fewer bytes than were asked for, if the file ends. */
    static ByteBuffer bytesAt(SeekableByteChannel file, long position, int count) throws IOException {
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

    static String id(ByteBuffer bytes, int offset) {
        byte[] letters = new byte[4];
        bytes.get(offset, letters);
        return new String(letters, ISO_8859_1);
    }
}
