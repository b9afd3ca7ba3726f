package isochron.engine.audio;

import java.util.Optional;
import javax.sound.sampled.SourceDataLine;

/** Plays through a Java Sound line, and notices when that has died. */
final class LineSink implements Sink {
    private static final long LONGEST_POLL_NANOS = 500_000_000;

    /** The line is asked about this many times while one buffer plays. */
    private static final int POLLS_PER_BUFFER = 16;

    private final SourceDataLine line;
    private final LineDriver driver;
    private final PollingClock clock;
    private final long pollMillis;
    private final Pcm pcm;
    private final int sampleRate;
    private final int bufferBytes;
    private final byte[] bytes;
    private final byte[] silence;
    private final SilentSink afterFailure;
    private final long bufferNanos;
    private boolean isStarted;

    /** Whether the device has taken sound since the line was started or flushed. */
    private boolean isFlowing;

    private long writeEndedNanos;
    private volatile long writtenBytes;
    private volatile boolean hasFailed;
    private volatile boolean isWriting;
    private volatile long writeBeganNanos;

    LineSink(SourceDataLine line, LineDriver driver, PollingClock clock) {
        this.line = line;
        this.driver = driver;
        this.clock = clock;
        pcm = new Pcm(line.getFormat());
        sampleRate = Math.round(line.getFormat().getSampleRate());
        bufferBytes = line.getBufferSize() / pcm.frameBytes() * pcm.frameBytes();
        bytes = new byte[MAX_CHUNK_FRAMES * pcm.frameBytes()];
        silence = new byte[bufferBytes];
        afterFailure = new SilentSink(sampleRate, bufferBytes / pcm.frameBytes());
        bufferNanos = 1_000_000_000L * afterFailure.bufferFrames() / sampleRate;
        pollMillis = Math.max(1, bufferNanos / 1_000_000 / POLLS_PER_BUFFER);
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
        writeBeganNanos = clock.nanos();
        isWriting = true;
        try {
            int length = frames * pcm.frameBytes();
            boolean ranDry = isStarted && awaitRoom(length) >= bufferBytes;
            if (!isStarted) {
                // Starting full gives the first chunks, which are the slowest, the whole buffer's time.
                put(silence, silence.length);
                line.start();
                isStarted = true;
            } else if (ranDry && driver != LineDriver.CORE_AUDIO) {
                // The line has stopped, and with only one chunk in hand it would soon be dry again.
                put(silence, Math.max(0, bufferBytes - length));
            }
            // A line whose device has gone throws nothing: it takes less than it was given.
            hasFailed = put(bytes, length) < length;
            writeEndedNanos = clock.nanos();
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
        while (free < length && clock.nanos() - writeBeganNanos < LONGEST_POLL_NANOS) {
            // A device that was playing, and has taken nothing for a whole buffer, has passed the end of the sound.
            if (driver == LineDriver.DIRECT_SOUND && isFlowing && clock.nanos() - writeEndedNanos > bufferNanos) {
                line.flush();
                isFlowing = false;
                return bufferBytes;
            }
            clock.sleep(pollMillis);
            free = line.available();
        }
        isFlowing |= free >= length;
        return free;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // The audio thread is the only writer.
    private int put(byte[] source, int length) {
        int written = line.write(source, 0, length);
        writtenBytes += written;
        return written;
    }

    @Override
    public Optional<OutputLine> describe() {
        long queuedFrames = writtenBytes / pcm.frameBytes() - line.getLongFramePosition();
        return Optional.of(
                new OutputLine(line.getFormat().toString(), (double) Math.max(0, queuedFrames) / sampleRate));
    }

    @Override
    public boolean isDead() {
        return hasFailed || (isWriting && clock.nanos() - writeBeganNanos > AudioLines.STALLED_AFTER_NANOS);
    }

    @Override
    public void close() {
        line.close();
    }
}
