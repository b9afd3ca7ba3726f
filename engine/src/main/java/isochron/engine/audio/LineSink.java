package isochron.engine.audio;

import javax.sound.sampled.SourceDataLine;

/** Plays through a Java Sound line, and notices when that has died. */
final class LineSink implements Sink {
    /** A Bluetooth speaker, or a sound server that wakes from rest, can take two seconds to ask for more. */
    private static final long STALLED_AFTER_NANOS = 4_000_000_000L;

    private final SourceDataLine line;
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
            boolean ranDry = isStarted && line.available() >= bufferBytes;
            if (!isStarted) {
                // Starting full gives the first chunks, which are the slowest, the whole buffer's time.
                line.write(silence, 0, silence.length);
                line.start();
                isStarted = true;
            }
            // A line whose device has gone throws nothing: it takes less than it was given.
            int length = frames * pcm.frameBytes();
            hasFailed = line.write(bytes, 0, length) < length;
            return hasFailed || !ranDry;
        } catch (RuntimeException driverFault) {
            hasFailed = true;
            return true;
        } finally {
            isWriting = false;
        }
    }

    /** Whether the device refuses sound, or has stopped asking for it. */
    boolean isDead() {
        return hasFailed || (isWriting && System.nanoTime() - writeBeganNanos > STALLED_AFTER_NANOS);
    }

    /** Also frees an audio thread that is waiting in {@link #write}. */
    void close() {
        line.close();
    }
}
