package isochron.engine.audio;

import isochron.engine.command.Command;
import isochron.engine.command.MidiEvents;
import isochron.engine.command.SystemExclusive;
import isochron.engine.midi.Midi;
import isochron.engine.schedule.Synth;
import java.nio.ByteBuffer;
import java.util.concurrent.locks.LockSupport;
import javax.sound.midi.ShortMessage;

/**
 * The MIDI input of JACK or a DAW. Short messages reach the synth on their frames. What the audio thread must not do, telling listeners and
 * decoding system-exclusive messages, follows on a thread of its own.
 */
final class CallbackMidi {
    private static final int CAPACITY = 1 << 14;

    private final MidiQueue queue;
    private final SystemExclusive exclusive;

    /** Packed short messages, and the bytes of system-exclusive ones, which are below 256. */
    private final int[] ring = new int[CAPACITY];

    private volatile long written;
    private volatile long taken;
    private volatile boolean isClosed;

    /** Whether a system-exclusive message has come that is not followed. */
    volatile boolean hasPassedOver;

    CallbackMidi(MidiQueue queue) {
        this.queue = queue;
        exclusive = new SystemExclusive(message -> queue.offer(System.nanoTime(), MidiQueue.CALLBACK, message));
    }

    /** Starts the thread, which looks for messages so often, and whenever it is unparked. */
    Thread start(String name, long pollNanos) {
        return Threads.start(name, () -> work(pollNanos));
    }

    /** On the audio thread: gives the synth the messages of the frames that it is about to make. */
    void receive(MidiEvents events, Synth synth) {
        for (int index = 0, count = events.midiCount(); index < count; index++) {
            int frame = events.selectMidi(index);
            int status = events.midiByte(0);
            if (status == SystemExclusive.START || status < Midi.NOTE_OFF) {
                for (int i = 0; i < events.midiSize(); i++) {
                    if (!offer(events.midiByte(i))) {
                        hasPassedOver = true;
                    }
                }
            } else if (status != ShortMessage.ACTIVE_SENSING && !Command.isPart(status)) {
                int data1 = events.midiByte(1) & Midi.MAX_DATA;
                int data2 = events.midiByte(2) & Midi.MAX_DATA;
                if (!synth.midi(frame, MidiQueue.CALLBACK, status, data1, data2)) {
                    queue.offer(System.nanoTime(), MidiQueue.CALLBACK, Midi.pack(status, data1, data2));
                }
                var unused =
                        offer(Midi.pack(status, data1, data2)); // A listener that is this far behind can do without.
            }
        }
    }

    /** Ends its notes. */
    void close() {
        isClosed = true;
        queue.send(MidiQueue.CALLBACK, Midi.RESET, 0, 0);
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // The audio thread is the only writer.
    private boolean offer(int entry) {
        boolean hasRoom = written - taken < CAPACITY;
        if (hasRoom) {
            ring[(int) (written % CAPACITY)] = entry;
            written++;
        }
        return hasRoom;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // This thread is the only writer.
    private void work(long pollNanos) {
        while (!isClosed) {
            for (; taken < written; taken++) {
                int entry = ring[(int) (taken % CAPACITY)];
                if (Midi.status(entry) != 0) {
                    queue.tellListeners(Midi.status(entry), Midi.data1(entry), Midi.data2(entry));
                } else if (!exclusive.receive(SystemExclusive.END, ByteBuffer.wrap(new byte[] {(byte) entry}))) {
                    hasPassedOver = true;
                }
            }
            LockSupport.parkNanos(pollNanos);
        }
    }
}
