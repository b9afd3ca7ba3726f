package isochron.engine.audio;

import isochron.engine.midi.Score;
import isochron.engine.schedule.Synth;
import java.util.concurrent.CompletableFuture;

/** A score on its way through the player. Its place is kept in seconds, so it plays on through a change of rate. */
final class SongPlayback {
    private final CompletableFuture<Void> end = new CompletableFuture<>();

    private final Score score;
    private int next;
    private volatile double seconds;
    private volatile boolean isOver;

    SongPlayback(Score score) {
        this.score = score.asPlayed(true);
    }

    double seconds() {
        return seconds;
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
    void feed(Synth synth, int frames) {
        double rate = synth.timing().sampleRate();
        double now = seconds;
        for (; next < score.size(); next++) {
            long frame = Math.round((score.seconds(next) - now) * rate);
            if (frame >= frames
                    || !synth.midi(
                            (int) frame, MidiQueue.SONG, score.status(next), score.data1(next), score.data2(next))) {
                break;
            }
        }
        seconds = now + frames / rate;
        isOver = next == score.size() && seconds >= score.lengthSeconds();
    }
}
