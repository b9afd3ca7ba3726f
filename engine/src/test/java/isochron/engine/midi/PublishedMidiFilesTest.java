package isochron.engine.midi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import isochron.engine.io.BadInputException;
import isochron.engine.patch.Patch;
import isochron.engine.render.Render;
import isochron.testing.Fixtures;
import isochron.testing.Measure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files of jazz-soft/test-midi-files, each against what its own text says, and real songs against the JDK. */
class PublishedMidiFilesTest {
    private static final List<Integer> C_MAJOR = List.of(60, 62, 64, 65, 67, 69, 71, 72);
    private static final int RATE = 8000;

    @ParameterizedTest
    @CsvSource({
        "c-major-scale, 0",
        "non-midi-track, 0",
        "running-status-metaevent, 0",
        "smpte-offset, 0",
        "vlq-3-byte, 0",
        "corrupt-file-missing-byte, 1",
        "illegal-message-f4, 1",
        "illegal-message-f8, 1"
    })
    void playsACMajorScale(String name, int warnings) throws IOException {
        MidiFile file = read(name);

        assertThat(Notes.keys(file.score())).isEqualTo(C_MAJOR);
        assertThat(Notes.starts(file.score())).containsExactly(halfSeconds(0, 8), within(1e-9));
        assertThat(file.warnings()).hasSize(warnings).allMatch(warning -> warning.contains(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2-tracks-type-0", "2-tracks-type-1"})
    void twoTracksPlayTogether(String name) throws IOException {
        double[] starts = Notes.starts(read(name).score());

        assertThat(starts).hasSize(16);
        assertThat(Arrays.stream(starts).distinct().toArray()).containsExactly(halfSeconds(1, 9), within(1e-9));
    }

    @Test
    void theTracksOfTypeTwoPlayOneAfterAnother() throws IOException {
        Score score = read("2-tracks-type-2").score();

        assertThat(Notes.keys(score).subList(0, 8)).isEqualTo(C_MAJOR);
        assertThat(Arrays.copyOfRange(Notes.starts(score), 8, 16)).containsExactly(halfSeconds(10, 18), within(1e-9));
    }

    @Test
    void threeTracksMakeChords() throws IOException {
        Score score = read("multichannel-chords-1").score();

        assertThat(Notes.keys(score)).hasSize(24).startsWith(60, 64, 67);
        assertThat(Arrays.stream(Notes.starts(score)).distinct()).hasSize(8);
    }

    @Test
    void karaokePlaysItsTuneAtItsTempo() throws IOException {
        Score score = read("karaoke-kar").score();

        assertThat(Notes.keys(score)).startsWith(64, 62, 60, 62, 64, 64, 64);
        assertThat(Notes.starts(score)[2]).as("a beat at 90 a minute").isCloseTo(60.0 / 90, within(1e-5));
    }

    @Test
    void velocitiesAreAsWritten() throws IOException {
        assertThat(Notes.velocities(read("note-on-velocity").score()))
                .containsExactly(1, 16, 32, 48, 64, 80, 96, 112, 127);
    }

    @ParameterizedTest
    @CsvSource({"empty, 0", "silence-all-notes-off, 5"})
    void silenceLastsAsLongAsItShould(String name, double seconds) throws IOException {
        Score score = read(name).score();

        assertThat(Notes.keys(score)).isEmpty();
        assertThat(score.lengthSeconds()).isCloseTo(seconds, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"empty-file", "not-a-midi-file"})
    void whatIsNoMidiFileIsRefusedByName(String name) {
        Path file = path(name);

        assertThatThrownBy(() -> MidiFile.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(name + ".mid", "not a MIDI file");
    }

    @Test
    void theDamperMakesTheSecondArpeggioAChord() throws IOException {
        float[][] gates = render("control-40-damper", "keys.gate");

        assertThat(openAt(gates, 1.75)).isEqualTo(1);
        assertThat(openAt(gates, 7)).isEqualTo(4);
        assertThat(openAt(gates, 7.75)).isZero();
    }

    @Test
    void eachNoteBendsAsFarAsTheRangeThatWasSetForIt() throws IOException {
        float[] pitch = render("rpn-00-00-pitch-bend-range", "keys.pitch")[0];
        Score score = read("rpn-00-00-pitch-bend-range").score();
        double[] semitones = {2, 0.5, 12, 24, 36};

        for (int i = 0; i < semitones.length; i++) {
            float[] note = Measure.slice(pitch, RATE, Notes.starts(score)[i], Notes.ends(score)[i]);
            assertThat(12 * Measure.peak(note)).isCloseTo(semitones[i], within(0.01));
        }
    }

    @Test
    void realSongsLastAsLongAsTheJdkSays() throws IOException, InvalidMidiDataException {
        List<Path> songs;
        try (Stream<Path> files = Files.list(Fixtures.songs())) {
            songs = files.filter(file -> file.toString().endsWith(".mid")).toList();
        }

        assertThat(songs).isNotEmpty();
        for (Path song : songs) {
            assertThat(MidiFile.read(song).score().lengthSeconds())
                    .as("%s", song)
                    .isCloseTo(MidiSystem.getSequence(song.toFile()).getMicrosecondLength() * 1e-6, within(1e-3));
        }
    }

    private static long openAt(float[][] gates, double seconds) {
        return Arrays.stream(gates)
                .filter(gate -> gate[(int) (seconds * RATE)] > 0.5)
                .count();
    }

    private static float[][] render(String name, String output) throws IOException {
        Score score = read(name).score();
        return Render.of(Patch.EMPTY.add("keys", "core.midi-in"))
                .midi(score)
                .seconds(score.lengthSeconds())
                .rate(RATE)
                .tap(output)
                .toArrays();
    }

    private static double[] halfSeconds(int from, int to) {
        return IntStream.range(from, to).mapToDouble(beat -> beat / 2.0).toArray();
    }

    private static MidiFile read(String name) throws IOException {
        return MidiFile.read(path(name));
    }

    private static Path path(String name) {
        return Fixtures.shared("test-files/midi/test-" + name + ".mid");
    }
}
