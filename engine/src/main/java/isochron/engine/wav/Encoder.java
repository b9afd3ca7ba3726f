package isochron.engine.wav;

import isochron.engine.io.FileType;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Turns samples into the bytes of one file. */
interface Encoder {
    /** The length of a stream whose end is not known when it starts. */
    long UNKNOWN_LENGTH = -1;

    /** Throws an {@link IllegalArgumentException}, in words for the user, if the type cannot hold such samples. */
    static Encoder of(FileType type, int rate, int channels, SampleFormat format, long maxFrames) {
        return switch (type) {
            case AIFF -> new AiffHeader(rate, channels, format);
            case FLAC -> new FlacEncoder(rate, channels, format);
            default -> WavHeader.forAtMost(maxFrames, rate, channels, format);
        };
    }

    int channels();

    /** All that comes before the samples. Its size does not depend on their number, so it can be written again in place. */
    ByteBuffer header(long frames) throws IOException;

    /** Fails if the format cannot be this long. */
    default void requireRoomFor(long frames) throws IOException {}

    /** The most frames that {@link #encodeBlock} takes. */
    int blockFrames();

    ByteBuffer encodeBlock(float[][] block, int frames);

    /**
     * The bytes of one frame, in a format of chunks. It is 0 in a compressed format, which is not padded and in which only
     * the last block may be short.
     */
    int frameBytes();
}
