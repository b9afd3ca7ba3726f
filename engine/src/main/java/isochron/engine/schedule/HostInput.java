package isochron.engine.schedule;

/** What comes in from outside for the current block: MIDI messages and sound. Audio thread only. */
final class HostInput {
    /** A second of a MIDI cable at full speed is about 1000 messages. */
    private static final int CAPACITY = 16_384;

    final float[][] input;

    /** The messages of the current block are those from {@code first} up to {@code end}. */
    int first;

    int end;

    /** The frames that the synth has processed before this block, at its own rate, as are the times of messages. */
    long now;

    /** How many frames of the modules make one of the synth. The frames of a block are the modules'. */
    int oversample = 1;

    /** See {@link isochron.engine.keys.KeysBlock#hasDrumKeys}. */
    boolean hasDrumKeys;

    private final long[] times = new long[CAPACITY];
    private final int[] messages = new int[CAPACITY];
    private final int[] sources = new int[CAPACITY];
    private int count;

    HostInput(int maxFrames) {
        input = new float[2][maxFrames];
    }

    /** Keeps messages in order of time, and of arrival within a frame. Says whether there was room. */
    boolean add(int framesAhead, int source, int status, int data1, int data2) {
        if (count == CAPACITY) {
            return false;
        }
        long time = now + Math.max(0, framesAhead);
        int at = count++;
        for (; at > 0 && times[at - 1] > time; at--) {
            times[at] = times[at - 1];
            messages[at] = messages[at - 1];
            sources[at] = sources[at - 1];
        }
        times[at] = time;
        messages[at] = (status & 0xFF) << 16 | (data1 & 0x7F) << 8 | (data2 & 0x7F);
        sources[at] = source;
        return true;
    }

    void beginBlock(int frames) {
        end = firstFrom(first, frames);
    }

    void endBlock(int frames) {
        first = end;
        now += frames / oversample;
    }

    /** Makes room by dropping the messages that have been delivered. */
    void compact() {
        if (first == 0) {
            return;
        }
        count -= first;
        System.arraycopy(times, first, times, 0, count);
        System.arraycopy(messages, first, messages, 0, count);
        System.arraycopy(sources, first, sources, 0, count);
        first = 0;
        end = 0;
    }

    /** The first message, not before {@code index}, that falls on or after a frame of this block. */
    int firstFrom(int index, int frame) {
        int next = index;
        while (next < count && (times[next] - now) * oversample < frame) {
            next++;
        }
        return next;
    }

    int frame(int index) {
        return (int) (times[index] - now) * oversample;
    }

    int status(int index) {
        return messages[index] >>> 16;
    }

    int data1(int index) {
        return (messages[index] >>> 8) & 0x7F;
    }

    int data2(int index) {
        return messages[index] & 0x7F;
    }

    int source(int index) {
        return sources[index];
    }
}
