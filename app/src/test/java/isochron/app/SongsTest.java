package isochron.app;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.library.Library;
import isochron.engine.midi.Midi;
import isochron.engine.midi.MidiFile;
import isochron.engine.midi.Score;
import isochron.engine.render.Render;
import isochron.engine.render.Rendered;
import isochron.engine.wav.SampleFormat;
import isochron.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ends of three real songs. The benchmark {@code songs} renders all of them whole. */
@Tag("long")
class SongsTest {
    private static final double EXCERPT_SECONDS = 3;

    @ParameterizedTest
    @ValueSource(strings = {"tttheme2.mid", "busy_schedule.mid", "keep_on_rolling.mid"})
    void aSongSoundsWithoutClippingAndDiesAway(String name, @TempDir Path folder) throws IOException {
        Score song = MidiFile.read(Fixtures.songs().resolve(name)).score().withoutChannel(Midi.DRUM_CHANNEL);

        Rendered result = Render.of(Library.read("supersaw-brusselator").patch().configure("keys.voices", 16))
                .midi(ending(song))
                .toFile(folder.resolve("song.wav"), SampleFormat.S24);

        assertThat(result.peak()).isStrictlyBetween(0.02f, 1f);
        assertThat(result.limitedFrames()).isZero();
        assertThat(result.cutOff()).as("a stuck note").isFalse();
        assertThat(result.warnings()).isEmpty();
    }

    /** From a few seconds before the last note starts. Earlier controllers come at once, and earlier notes not at all. */
    private static Score ending(Score song) {
        int last = song.size() - 1;
        while (!Midi.isNoteOn(song.status(last), song.data2(last))) {
            last--;
        }
        double start = song.seconds(last) - EXCERPT_SECONDS;
        Score.Builder excerpt = Score.builder();
        for (int i = 0; i < song.size(); i++) {
            if (song.seconds(i) >= start || !Midi.isNoteOn(song.status(i), song.data2(i))) {
                excerpt.message(Math.max(0, song.seconds(i) - start), song.status(i), song.data1(i), song.data2(i));
            }
        }
        return excerpt.build();
    }
}
