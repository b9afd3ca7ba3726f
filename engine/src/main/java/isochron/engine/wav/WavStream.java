package isochron.engine.wav;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Encodes samples into an open file. After each {@link #flush}, what is on the disk is a whole WAV file. */
final class WavStream {
    private static final int BUFFER_BYTES = 1 << 18;

    private final FileChannel file;
    private final WavHeader header;
    private final int headerBytes;
    private final ByteBuffer pending = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private long framesFlushed;

    WavStream(FileChannel file, WavHeader header) {
        this.file = file;
        this.header = header;
        this.headerBytes = header.encode(0).remaining();
    }

    void write(float[][] channels, int frames) throws IOException {
        for (int frame = 0; frame < frames; frame++) {
            if (pending.remaining() <= header.frameBytes()) {
                flush();
            }
            for (int channel = 0; channel < header.channels(); channel++) {
                header.format().put(channels[channel][frame], pending);
            }
        }
    }

    /** The samples go first, so that the header never claims more than there is. */
    void flush() throws IOException {
        long start = headerBytes + framesFlushed * header.frameBytes();
        long frames = framesFlushed + pending.position() / header.frameBytes();
        if ((start + pending.position()) % 2 != 0) {
            // A chunk is padded to an even length. The next samples overwrite the padding.
            pending.put((byte) 0);
        }
        try {
            writeAt(start, pending.flip());
        } finally {
            pending.clear();
        }
        writeAt(0, header.encode(frames));
        framesFlushed = frames;
    }

    /** Flushes, and drops what was written after this many frames. */
    void endAt(long frames) throws IOException {
        flush();
        if (frames < framesFlushed) {
            framesFlushed = frames;
            file.truncate(headerBytes + frames * header.frameBytes());
            flush();
        }
    }

    long framesFlushed() {
        return framesFlushed;
    }

    private void writeAt(long position, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes, position + bytes.position());
        }
    }
}
