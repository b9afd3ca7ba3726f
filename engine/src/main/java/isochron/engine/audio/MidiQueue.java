package isochron.engine.audio;

import isochron.engine.guard.Uncaught;
import isochron.engine.midi.Midi;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Takes live messages from any threads to the audio thread, without locks. An entry is one long: the microseconds at
 * which the message came, its source, and the message. No entry is zero, which marks a free slot.
 */
final class MidiQueue {
    static final long EMPTY = 0;

    // Sources. Each instrument has a number of its own, from FIRST_DEVICE up.
    static final int SONG = 0;
    static final int PROGRAM = 1;
    static final int CALLBACK = 2;
    static final int FIRST_DEVICE = 3;
    static final int LAST_DEVICE = 0xFF;

    /** Eight seconds of a MIDI cable at full speed. */
    static final int CAPACITY = 8192;

    final List<MidiListener> listeners = new CopyOnWriteArrayList<>();

    private final AtomicLongArray slots = new AtomicLongArray(CAPACITY);
    private final AtomicLong claimed = new AtomicLong();
    private final AtomicBoolean hasOverflowed = new AtomicBoolean();
    private volatile long taken;

    /** Stamps a message with the time, queues it, and tells the listeners. */
    void send(int source, int status, int data1, int data2) {
        offer(System.nanoTime(), source, Midi.pack(status, data1, data2));
        tellListeners(status, data1, data2);
    }

    void tellListeners(int status, int data1, int data2) {
        if (status != Midi.CLOCK) {
            for (MidiListener listener : listeners) {
                try {
                    listener.onMidi(status, data1, data2);
                } catch (Throwable e) {
                    Uncaught.report(e); // Thrown on, it would end the driver's thread, and the instrument with it.
                }
            }
        }
    }

    void offer(long nanos, int source, int message) {
        long slot;
        do {
            slot = claimed.get();
            if (slot - taken >= CAPACITY) {
                hasOverflowed.set(true);
                return;
            }
        } while (!claimed.compareAndSet(slot, slot + 1));
        slots.set((int) (slot % CAPACITY), (nanos / 1000) << Integer.SIZE | (long) source << 24 | message);
    }

    /** On the audio thread: the oldest entry, or {@link #EMPTY}. */
    long peek() {
        return slots.get((int) (taken % CAPACITY));
    }

    /** On the audio thread: drops the entry that {@link #peek} gave. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // The audio thread is the only writer.
    void remove() {
        slots.set((int) (taken % CAPACITY), EMPTY);
        taken++;
    }

    /** On the audio thread: whether a message has been lost since this was last asked. */
    boolean takeOverflow() {
        return hasOverflowed.get() && hasOverflowed.getAndSet(false);
    }

    /** The stamps wrap round, and their difference is right all the same. */
    static double ageSeconds(long entry, long nowNanos) {
        return ((int) (nowNanos / 1000) - (int) (entry >> Integer.SIZE)) * 1e-6;
    }

    static int source(long entry) {
        return (int) (entry >> 24) & LAST_DEVICE;
    }

    static int message(long entry) {
        return (int) entry & 0xFFFFFF;
    }
}
