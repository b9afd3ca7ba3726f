package isochron.engine.schedule;

import static isochron.api.dsp.VoiceSets.rest;

import isochron.api.dsp.VoiceSets;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/** The buffers of one output, and what is known of the block that is in them. Audio thread only. */
final class Signal {
    /** {@code [voice][frame]}. */
    final float[][] buffers;

    /** The latest sample of each voice, where the module steps inside a loop: {@code [voice][0]}. */
    final float[][] step;

    /** A bit for each voice in which the frames of the block are not all equal. */
    long moving;

    /** The voices that are zero in all frames of the block. */
    long silent;

    /** The voices that hold, in all frames, the value that they held in all frames of the block before. */
    long unchanged;

    /** What a sleeping voice writes to, and every voice in a part of a block. Empty until the module may sleep. */
    float[][] spare = {};

    /** No sample of the block is further from zero than this. Where voices move it is far too high: see {@link #peak}. */
    float bound;

    boolean used;

    /** The greatest magnitude among the voices that do not move. */
    private float stillPeak;

    /** How many frames of every buffer are known to be equal, and whether the module has left them so for this block. */
    private int stillFrames;

    private boolean isRepeated;

    private final float[] magnitudes;

    /** The value of each voice that did not move in the last block, and NaN for the others. */
    private final float[] stillValues;

    private long asleep;

    /** The voices that the module has silenced in this block. */
    private final AtomicLong silenced = new AtomicLong();

    /** The voices whose buffers were left zero from end to end by the last block. */
    private long cleared;

    Signal(int voices, int maxFrames) {
        buffers = new float[voices][maxFrames];
        step = new float[voices][1];
        magnitudes = new float[voices >= 4 ? maxFrames : 0];
        stillValues = new float[voices];
    }

    /** On the control thread, before the module first sleeps. */
    void reserveSpare() {
        if (spare.length == 0) {
            spare = new float[buffers.length][buffers[0].length];
        }
    }

    /** The signal's voices that a set of its module's voices writes. */
    long voicesOf(long moduleVoices) {
        return (buffers.length == 1 ? VoiceSets.everyIfAny(moduleVoices) : moduleVoices)
                & VoiceSets.all(buffers.length);
    }

    /** Has all other voices be zero from the next scan on. */
    void setAwake(long moduleVoices) {
        asleep = VoiceSets.all(buffers.length) & ~voicesOf(moduleVoices);
    }

    /** Makes voices zero for this block. Any audio thread may, for its own voices. */
    void silence(long voices) {
        long own = voices & VoiceSets.all(buffers.length);
        if (used && own != 0) {
            clear(own & ~cleared);
            silenced.accumulateAndGet(own, (a, b) -> a | b);
        }
    }

    /** Says that the engine has added to some of the voices that the module wrote or silenced. */
    void touch(long voices) {
        silenced.setPlain(silenced.getPlain() & ~voices);
        cleared &= ~voices;
    }

    /** Whether the buffers could serve again, as a block of some frames in which nothing moves. */
    boolean isStillFor(int frames) {
        return frames <= stillFrames;
    }

    /** Lets the last scan stand for this block. */
    void repeat() {
        isRepeated = used;
    }

    /** Looks the block over, once for all who read it, and says whether it is finite. */
    boolean scan(int frames) {
        if (isRepeated) {
            isRepeated = false;
            unchanged = VoiceSets.EVERY;
            return true;
        }
        long zero = asleep | silenced.getPlain();
        silenced.setPlain(0);
        clear(zero & ~cleared);
        unchanged = zero & silent;
        silent = zero;
        cleared = zero;
        long found = 0;
        int stillBits = 0;
        for (long left = VoiceSets.all(buffers.length) & ~zero; left != 0; left = rest(left)) {
            int voice = VoiceSets.first(left);
            float[] buffer = buffers[voice];
            if (BufferLoops.isConstant(buffer, frames)) {
                stillBits = Math.max(stillBits, BufferLoops.magnitudeBits(buffer[0]));
                silent |= buffer[0] == 0 ? 1L << voice : 0;
                unchanged |= buffer[0] == stillValues[voice] ? 1L << voice : 0;
                stillValues[voice] = buffer[0];
            } else {
                found |= 1L << voice;
                stillValues[voice] = Float.NaN;
            }
        }
        moving = found;
        stillFrames = found == 0 ? frames : 0;
        stillPeak = Float.intBitsToFloat(stillBits);
        bound = stillPeak + sumOfMoving(frames);
        return bound <= Float.MAX_VALUE;
    }

