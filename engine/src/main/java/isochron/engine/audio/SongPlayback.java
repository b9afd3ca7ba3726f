package isochron.engine.audio;

import isochron.engine.midi.Score;
import isochron.engine.schedule.Synth;
import java.util.BitSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A score on its way through the player. Its place is kept in seconds, so it plays on through a change of rate. */
final class SongPlayback {
    /** A shorter song would begin again in every chunk. */
    private static final double SHORTEST_LOOP_SECONDS = 0.1;

    volatile boolean isPaused;
    volatile boolean isLooping;

    private final CompletableFuture<Void> end = new CompletableFuture<>();
    private final AtomicReference<@Nullable Double> wantedSeconds = new AtomicReference<>();
    private final double lengthSeconds;
    private final SongCursor cursor;
    private volatile double seconds;
    private volatile boolean isOver;

    SongPlayback(Score score) {
        Score played = score.asPlayed(true);
        lengthSeconds = played.lengthSeconds();
        cursor = new SongCursor(played);
    }

    double seconds() {
        Double wanted = wantedSeconds.get();
        return wanted != null ? wanted : seconds;
    }

    void seek(double toSeconds) {
        wantedSeconds.set(Math.max(0, Math.min(lengthSeconds, toSeconds)));
    }

    BitSet keys() {
        return cursor.keys();
    }

    /** Completes when the song is stopped, which the control thread does for one that is over. */
    CompletableFuture<Void> end() {
        return end;
    }

    void stop() {
        end.complete(null);
    }

    boolean isOver() {
        return isOver || end.isDone();
    }

    /** On the audio thread: schedules the messages of the next chunk. */
    @SuppressWarnings("PrimitiveAtomicReference") // It is compared with the very object that was read.
    void feed(Synth synth, int frames) {
        Double wanted = wantedSeconds.get();
        if (wanted != null) {
            seconds = wanted;
            wantedSeconds.compareAndSet(wanted, null);
            cursor.rewind(wanted);
        }
        double now = seconds;
        if (isPaused) {
            cursor.rewind(now);
            cursor.release(synth);
        } else if (cursor.release(synth) && cursor.chase(synth)) {
            boolean isAllSent = cursor.play(synth, now, frames);
            double after = now + frames / synth.timing().sampleRate();
            boolean hasEnded = isAllSent && after >= lengthSeconds;
            if (hasEnded && isLooping && lengthSeconds >= SHORTEST_LOOP_SECONDS) {
                cursor.rewind(0);
                seconds = after - lengthSeconds; // What is left of the chunk counts, so that the loop keeps its tempo.
            } else {
                seconds = after;
                isOver = hasEnded;
            }
        }
    }
}
