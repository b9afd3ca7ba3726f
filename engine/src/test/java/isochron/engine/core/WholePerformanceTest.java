package isochron.engine.core;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.midi.Midi;
import isochron.engine.midi.MidiFile;
import isochron.engine.midi.Score;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.render.Render;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Tap;
import isochron.engine.schedule.Timing;
import isochron.testing.Fixtures;
import isochron.testing.Measure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole performances, real and random. */
class WholePerformanceTest {
    private static final Patch KEYS = Patch.EMPTY.add("keys", CoreModules.MIDI_IN);
    private static final int[] CONTROLLERS = {1, 6, 38, 64, 64, 64, 66, 74, 100, 101, 121, 123};

    @ParameterizedTest
    @CsvSource({"poly, false", "poly, true", "mono, false", "legato, true"})
    void randomPlayingIsTheSameAtAnyBlockSizeAndEndsWhenKeysAndPedalsAreUp(String mode, boolean mpe) {
        Patch patch =
                KEYS.configure("keys.mode", mode).configure("keys.mpe", mpe).configure("keys.voices", 3);
        float[][] byFrames = play(patch, 1);

        assertThat(play(patch, 500)).isDeepEqualTo(byFrames);
        assertThat(Measure.peak(byFrames[0])).isEqualTo(1);
        for (int voice = 0; voice < (mode.equals("poly") ? 3 : 1); voice++) {
            assertThat(byFrames[voice]).endsWith(0);
        }
    }

    @Test
    void playingAllocatesNothing() {
        Score song = randomPlaying();
        float[] sound = new float[64];
        try (Synth synth = new Synth(Timing.live(48_000))) {
            synth.load(Circuit.of(KEYS.add("cc", "core.midi-cc").add("clock", "core.midi-clock"), Catalog.builtIn()));

            assertThat(Measure.allocatedBytesOnceWarm(20, () -> {
                        for (int i = 0; i < song.size(); i++) {
                            synth.midi(i % 64, 0, song.status(i), song.data1(i), song.data2(i));
                            synth.midi(i % 64, 0, Midi.CLOCK, 0, 0);
                            synth.process(sound, sound, 64);
                        }
                    }))
                    .isZero();
        }
    }

    @Test
    void deletingTheKeysWhileANoteIsHeldClosesTheGateThatTheyFed() {
        Patch patch = KEYS.add("out", CoreModules.OUTPUT).connect("keys.gate", "out.left");
        PortRef fed = PortRef.parse("out.left");
        float[] sound = new float[4800];
        try (Synth synth = new Synth(Timing.offline(48_000))) {
            synth.load(Circuit.of(patch, Catalog.builtIn()));
            synth.midi(0, 0, Midi.NOTE_ON, 60, 100);
            synth.process(sound, sound, sound.length);
            assertThat(synth.peekInput(fed)).contains(1);

            synth.load(Circuit.of(patch.remove("keys"), Catalog.builtIn()));
            synth.process(sound, sound, sound.length);
            assertThat(synth.peekInput(fed)).containsOnly(0);
        }
    }

    /** At 100 frames a second, since only the order of the messages matters. */
    @Test
    void everyRealSongEndsWithNoNoteHeld() throws IOException {
        List<Path> songs;
        try (Stream<Path> files = Files.list(Fixtures.songs())) {
            songs = files.filter(file -> file.toString().endsWith(".mid")).toList();
        }
        assertThat(songs).hasSize(31);
        Circuit circuit = Circuit.of(KEYS.configure("keys.voices", 16), Catalog.builtIn());
        float[] frame = new float[100];
        for (Path file : songs) {
            MidiFile song = MidiFile.read(file);
            Score score = song.score();
            assertThat(song.warnings()).isEmpty();
            try (Synth synth = new Synth(Timing.offline(100))) {
                Tap gates = synth.tapOutput(PortRef.parse("keys.gate"), 100);
                synth.load(circuit);
                for (int second = 0, i = 0; second < score.lengthSeconds() + 2; second++) {
                    for (; i < score.size() && score.seconds(i) < second + 1; i++) {
                        int ahead = (int) (100 * (score.seconds(i) - second));
                        assertThat(synth.midi(ahead, 0, score.status(i), score.data1(i), score.data2(i)))
                                .isTrue();
                    }
                    synth.process(frame, frame, 100);
                }
                for (int voice = 0; voice < 16; voice++) {
                    gates.read(voice, gates.position(), frame, 100);
                    assertThat(frame).as("%s, voice %d", file, voice).containsOnly(0);
                }
            }
        }
    }

    private static float[][] play(Patch patch, int block) {
        return Render.of(patch.set("keys.glide", 0.003))
                .midi(randomPlaying())
                .seconds(0.25)
                .block(block)
                .tap("keys.gate", "keys.pitch", "keys.trigger", "keys.velocity", "keys.aftertouch", "keys.timbre")
                .tap("keys.mod", "keys.bend")
                .toArrays();
    }

    private static Score randomPlaying() {
        Random random = new Random(1);
        Score.Builder score = Score.builder();
        for (int i = 0; i < 1500; i++) {
            double seconds = random.nextInt(4800) / 24_000.0;
            int channel = random.nextInt(3);
            int key = 60 + random.nextInt(5);
            int value = random.nextInt(128);
            switch (random.nextInt(6)) {
                case 0 -> score.message(seconds, Midi.PITCH_BEND + channel, key, value);
                case 1 -> score.message(seconds, Midi.KEY_PRESSURE + channel, key, value);
                case 2 ->
                    score.message(
                            seconds,
                            Midi.CONTROL_CHANGE + channel,
                            CONTROLLERS[random.nextInt(CONTROLLERS.length)],
                            value);
                default ->
                    score.message(seconds, Midi.NOTE_ON + channel, key, value)
                            .message(seconds + random.nextInt(40) / 24_000.0, Midi.NOTE_OFF + channel, key, 0);
            }
        }
        for (int channel = 0; channel < 3; channel++) {
            score.message(0.22, Midi.CONTROL_CHANGE + channel, Midi.SUSTAIN, 0)
                    .message(0.22, Midi.CONTROL_CHANGE + channel, Midi.SOSTENUTO, 0);
        }
        return score.build();
    }
}
