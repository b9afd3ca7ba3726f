package isochron.engine.schedule;

import static isochron.api.dsp.VoiceSets.first;
import static isochron.api.dsp.VoiceSets.rest;

import isochron.api.Processor;
import isochron.api.dsp.VoiceSets;
import java.util.function.Consumer;

/**
 * Puts one node's voices to sleep and wakes them, as the {@link SleepSchedule} says. A block in which voices wake is processed in
 * parts, so that the processor sees one set of voices in each call. Audio thread only, once made.
 */
final class NodeSleep {
    private final Processor processor;
    private final NodeBlock block;
    private final HostInput host;
    private final Consumer<Runnable> guard;
    private final Runnable askProcessor = this::askProcessor;
    private final Runnable wakeAllNow = this::wakeAllNow;

    /** For each sleeping voice, the first of the module's frames that it missed. */
    private final long[] asleepSince;

    /** For each voice in {@link #waking}, the frame of the block on which it wakes. */
    private final int[] wakingFrames;

    private long waking;

    /** The voices that are processed for this one block more, with their outputs already zero. */
    private long falling;

    private long refusing;

    /** @param guard runs code that calls the processor */
    NodeSleep(Processor processor, NodeBlock block, HostInput host, Consumer<Runnable> guard) {
        this.processor = processor;
        this.block = block;
        this.host = host;
        this.guard = guard;
        asleepSince = new long[block.voices()];
        wakingFrames = new int[block.voices()];
    }

    /** The voices that are processed in at least a part of this block. */
    long awake() {
        return block.awake() | waking;
    }

    /** The voices that the processor does not let sleep. */
    long refusing() {
        refusing = 0;
        guard.accept(askProcessor);
        return refusing;
    }

    /** Has voices be awake from a frame of the coming block on. */
    void wakeAt(int frame, long voices) {
        falling &= ~voices;
        for (long left = voices & ~awake(); left != 0; left = rest(left)) {
            wakingFrames[first(left)] = frame;
            waking |= 1L << first(left);
        }
    }

    /** Has the other voices sleep after the coming block, and says whether any does. */
    boolean sleepAllBut(long voices) {
        falling = block.awake() & ~voices;
        return falling != 0;
    }

    boolean isWaking() {
        return waking != 0;
    }

    /** Between blocks. */
    void wakeAll() {
        if (block.awake() != VoiceSets.all(block.voices())) {
            guard.accept(wakeAllNow);
            block.setAwake(VoiceSets.all(block.voices()));
            waking = 0;
        }
    }

    /** Processes a block in which voices wake. Whatever the processor throws passes through. */
    void processInParts() {
        int frames = block.frames();
        long woken = waking;
        try {
            for (int start = 0, end; start < frames; start = end) {
                long awake = block.awake();
                end = frames;
                for (long left = waking & ~awake; left != 0; left = rest(left)) {
                    int voice = first(left);
                    if (wakingFrames[voice] == start) {
                        processor.wake(voice, now() + start - asleepSince[voice]);
                        awake |= 1L << voice;
                    } else {
                        end = Math.min(end, wakingFrames[voice]);
                    }
                }
                block.beginPart(start, end, awake);
                processor.process(block);
                block.endPart();
            }
        } finally {
            block.endParts(frames, block.awake() | woken);
            waking = 0;
        }
    }

    /** After a block: gives the voices that have just fallen asleep. */
    long endBlock() {
        if ((falling | waking) == 0) {
            return 0;
        }
        long fallen = falling;
        for (long left = fallen; left != 0; left = rest(left)) {
            asleepSince[first(left)] = now() + block.frames();
        }
        block.setAwake(awake() & ~fallen); // Voices are still waking only if the processor is broken.
        falling = 0;
        waking = 0;
        return fallen;
    }

    private void askProcessor() {
        for (int voice = 0; voice < asleepSince.length; voice++) {
            refusing |= processor.maySleep(voice) ? 0 : 1L << voice;
        }
    }

    private void wakeAllNow() {
        for (long left = VoiceSets.all(block.voices()) & ~block.awake(); left != 0; left = rest(left)) {
            processor.wake(first(left), now() - asleepSince[first(left)]);
        }
    }

    private long now() {
        return host.now * host.oversample;
    }
}
