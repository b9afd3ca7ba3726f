package isochron.engine.audio;

import javax.sound.sampled.SourceDataLine;

/** Plays through a Java Sound line, and notices when that has died. */
final class LineSink implements Sink {
    /**
     * ALSA stops a line that has run dry, and starts it again with the next write. Elsewhere an empty buffer may only mean
     * that the system has taken all of it at once.
     */
    private static final boolean STOPS_WHEN_DRY =
            System.getProperty("os.name", "").equals("Linux");

    private static final long LONGEST_POLL_NANOS = 500_000_000;

    /** The line is asked about this many times while one buffer plays. */
    private static final int POLLS_PER_BUFFER = 16;

    private final SourceDataLine line;
    private final long pollMillis;
    private final Pcm pcm;
    private final int sampleRate;
    private final int bufferBytes;
    private final byte[] bytes;
    private final byte[] silence;
    private final SilentSink afterFailure;
    private boolean isStarted;
    private volatile boolean hasFailed;
    private volatile boolean isWriting;
    private volatile long writeBeganNanos;

    LineSink(SourceDataLine line) {
        this.line = line;
        pcm = new Pcm(line.getFormat());
        sampleRate = Math.round(line.getFormat().getSampleRate());
        bufferBytes = line.getBufferSize() / pcm.frameBytes() * pcm.frameBytes();
        bytes = new byte[MAX_CHUNK_FRAMES * pcm.frameBytes()];
        silence = new byte[bufferBytes];
        afterFailure = new SilentSink(sampleRate, bufferBytes / pcm.frameBytes());
        pollMillis = Math.max(1, 1000L * afterFailure.bufferFrames() / sampleRate / POLLS_PER_BUFFER);
    }

    @Override
    public int sampleRate() {
        return sampleRate;
    }

    @Override
    public int bufferFrames() {
        return afterFailure.bufferFrames();
    }

    @Override
    public boolean write(float[] left, float[] right, int frames) {
        if (hasFailed) {
            return afterFailure.write(left, right, frames);
        }
        pcm.encode(left, right, frames, bytes);
        writeBeganNanos = System.nanoTime();
        isWriting = true;
        try {
            int length = frames * pcm.frameBytes();
            boolean ranDry = isStarted && awaitRoom(length) >= bufferBytes;
            if (!isStarted) {
                // Starting full gives the first chunks, which are the slowest, the whole buffer's time.
                line.write(silence, 0, silence.length);
                line.start();
                isStarted = true;
            } else if (ranDry && STOPS_WHEN_DRY) {
                // With only one chunk in hand, it would soon be dry again.
                line.write(silence, 0, Math.max(0, bufferBytes - length));
            }
            // A line whose device has gone throws nothing: it takes less than it was given.
            hasFailed = line.write(bytes, 0, length) < length;
            return hasFailed || !ranDry;
        } catch (RuntimeException driverFault) {
            hasFailed = true;
            return true;
        } finally {
            isWriting = false;
        }
    }

    /**
     * Gives the bytes that are free. A write could do the waiting, but it mends an underrun without a word, and
     * PulseAudio admits to one only on the second asking. A dead line never has room, and is left for the write to find.
     */
    private int awaitRoom(int length) {
        int free = line.available();
        while (free < length && System.nanoTime() - writeBeganNanos < LONGEST_POLL_NANOS) {
            try {
                Thread.sleep(pollMillis); // Unlike parking, this asks Windows for its fine timer.
            } catch (InterruptedException strayInterrupt) {
                break;
            }
            free = line.available();
        }
        return free;
    }

    /** Whether the device refuses sound, or has stopped asking for it. */
    boolean isDead() {
        return hasFailed || (isWriting && System.nanoTime() - writeBeganNanos > AudioLines.STALLED_AFTER_NANOS);
    }

    /** Also frees an audio thread that is waiting in {@link #write}. */
    void close() {
        line.close();
    }
}
