package isochron.engine.wav;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Stores samples as they are, frame by frame. */
interface PcmEncoder extends Encoder {
    int BLOCK_BYTES = 1 << 18;

    SampleFormat format();

    ByteOrder order();

    @Override
    default int frameBytes() {
        return channels() * format().bytes();
    }

    @Override
    default int blockFrames() {
        return Math.max(1, BLOCK_BYTES / frameBytes());
    }

    @Override
    default ByteBuffer encodeBlock(float[][] block, int frames) {
        ByteBuffer bytes = ByteBuffer.allocate(frames * frameBytes()).order(order());
        for (int frame = 0; frame < frames; frame++) {
            for (float[] channel : block) {
                format().put(channel[frame], bytes);
            }
        }
        return bytes.flip();
    }
}
