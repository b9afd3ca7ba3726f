package isochron.engine.wav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import isochron.engine.io.FileType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Which of a compressed file's decoded frames are its sound. The decoders do not say: they hand out the
 * encoder's padding as well, and end without a word where a file is cut short.
 *
 * @param skipped frames before the sound
 * @param frames the sound's length, or {@link #UNKNOWN}
 * @param isWhole false if the file is known to hold less or more than will be decoded
 */
record StatedLength(long skipped, long frames, boolean isWhole) {
    static final long UNKNOWN = -1;

    private static final int FLAC_LENGTH_OFFSET = 18;

    private static final int OGG_HEADER_BYTES = 27;
    private static final int OGG_LAST_PAGE = 4;

    /** The first frame of an MP3 from LAME or FFmpeg: silent, with a count of frames, a delay and a padding. */
    private static final Pattern INFO_FRAME =
            Pattern.compile(".{13,38}(?:Xing|Info)...\\x0F(....).{108}(?:LAME|Lav[cf]).{17}(...)", Pattern.DOTALL);

    private static final int MP3_DECODER_DELAY = 529;

    /** @param start where the stream begins, after any tag */
    static StatedLength of(FileType type, SeekableByteChannel file, long start) throws IOException {
        return switch (type) {
            case FLAC -> ofFlac(WavChunks.bytesAt(file, start + FLAC_LENGTH_OFFSET, Long.BYTES));
            case OGG -> ofOgg(file);
            default -> ofMp3(WavChunks.bytesAt(file, start, FileType.SIGNATURE_BYTES));
        };
    }

    private static StatedLength ofFlac(ByteBuffer field) {
        long frames = field.limit() < Long.BYTES
                ? 0
                : field.order(ByteOrder.BIG_ENDIAN).getLong() & ((1L << 36) - 1);
        return new StatedLength(0, frames == 0 ? UNKNOWN : frames, true);
    }

    /** The last page of a stream counts its frames (RFC 3533). */
    private static StatedLength ofOgg(SeekableByteChannel file) throws IOException {
        for (long position = 0; ; ) {
            ByteBuffer page = WavChunks.bytesAt(file, position, OGG_HEADER_BYTES);
            if (page.limit() < OGG_HEADER_BYTES || !WavChunks.id(page, 0).equals("OggS")) {
                return new StatedLength(0, UNKNOWN, false);
            }
            ByteBuffer sizes =
                    WavChunks.bytesAt(file, position + OGG_HEADER_BYTES, page.get(OGG_HEADER_BYTES - 1) & 0xFF);
            position += OGG_HEADER_BYTES + sizes.limit();
            while (sizes.hasRemaining()) {
                position += sizes.get() & 0xFF;
            }
            if ((page.get(5) & OGG_LAST_PAGE) != 0) {
                return new StatedLength(0, Math.max(UNKNOWN, page.getLong(6)), position == file.size());
            }
        }
    }

    private static StatedLength ofMp3(ByteBuffer start) {
        Matcher info = INFO_FRAME.matcher(ISO_8859_1.decode(start));
        if (!info.lookingAt()) {
            return new StatedLength(0, UNKNOWN, true);
        }
        boolean isMpeg1 = (start.get(1) & 0x08) != 0;
        long perFrame = isMpeg1 ? 1152 : 576;
        long count = Integer.toUnsignedLong(start.order(ByteOrder.BIG_ENDIAN).getInt(info.start(1)));
        int delayAndPadding = start.getInt(info.start(2) - 1);
        int delay = delayAndPadding >> 12 & 0xFFF;
        int padding = Math.max(MP3_DECODER_DELAY, delayAndPadding & 0xFFF);
        return new StatedLength(
                perFrame + delay + MP3_DECODER_DELAY, Math.max(UNKNOWN, count * perFrame - delay - padding), true);
    }
}
