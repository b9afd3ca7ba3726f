package isochron.engine.schedule;

import isochron.api.dsp.VoiceSets;
import isochron.engine.dsp.OversamplingFilter;
import isochron.engine.patch.PortRef;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The recent past of a port, voice by voice. The audio thread writes it, and any thread may read it without holding that one
 * up. While it is open, the modules that feed it run, and their voices stay awake, even if nothing else hears them.
 */
public final class Tap implements AutoCloseable {
    final PortRef port;
    final boolean isInput;

    private final int capacity;
    private final Consumer<Tap> onClose;
    private volatile @Nullable TapRing ring;
    private volatile long written;
    private volatile long awakeVoices = VoiceSets.EVERY;

    Tap(PortRef port, boolean isInput, int capacity, Consumer<Tap> onClose) {
        this.port = port;
        this.isInput = isInput;
        this.capacity = capacity;
        this.onClose = onClose;
    }

    /** The voices that the port carries; 0 until the tap is connected, and while there is no such port. */
    public int voices() {
        TapRing current = ring;
        return current == null ? 0 : current.voices();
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
        TapRing current = ring;
        if (frames > capacity) {
            throw new IllegalArgumentException("The tap holds only " + capacity + " frames");
        }
        if (current == null || voice >= current.voices()) {
            Arrays.fill(into, 0, frames, 0);
            return;
        }
        current.read(voice, endPosition, into, frames);
    }

    /**
     * Keeps only some voices awake, with a bit for each, from a twentieth of a second on. The others read as zero whenever they
     * sleep.
     */
    public void keepAwake(long voices) {
        awakeVoices = voices;
    }

    @Override
    public void close() {
        onClose.accept(this);
    }

    /** A port of one voice may be the sum of many. */
    long awakeVoices() {
        return voices() == 1 ? VoiceSets.everyIfAny(awakeVoices) : awakeVoices;
    }

    /** On the control thread: the ring that a new plan is to write to. */
    TapRing connect(int voices, OversamplingFilter filter, boolean isAudio) {
        TapRing current = ring;
        if (current == null || !current.serves(voices, filter, isAudio)) {
            current = new TapRing(voices, capacity, filter, isAudio);
            ring = current;
        }
        return current;
    }

    void disconnect() {
        ring = null;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // The audio thread is the only writer.
    void write(float[][] buffers, TapRing target, int frames) {
        target.write(buffers, written, frames);
        written += frames;
    }
}
