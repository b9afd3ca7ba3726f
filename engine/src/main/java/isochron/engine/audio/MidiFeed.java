package isochron.engine.audio;

import isochron.api.dsp.Signals;
import isochron.engine.midi.Midi;
import isochron.engine.schedule.Synth;

/**
 * Gives a synth the live messages, each a constant time after it came, so that what is heard keeps the player's rhythm
 * however unevenly the device asks for sound. Audio thread only.
 */
final class MidiFeed {
    /** How fast the delay shrinks while it is not needed: well above the drift between a device's clock and ours. */
    private static final double SHRINK_PER_FRAME = 0.001;

    private final MidiQueue queue;
    private final Synth synth;
    private final double sampleRate;
    private long lastNanos;

    /** Where a message that came just now belongs, in frames from the start of the next chunk. */
    private double aheadFrames;

    /** Where the last message was put, on the same scale. None may pass it. */
    private int lastFrame;

    MidiFeed(MidiQueue queue, Synth synth, long nowNanos) {
        this.queue = queue;
        this.synth = synth;
        sampleRate = synth.timing().sampleRate();
        lastNanos = nowNanos;
    }

    /** Call it just before the synth makes {@code chunkFrames}. */
    void feed(long nowNanos, int chunkFrames, int bufferFrames) {
        // The delay is the least for which a message that just misses this chunk is still in time for the next.
        double elapsedFrames = (nowNanos - lastNanos) * 1e-9 * sampleRate;
        aheadFrames = Signals.clamp(
                aheadFrames + elapsedFrames * (1 - SHRINK_PER_FRAME), chunkFrames, chunkFrames + bufferFrames);
        lastNanos = nowNanos;
        for (long entry = queue.peek(); entry != MidiQueue.EMPTY; entry = queue.peek()) {
            double ageFrames = Math.max(0, MidiQueue.ageSeconds(entry, nowNanos)) * sampleRate;
            lastFrame = Math.max(lastFrame, (int) Math.round(aheadFrames - ageFrames));
            int message = MidiQueue.message(entry);
            if (!synth.midi(
                    lastFrame,
                    MidiQueue.source(entry),
                    Midi.status(message),
                    Midi.data1(message),
                    Midi.data2(message))) {
                break;
            }
            queue.remove();
        }
        if (queue.peek() == MidiQueue.EMPTY && queue.takeOverflow()) {
            silenceAll(queue); // The lost message may have been a note-off.
        }
        aheadFrames -= chunkFrames;
        lastFrame = Math.max(0, lastFrame - chunkFrames);
    }

    /** Queues what ends every note, and lifts every pedal, whatever their source. */
    static void silenceAll(MidiQueue queue) {
        long now = System.nanoTime();
        for (int channel = 0; channel < Midi.CHANNELS; channel++) {
            queue.offer(now, MidiQueue.PROGRAM, Midi.pack(Midi.CONTROL_CHANGE | channel, Midi.ALL_SOUND_OFF, 0));
            queue.offer(now, MidiQueue.PROGRAM, Midi.pack(Midi.CONTROL_CHANGE | channel, Midi.RESET_CONTROLLERS, 0));
        }
    }
}
