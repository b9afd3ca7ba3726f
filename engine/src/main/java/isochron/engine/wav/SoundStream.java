package isochron.engine.wav;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Encodes samples into an open file or pipe. After each {@link #flush}, what is on the disk is a whole file. */
final class SoundStream {
    private final FileChannel file;
    private final Encoder encoder;
    private final float[][] block;
    private int framesInBlock;
    private long framesWritten;
    private long framesFlushed;
    private long bodyBytes;

    /** @param frames what the header says at first, and in a pipe for good */
    SoundStream(FileChannel file, Encoder encoder, long frames) throws IOException {
        this.file = file;
        this.encoder = encoder;
        block = new float[encoder.channels()][encoder.blockFrames()];
        append(encoder.header(frames));
    }

    void write(float[][] channels, int frames) throws IOException {
        for (int done = 0; done < frames; ) {
            int count = Math.min(frames - done, block[0].length - framesInBlock);
            for (int channel = 0; channel < block.length; channel++) {
                System.arraycopy(channels[channel], done, block[channel], framesInBlock, count);
            }
            done += count;
            framesInBlock += count;
            if (framesInBlock == block[0].length) {
                writeBlock();
            }
        }
    }

    /** Writes the samples that still wait, and the byte that pads a chunk to an even length. Nothing may follow. */
    void end() throws IOException {
        writeBlock();
        if (needsPadding()) {
            append(ByteBuffer.allocate(1));
        }
    }

    /** Brings a file's header up to date. The samples go first, so that it never claims more than there is. */
    void flush() throws IOException {
        if (encoder.frameBytes() > 0) {
            writeBlock();
        }
        ByteBuffer header = encoder.header(framesWritten);
        if (needsPadding()) {
            // The next samples overwrite it.
            writeAt(header.remaining() + bodyBytes, ByteBuffer.allocate(1));
        }
        writeAt(0, header);
        framesFlushed = framesWritten;
    }

    /** Drops what was written to an uncompressed file after this many frames. */
    void truncate(long frames) throws IOException {
        writeBlock();
        if (frames < framesWritten) {
            framesWritten = frames;
            bodyBytes = frames * encoder.frameBytes();
            file.truncate(encoder.header(frames).remaining() + bodyBytes);
        }
    }

    long framesFlushed() {
        return framesFlushed;
    }

    private boolean needsPadding() {
        return encoder.frameBytes() > 0 && bodyBytes % 2 != 0;
    }

    private void writeBlock() throws IOException {
        int frames = framesInBlock;
        framesInBlock = 0;
        if (frames > 0) {
            encoder.requireRoomFor(framesWritten + frames);
            ByteBuffer bytes = encoder.encodeBlock(block, frames);
            append(bytes);
            bodyBytes += bytes.limit();
            framesWritten += frames;
        }
    }

    private void append(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes);
        }
    }

    private void writeAt(long position, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes, position + bytes.position());
        }
    }
}
