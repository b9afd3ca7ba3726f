package isochron.engine.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.midi.Midi;
import isochron.engine.midi.Score;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SongPlaybackTest {
    private static final int RATE = 48_000;
    private static final int CHUNK = 256;

    /** The keys' gate, pitch and mod wheel can be read at the inputs of an output. */
    private static final Patch PATCH = Patch.EMPTY
            .add("keys", "core.midi-in")
            .add("out", "core.output")
            .configure("keys.voices", 1)
            .set("out.volume", 0)
            .connect("keys.gate", "out.left")
            .connect("keys.pitch", "out.right")
            .connect("keys.mod", "out.volume");

    private final Synth synth = new Synth(Timing.live(RATE));

    SongPlaybackTest() {
        synth.open(Circuit.of(PATCH, Catalog.builtIn()));
    }

    @AfterEach
    void close() {
        synth.close();
    }

    @Test
    void aPauseEndsTheNoteAndKeepsThePlace() {
        SongPlayback song =
                new SongPlayback(Score.builder().note(0.1, 5, 72, 100).build());
        play(song, 0.2);
        double place = song.seconds();
        song.isPaused = true;
        play(song, 0.2);
        assertThat(input("left")).isZero();
        assertThat(song.keys().stream()).isEmpty();
        assertThat(song.seconds()).isEqualTo(place);

        song.isPaused = false;
        play(song, 0.05);
        assertThat(input("left")).isEqualTo(1);
        assertThat(song.keys().stream()).containsExactly(72);
    }

    @Test
    void aSeekFindsTheNoteAndTheControllersOfItsPlaceAfterAnyNumberOfMessages() {
        Score.Builder score = Score.builder().note(0, 1, 48, 100).note(50, 20, 72, 100);
        for (int i = 0; i <= 30_000; i++) {
            score.message(2 + i * 0.001, Midi.CONTROL_CHANGE, Midi.MOD_WHEEL, i < 30_000 ? i % 100 : Midi.MAX_DATA);
        }
        SongPlayback song = new SongPlayback(score.build());
        play(song, 0.1);
        song.seek(60);
        play(song, 0.5);
        assertThat(song.keys().stream()).containsExactly(72);
        assertThat(new float[] {input("left"), input("right"), input("volume")}).containsExactly(1, 1, 1);

        song.seek(0.5);
        play(song, 0.2);
        assertThat(new float[] {input("left"), input("right"), input("volume")}).containsExactly(1, -1, 0);
    }

    @Test
    void aLoopKeepsItsTempoUntilItIsSwitchedOff() {
        SongPlayback song =
                new SongPlayback(Score.builder().note(0, 0.3, 60, 100).build());
        song.isLooping = true;
        play(song, 3.2);
        assertThat(song.seconds()).isCloseTo(0.2, within(1e-6));
        assertThat(input("left")).isEqualTo(1);

        song.isLooping = false;
        play(song, 0.11);
        assertThat(song.isOver()).isTrue();
    }

    private void play(SongPlayback song, double seconds) {
        float[] buffer = new float[CHUNK];
        for (long chunk = Math.round(seconds * RATE / CHUNK); chunk > 0; chunk--) {
            song.feed(synth, CHUNK);
            synth.process(buffer, buffer, CHUNK);
        }
    }

    private float input(String name) {
        return synth.peekInput(new PortRef("out", name))[0];
    }
}
