package isochron.engine.audio;

import java.util.concurrent.locks.LockSupport;

/** Keeps real time without a device, so that displays, songs and recordings go on. */
final class SilentSink implements Sink {
    /** A longer delay, as after the computer has slept, is not made up for. */
    private static final long LONGEST_CATCH_UP_NANOS = 250_000_000;

    private final int sampleRate;
    private final int bufferFrames;
    private long dueNanos = System.nanoTime();

    SilentSink(int sampleRate, int bufferFrames) {
        this.sampleRate = sampleRate;
        this.bufferFrames = bufferFrames;
    }

    @Override
    public int sampleRate() {
        return sampleRate;
    }

    @Override
    public int bufferFrames() {
        return bufferFrames;
    }

    @Override
    public boolean write(float[] left, float[] right, int frames) {
        if (System.nanoTime() - dueNanos > LONGEST_CATCH_UP_NANOS) {
            dueNanos = System.nanoTime();
        }
        dueNanos += Math.round(frames * 1e9 / sampleRate);
        for (long wait = dueNanos - System.nanoTime(); wait > 0; wait = dueNanos - System.nanoTime()) {
            LockSupport.parkNanos(wait);
        }
        return true;
    }
}
