package isochron.engine.schedule;

import java.util.Arrays;

/** The buffers of one output, and what is known of the block that is in them. Audio thread only. */
final class Signal {
    /** {@code [voice][frame]}. */
    final float[][] buffers;

    /** The latest sample of each voice, where the module steps inside a loop: {@code [voice][0]}. */
    final float[][] step;

    /** A bit for each voice in which the frames of the block are not all equal. */
    long moving;

    /** No sample of the block is further from zero than this. Where voices move it is far too high: see {@link #peak}. */
    float bound;

    boolean used;

    /** The greatest magnitude among the voices that do not move. */
    private float stillPeak;

    /** How many frames of every buffer are known to be equal, and whether the module has left them so for this block. */
    private int stillFrames;

    private boolean isRepeated;

    private final float[] magnitudes;

    Signal(int voices, int maxFrames) {
        buffers = new float[voices][maxFrames];
        step = new float[voices][1];
        magnitudes = new float[voices >= 4 ? maxFrames : 0];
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
            return true;
        }
        long found = 0;
        int stillBits = 0;
        for (int voice = 0; voice < buffers.length; voice++) {
            float[] buffer = buffers[voice];
            if (BufferLoops.isConstant(buffer, frames)) {
                stillBits = Math.max(stillBits, BufferLoops.magnitudeBits(buffer[0]));
            } else {
                found |= 1L << voice;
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
        return buffers[Long.numberOfTrailingZeros(voices)];
    }

    private static long rest(long voices) {
        return voices & (voices - 1);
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

    void silence() {
        for (int voice = 0; voice < buffers.length; voice++) {
            Arrays.fill(buffers[voice], 0);
            step[voice][0] = 0;
        }
        moving = 0;
        stillPeak = 0;
        stillFrames = 0;
        bound = 0;
    }
}
