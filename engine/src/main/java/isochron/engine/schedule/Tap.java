package isochron.engine.schedule;

import isochron.engine.patch.PortRef;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The recent past of a port, voice by voice. The audio thread writes it, and any thread may read it without holding that one
 * up. While it is open, the modules that feed it run even if nothing else hears them.
 */
public final class Tap implements AutoCloseable {
    final PortRef port;
    final boolean isInput;

    private final int capacity;
    private final Consumer<Tap> onClose;
    private volatile float[][] ring = {};
    private volatile long written;

    Tap(PortRef port, boolean isInput, int capacity, Consumer<Tap> onClose) {
        this.port = port;
        this.isInput = isInput;
        this.capacity = capacity;
        this.onClose = onClose;
    }

    /** The voices that the port carries; 0 until the tap is connected, and while there is no such port. */
    public int voices() {
        return ring.length;
    }

    /** How many frames have passed the tap. */
    public long position() {
        return written;
    }

    /**
     * Copies the {@code frames} frames of a voice that came just before {@code endPosition}. Frames from before the start
     * and voices that are not there read as zero. A reader on another thread should ask for at most half the capacity,
     * since the oldest frames are being overwritten.
     */
    public void read(int voice, long endPosition, float[] into, int frames) {
        float[][] voices = ring;
        if (frames > capacity) {
            throw new IllegalArgumentException("The tap holds only " + capacity + " frames");
        }
        if (voice >= voices.length) {
            Arrays.fill(into, 0, frames, 0);
            return;
        }
        int start = Math.floorMod(endPosition - frames, capacity);
        int head = Math.min(frames, capacity - start);
        System.arraycopy(voices[voice], start, into, 0, head);
        System.arraycopy(voices[voice], 0, into, head, frames - head);
    }

    @Override
    public void close() {
        onClose.accept(this);
    }

    /** On the control thread: the ring that a new plan is to write to. */
    float[][] resize(int voices) {
        if (ring.length != voices) {
            ring = new float[voices][capacity];
        }
        return ring;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // The audio thread is the only writer.
    void write(float[][] buffers, float[][] target, int frames) {
        int start = (int) (written % capacity);
        int head = Math.min(frames, capacity - start);
        for (int voice = 0; voice < target.length; voice++) {
            System.arraycopy(buffers[voice], 0, target[voice], start, head);
            System.arraycopy(buffers[voice], head, target[voice], 0, frames - head);
        }
        written += frames;
    }
}
