package isochron.engine.wav;

import isochron.engine.io.BadInputException;
import isochron.engine.io.FileType;
import isochron.engine.io.Place;
import isochron.engine.wav.PcmLayout.Encoding;
import isochron.engine.wav.PcmLayout.Kind;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** Decodes MP3, and FLAC and Ogg Vorbis through Java Sound's providers. */
record CompressedSound(FileType type, SeekableByteChannel file, Place place) {
    private static final int TAG_HEADER_BYTES = 10;
    private static final int ID3V1_BYTES = 128;
    private static final int FLAC_HEAD_BYTES = 42;
    private static final int BUFFER_BYTES = 1 << 16;

    /** The Vorbis provider drops what it has buffered when it meets the end of a file, which may be all of a short one. */
    private static final int OGG_TRAILER_BYTES = 1 << 14;

    /** A provider may return no bytes while it reads headers. At some damage it does so for ever. */
    private static final int MAX_EMPTY_READS = 10_000;

    /** Writes the samples into an empty file. */
    PcmLayout decode(SeekableByteChannel into) throws IOException {
        long start = tagBytes();
        if (type == FileType.MP3
                && FileType.ofContent(WavChunks.bytesAt(file, start, 4).array()).orElse(type) == FileType.FLAC) {
            // Some programs put MP3's tags before FLAC too.
            return new CompressedSound(FileType.FLAC, file, place).decode(into);
        }
        StatedLength stated = StatedLength.of(type, file, start);
        Encoding encoding;
        try {
            OutputStream out = Channels.newOutputStream(into);
            encoding = type == FileType.MP3
                    ? Mp3Decoder.decode(bare(start), out).orElseThrow(this::unreadable)
                    : decode(open(start), out);
        } catch (EOFException | RuntimeException damage) {
            throw unreadable();
        }
        long skippedBytes = stated.skipped() * encoding.frameBytes();
        long frames = Math.max(0, into.size() - skippedBytes) / encoding.frameBytes();
        boolean isCutShort = !stated.isWhole() || frames < stated.frames();
        if (frames == 0 && (isCutShort || type == FileType.MP3)) {
            throw unreadable();
        }
        long kept = stated.frames() == StatedLength.UNKNOWN ? frames : Math.min(frames, stated.frames());
        return new PcmLayout(encoding, skippedBytes, kept, isCutShort);
    }

    /** The length of the ID3v2 tag that the file starts with, or 0. */
    private long tagBytes() throws IOException {
        ByteBuffer header = WavChunks.bytesAt(file, 0, TAG_HEADER_BYTES);
        if (header.limit() < TAG_HEADER_BYTES || !WavChunks.id(header, 0).startsWith("ID3")) {
            return 0;
        }
        long length = 0;
        for (int i = 6; i < TAG_HEADER_BYTES; i++) {
            length = length << 7 | (header.get(i) & 0x7F);
        }
        return TAG_HEADER_BYTES + length;
    }

    private AudioInputStream open(long start) throws IOException {
        try {
            return AudioSystem.getAudioInputStream(new BufferedInputStream(bare(start)));
        } catch (UnsupportedAudioFileException unknown) {
            throw unreadable();
        }
    }

    /** The file without its tags and pictures, at which the decoders stumble. */
    private InputStream bare(long start) throws IOException {
        long end = file.size();
        if (type == FileType.OGG) {
            return new SequenceInputStream(part(start, end), new ByteArrayInputStream(new byte[OGG_TRAILER_BYTES]));
        } else if (type == FileType.MP3) {
            boolean hasLastTag = end > ID3V1_BYTES
                    && WavChunks.id(WavChunks.bytesAt(file, end - ID3V1_BYTES, 4), 0)
                            .startsWith("TAG");
            return part(start, hasLastTag ? end - ID3V1_BYTES : end);
        }
        long position = start + 4;
        for (boolean isLast = false; !isLast; ) {
            int header = WavChunks.bytesAt(file, position, 4)
                    .order(ByteOrder.BIG_ENDIAN)
                    .getInt();
            isLast = header < 0;
            position += 4 + (header & 0xFFFFFF);
        }
        // The provider expects another block after the stream's header, so it gets an empty one of padding.
        byte[] head =
                Arrays.copyOf(WavChunks.bytesAt(file, start, FLAC_HEAD_BYTES).array(), FLAC_HEAD_BYTES + 4);
        head[4] = 0;
        head[FLAC_HEAD_BYTES] = (byte) 0x81;
        return new SequenceInputStream(new ByteArrayInputStream(head), part(position, end));
    }

    private InputStream part(long start, long end) throws IOException {
        file.position(start);
        return new InputStream() {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                long left = end - file.position();
                return left <= 0 ? -1 : file.read(ByteBuffer.wrap(into, offset, (int) Math.min(length, left)));
            }
        };
    }

    private Encoding decode(AudioInputStream sound, OutputStream out) throws IOException {
        AudioFormat coded = sound.getFormat();
        int bits = coded.getSampleSizeInBits() > 0 ? coded.getSampleSizeInBits() : Short.SIZE;
        AudioFormat plain = new AudioFormat(coded.getSampleRate(), bits, coded.getChannels(), true, false);
        if (!AudioSystem.isConversionSupported(plain, coded)) {
            throw new BadInputException(
                    place,
                    type.description() + " with " + coded.getChannels() + " channels of " + bits
                            + " bits cannot be decoded: save it as mono or stereo of 16 or 24 bits, or as WAV");
        }
        // The FLAC provider gives 8 bits unsigned, whatever it is asked for.
        Kind kind = bits == Byte.SIZE ? Kind.UNSIGNED : Kind.SIGNED;
        Encoding encoding =
                Encoding.of(coded.getSampleRate(), coded.getChannels(), bits, kind, ByteOrder.LITTLE_ENDIAN, place);
        AudioInputStream samples = AudioSystem.getAudioInputStream(plain, sound);
        byte[] buffer = new byte[BUFFER_BYTES];
        for (int emptyReads = 0, count = 0; count >= 0 && emptyReads < MAX_EMPTY_READS; count = samples.read(buffer)) {
            out.write(buffer, 0, count);
            emptyReads = count == 0 ? emptyReads + 1 : 0;
        }
        return encoding;
    }

    private BadInputException unreadable() {
        String other = type == FileType.OGG ? ", or holds something other than Vorbis, such as Opus" : "";
        return new BadInputException(place, "it starts as " + type.description() + ", but is damaged" + other);
    }
}