    /**
     * The greatest magnitude in the block, but for rounding. It takes more work than {@link #bound}, and so is left to the
     * readers that need it, each on its own thread and with its own scratch buffer.
     */
    float peak(float[] scratch, int frames) {
        if (Long.bitCount(moving) <= 1) {
            return moving == 0 ? stillPeak : Math.max(stillPeak, BufferLoops.peak(first(moving), frames));
        }
        Arrays.fill(scratch, 0, frames, 0);
        for (long a = moving; a != 0; ) {
            // The last voice is taken again where there are not four.
            long b = restOrLast(a);
            long c = restOrLast(b);
            long d = restOrLast(c);
            BufferLoops.raisePeaks(first(a), first(b), first(c), first(d), scratch, frames);
            a = rest(d);
        }
        return Math.max(stillPeak, BufferLoops.peak(scratch, frames));
    }

    private float sumOfMoving(int frames) {
        float sum = 0;
        long a = moving;
        if (Long.bitCount(a) >= 4) {
            Arrays.fill(magnitudes, 0, frames, 0);
            while (Long.bitCount(a) >= 4) {
                long b = rest(a);
                long c = rest(b);
                long d = rest(c);
                BufferLoops.addMagnitudes(first(a), first(b), first(c), first(d), magnitudes, frames);
                a = rest(d);
            }
            sum = BufferLoops.magnitude(magnitudes, frames);
        }
        for (; a != 0; a = rest(a)) {
            sum += BufferLoops.magnitude(first(a), frames);
        }
        return sum;
    }

    private float[] first(long voices) {
        return buffers[VoiceSets.first(voices)];
    }

    private void clear(long voices) {
        for (long left = voices; left != 0; left = rest(left)) {
            Arrays.fill(first(left), 0);
            stillValues[VoiceSets.first(left)] = Float.NaN;
        }
    }

    private static long restOrLast(long voices) {
        return rest(voices) == 0 ? voices : rest(voices);
    }

    /** Files the sample of a step under its frame, and says whether it is finite. */
    boolean keepStep(int frame) {
        float sum = 0;
        for (int voice = 0; voice < buffers.length; voice++) {
            float sample = step[voice][0];
            buffers[voice][frame] = sample;
            sum += Math.abs(sample);
        }
        return sum <= Float.MAX_VALUE;
    }

    /** Takes over the last block of the output that this one replaces. */
    void copy(Signal old) {
        for (int voice = 0; voice < Math.min(buffers.length, old.buffers.length); voice++) {
            System.arraycopy(old.buffers[voice], 0, buffers[voice], 0, buffers[voice].length);
        }
        used = true;
    }

    /** Takes the end of the last block as the step before the first, in case the module is now in a loop. */
    void resume(int lastFrames) {
        stillFrames = 0;
        for (int voice = 0; voice < buffers.length; voice++) {
            step[voice][0] = buffers[voice][lastFrames - 1];
        }
    }

    void discard() {
        for (int voice = 0; voice < buffers.length; voice++) {
            Arrays.fill(buffers[voice], 0);
            step[voice][0] = 0;
        }
        moving = 0;
        silent = 0;
        unchanged = 0;
        Arrays.fill(stillValues, Float.NaN);
        stillPeak = 0;
        stillFrames = 0;
        bound = 0;
    }
}
