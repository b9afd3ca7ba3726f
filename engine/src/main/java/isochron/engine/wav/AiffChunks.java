package isochron.engine.wav;

import isochron.engine.io.BadInputException;
import isochron.engine.io.Place;
import isochron.engine.io.SafeText;
import isochron.engine.wav.PcmLayout.Encoding;
import isochron.engine.wav.PcmLayout.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.Locale;

/** Finds the samples of AIFF and AIFF-C. The JDK's own reader refuses the floats and the little-endian files of Macs. */
final class AiffChunks {
    private static final int PLAIN_COMMON_BYTES = 18;
    private static final int ID_BYTES = 4;

    private AiffChunks() {}

    static PcmLayout read(SeekableByteChannel file, Place place) throws IOException {
        boolean isAifc = WavChunks.id(bytesAt(file, Riff.CHUNK_HEADER_BYTES, ID_BYTES), 0)
                .equals("AIFC");
        Encoding encoding = null;
        long frames = 0;
        long dataStart = -1;
        long position = Riff.CHUNK_HEADER_BYTES + ID_BYTES;
        for (int chunks = 0; encoding == null || dataStart < 0; chunks++) {
            ByteBuffer chunk = bytesAt(file, position, Riff.CHUNK_HEADER_BYTES + Integer.BYTES);
            if (chunks == WavChunks.MAX_CHUNKS || chunk.limit() < chunk.capacity()) {
                throw damaged(place, "it has no \"" + (encoding == null ? "COMM" : "SSND") + "\" chunk");
            }
            long length = Integer.toUnsignedLong(chunk.getInt(ID_BYTES));
            position += Riff.CHUNK_HEADER_BYTES;
            if (WavChunks.id(chunk, 0).equals("COMM")) {
                ByteBuffer common = bytesAt(file, position, PLAIN_COMMON_BYTES + (isAifc ? ID_BYTES : 0));
                if (Math.min(length, common.limit()) < common.capacity()) {
                    throw damaged(place, "its \"COMM\" chunk is cut short");
                }
                encoding = encoding(common, isAifc ? WavChunks.id(common, PLAIN_COMMON_BYTES) : "NONE", place);
                frames = Integer.toUnsignedLong(common.getInt(2));
            } else if (WavChunks.id(chunk, 0).equals("SSND")) {
                dataStart =
                        position + 2 * Integer.BYTES + Integer.toUnsignedLong(chunk.getInt(Riff.CHUNK_HEADER_BYTES));
            }
            position += length + length % 2;
        }
        return PcmLayout.of(encoding, dataStart, frames * encoding.frameBytes(), file.size());
    }

    private static Encoding encoding(ByteBuffer common, String compression, Place place) throws BadInputException {
        int channels = common.getShort(0);
        int bits = common.getShort(6);
        // An 80-bit float, of whose mantissa the first 63 bits are taken.
        double rate =
                Math.scalb((double) (common.getLong(10) >>> 1), common.getShort(8) - AiffHeader.EXPONENT_BIAS - 62);
        return switch (compression.toLowerCase(Locale.ROOT)) {
            case "none", "twos", "in24", "in32" ->
                Encoding.of(rate, channels, bits, Kind.SIGNED, ByteOrder.BIG_ENDIAN, place);
            case "sowt" -> Encoding.of(rate, channels, bits, Kind.SIGNED, ByteOrder.LITTLE_ENDIAN, place);
            case "fl32" -> Encoding.of(rate, channels, Float.SIZE, Kind.FLOAT, ByteOrder.BIG_ENDIAN, place);
            case "fl64" -> Encoding.of(rate, channels, Double.SIZE, Kind.FLOAT, ByteOrder.BIG_ENDIAN, place);
            default ->
                throw new BadInputException(
                        place, "its samples are compressed (" + SafeText.quoted(compression) + "): save it as PCM");
        };
    }

    private static ByteBuffer bytesAt(SeekableByteChannel file, long position, int count) throws IOException {
        return WavChunks.bytesAt(file, position, count).order(ByteOrder.BIG_ENDIAN);
    }

    private static BadInputException damaged(Place place, String fault) {
        return new BadInputException(place, "the AIFF file is damaged: " + fault);
    }
}
