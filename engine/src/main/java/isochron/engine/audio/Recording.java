package isochron.engine.audio;

import isochron.engine.io.Place;
import isochron.engine.wav.SampleFormat;
import isochron.engine.wav.WavRecording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** What a {@link Player} plays, before its volume, on its way to a 24-bit stereo WAV file. */
public final class Recording implements AutoCloseable {
    /** How long the disk may stall before sound is lost. */
    private static final int BACKLOG_SECONDS = 8;

    private static final int BATCH_FRAMES = 8192;
    private static final long WRITE_EVERY_NANOS = 100_000_000;

    private final Path file;
    private final int sampleRate;
    private final StereoRing ring;
    private final CompletableFuture<Void> written = new CompletableFuture<>();
    private volatile long frames;
    private volatile boolean isEnding;
    private volatile boolean hasOverflowed;
    private volatile @Nullable IOException failure;

    private Recording(Path file, int sampleRate) {
        this.file = file;
        this.sampleRate = sampleRate;
        ring = new StereoRing(BACKLOG_SECONDS * sampleRate);
    }

    static Recording start(Path file, int sampleRate) throws IOException {
        Recording recording = new Recording(file, sampleRate);
        WavRecording wav = WavRecording.create(file, sampleRate, 2, SampleFormat.S24);
        Threads.start("isochron-recording", () -> recording.writeAll(wav));
        return recording;
    }

    public Path file() {
        return file;
    }

    /** How much has been recorded. */
    public double seconds() {
        return (double) frames / sampleRate;
    }

    /** Why the recording has stopped by itself, in words for the user. The file has what came before. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure).map(IOException::getMessage);
    }

    /**
     * Stops, and waits until the file is complete.
     *
     * @throws IOException with the {@link #failure}, if there was one
     */
    @Override
    public void close() throws IOException {
        finish();
        IOException fault = failure;
        if (fault != null) {
            throw new IOException(fault.getMessage(), fault);
        }
    }

    void finish() {
        isEnding = true;
        written.join();
    }

    /** Ends it for a reason that is not the user's. */
    void abandon(String reason) {
        if (!isEnding) {
            failure = stopped(reason);
            isEnding = true;
        }
    }

    /** On the audio thread. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // The audio thread is the only writer.
    void take(float[] left, float[] right, int count) {
        if (isEnding) {
            return;
        }
        if (ring.offer(left, right, count)) {
            frames += count;
        } else {
            hasOverflowed = true;
            isEnding = true;
        }
    }

    private void writeAll(WavRecording wav) {
        float[][] batch = new float[2][BATCH_FRAMES];
        try (wav) {
            for (boolean isLast = false; !isLast; ) {
                LockSupport.parkNanos(WRITE_EVERY_NANOS);
                isLast = isEnding;
                while (ring.waitingFrames() > 0) {
                    wav.write(batch, drainInto(batch));
                }
            }
            if (hasOverflowed) {
                failure = stopped("the disk could not keep up");
            }
        } catch (IOException e) {
            failure = e;
        } catch (RuntimeException | Error e) {
            failure = stopped("of " + e);
            throw e;
        } finally {
            isEnding = true;
            written.complete(null);
        }
    }

    private int drainInto(float[][] batch) {
        int count = Math.min(BATCH_FRAMES, ring.waitingFrames());
        for (int i = 0; i < count; i++) {
            batch[0][i] = ring.peek(0, i);
            batch[1][i] = ring.peek(1, i);
        }
        ring.consume(count);
        return count;
    }

    private IOException stopped(String reason) {
        return new IOException(Place.of(file.toString()).say("the recording stopped because " + reason));
    }
}
