package isochron.engine.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.midi.MidiFile;
import isochron.engine.patch.Patch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Songs written out in hexadecimal from the specifications. A tick lasts 5 ms, so 0x64 is half a second. */
class SongAsWrittenTest {
    private static final int RATE = 8000;
    private static final Patch KEYS = Patch.EMPTY.add("keys", "core.midi-in").configure("keys.voices", 2);
    private static final String MIDDLE_C = " 00 903c64 64 803c00";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            master coarse tuning      | 00 f007 7f7f0404 0047 f7                              | 7
            master fine tuning        | 00 f007 7f7f0403 0020 f7                              | -0.5
            in two packets            | 00 f003 7f7f04 01 f704 04 0047 f7                     | 7
            one note                  | 00 f00b 7f7f0802 00 01 3c3c4000 f7                    | 0.5
            one note, no change       | 00 f00b 7f7f0802 00 01 3c7f7f7f f7                    | 0
            one note of a bank        | 00 f00c 7e7f0807 0205 01 3c3e0000 f7 00 b06500 00 6404 00 0602 00 6403 00 0605 | 2
            scale of this channel     | 00 f014 7e7f0808 000001 324040404040404040404040 f7   | -0.14
            scale of other channels   | 00 f014 7e7f0808 037f7e 324040404040404040404040 f7   | 0
            fine scale                | 00 f020 7e7f0809 000001 6000 40004000400040004000400040004000400040004000 f7 | 0.5
            GS master tuning          | 00 f00d 41104212 400000 0004040f 29 f7                | 0.079
            GS key shift              | 00 f00a 41104212 400005 3e 7d f7                      | -2
            GS key shift of part 1    | 00 f00a 41104212 401116 4c 4d f7                      | 12
            GS key shift of the drums | 00 f00a 41104212 401016 4c 4e f7                      | 0
            GS scale                  | 00 f00a 41104212 401140 4a 25 f7                      | 0.1
            XG master tuning          | 00 f00b 43104c 000000 0003090c f7                     | -0.1
            XG transposition          | 00 f008 43104c 000006 43 f7                           | 3
            GM reset                  | 00 e07f7f 00 f007 7f7f0404 0047 f7 00 f005 7e7f0901 f7 | 0
            GS reset                  | 00 e07f7f 00 f00a 41104212 40007f 00 41 f7            | 0
            XG reset                  | 00 f00b 7f7f0802 00 01 3c3c4000 f7 00 f008 43104c 00007e 00 f7 | 0
            a bend after a reset      | 00 f005 7e7f0903 f7 00 e07f7f                         | 2
            GS reverb                 | 00 f00a 41104212 400130 04 0b f7                      | 0
            """)
    void middleCIsTunedAsTheMessagesSay(String what, String events, double semitones) throws IOException {
        MidiFile song = song(events + MIDDLE_C);

        assertThat(song.warnings()).isEmpty();
        assertThat(12.0 * at(0.25, tap(KEYS, song, "keys.pitch")[0])).as(what).isCloseTo(semitones, within(1e-4));
    }

    @Test
    void aBulkDumpTunesEveryKey() throws IOException {
        // Quarter tones from key 0.
        StringBuilder dump = new StringBuilder("00 f08317 7e7f0801 00" + "20".repeat(16));
        IntStream.range(0, 128).forEach(key -> dump.append("%02x%02x00".formatted(key / 2, key % 2 * 64)));

        float[] pitch = tap(KEYS, song(dump + "00 f7 00 903d64 64 803d00"), "keys.pitch")[0];

        assertThat(60 + 12.0 * at(0.25, pitch)).isCloseTo(30.5, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"7f, 1", "7e, 0"})
    void onlyARealTimeTuningMovesANoteThatSounds(String form, double semitones) throws IOException {
        MidiFile song = song("00 903c64 10 f00c" + form + "7f0807 0000 01 3c3d0000 f7 64 803c00");

        assertThat(12.0 * at(0.25, tap(KEYS, song, "keys.pitch")[0])).isCloseTo(semitones, within(1e-4));
    }

    @Test
    void aResetLiftsThePedal() throws IOException {
        float[] gate = tap(KEYS, song("00 b0407f 00 f005 7e7f0901 f7 00 903c64 28 803c00 7f b00100"), "keys.gate")[0];

        assertThat(IntStream.range(0, gate.length).filter(i -> gate[i] > 0).count())
                .isEqualTo(RATE / 5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            00 f004 7d0102 f7 00 f00a 41104212 401102 05 28 f7 | byte 23 and 1 more: a system-exclusive message
            00 f008 7f7f0802 00 01 3c f7                       | passed over
            00 f00b 7f7f0802 05 01 3c3c4000 f7                 | no channel selects
            00 b07e01 00 b17e01                                | mono mode
            """)
    void whatIsPassedOverGetsOneWarning(String events, String warning) throws IOException {
        assertThat(song(events + MIDDLE_C).warnings())
                .singleElement()
                .asString()
                .contains(warning);
    }

    @Test
    void portamentoSlidesFromTheChannelsLastNoteInAnyVoice() throws IOException {
        MidiFile song = song("00 b0417f 00 057f" + MIDDLE_C + "00 904864 8400 804800 00 b04100 00 903064 64 803000");

        float[][] pitch = tap(KEYS, song, "keys.pitch");

        assertThat(at(0.25, pitch[0])).isZero();
        assertThat(at(1.5, pitch[1])).isCloseTo(0.5, within(1e-3));
        assertThat(at(3.07, pitch[0])).isEqualTo(-1);
    }

    @Test
    void portamentoControlTiesTheNoteThatItNames() throws IOException {
        MidiFile song = song("00 b0057f 00 903c64 64 b0543c 00 904864 10 803c00 8400 804800");

        float[][] taps = tap(KEYS, song, "keys.pitch", "keys.gate");

        assertThat(at(1.5, taps[0])).isCloseTo(0.5, within(1e-3));
        assertThat(edges(taps[2])).containsExactly(0);
        assertThat(at(2, taps[2])).isEqualTo(1);
        assertThat(edges(taps[3])).isEmpty();
    }

    @Test
    void portamentoControlNamesTheStartOfOneNoteOnly() throws IOException {
        float[][] pitch = tap(KEYS, song("00 b0057f 00 5430 00 903c64 00 4864 8400 803c00"), "keys.pitch");

        assertThat(at(1, pitch[0])).isCloseTo(-0.5, within(1e-3));
        assertThat(at(0, pitch[1])).isEqualTo(1);
    }

    @Test
    void theClockFollowsTheTempoMap() throws IOException {
        Patch clock = Patch.EMPTY.add("clock", "core.midi-clock").configure("clock.division", "1/4");
        // A beat and a half at 120, and two and a half at 60.
        MidiFile song = song("8116 ff5103 0f4240 817a ff0100");

        float[][] taps = tap(clock, song, "clock.clock", "clock.tempo", "clock.reset", "clock.run");

        assertThat(edges(taps[0])).containsExactly(0, RATE / 2, RATE * 5 / 4, RATE * 9 / 4);
        assertThat(List.of(at(0, taps[1]), at(0.749, taps[1]), at(0.75, taps[1])))
                .containsExactly(120.0, 120.0, 60.0);
        assertThat(edges(taps[2])).containsExactly(0);
        assertThat(List.of(at(3.24, taps[3]), at(3.25, taps[3]))).containsExactly(1.0, 0.0);
    }

    @Test
    void eachVoiceHasTheLevelsAndPanOfItsOwnChannel() throws IOException {
        MidiFile song = song("00 b10740 00 0b20 00 0a00 00 903c64 00 914064 64 f007 7f7f0401 0000 f7 64 803c00");

        float[][] taps = tap(KEYS, song, "keys.volume", "keys.expression", "keys.pan");

        // General MIDI's table of levels: 100 is -4.2 dB, 64 is -11.9 dB and 32 is -23.9 dB.
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(i -> 20 * Math.log10(taps[i][0]))
                        .toArray())
                .containsExactly(new double[] {-4.2, -11.9, 0, -23.9}, within(0.05));
        assertThat(new float[] {taps[4][0], taps[5][0]}).containsExactly(0, -1);
        assertThat(at(0.6, taps[0])).as("after a master volume of 0").isZero();
        assertThat(at(0, tap(KEYS, song(MIDDLE_C), "keys.volume")[0]))
                .as("where no part has a volume")
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"00 b0017f 00 903c64, 0", "00 903c64 00 b0017f, 0", "64 b0017f 00 903c64, 0.5"})
    void controllersAreInPlaceForTheFirstNote(String events, double seconds) throws IOException {
        float[][] taps = tap(KEYS.add("cc", "core.midi-cc"), song(events + "64 803c00"), "keys.mod", "cc.out");

        assertThat(List.of(at(seconds, taps[0]), at(seconds, taps[1]))).containsOnly(1.0);
    }

    @ParameterizedTest
    @CsvSource({
        "10, 00 992464",
        "11, 00 f00a 41104212 401a15 02 0f f7 00 9a2464",
        "2, 00 b10078 00 912464",
        "3, 00 f008 43104c 00007e 00 f7 00 b2007f 00 922464"
    })
    void drumsGoOnlyToTheKeysOfTheirChannel(int channel, String drum) throws IOException {
        MidiFile song = song(drum + MIDDLE_C);
        Patch both = KEYS.add("drums", "core.midi-in").configure("drums.channel", "" + channel);

        float[][] gates = tap(both, song, "keys.gate", "drums.gate");

        assertThat(List.of(at(0.1, gates[0]), at(0.1, gates[1]), at(0.1, gates[2])))
                .containsExactly(1.0, 0.0, 1.0);
        assertThat(Drums.leftOut(song, Circuit.of(KEYS, Catalog.builtIn())).warnings())
                .containsExactly("the drum channel " + channel + " is left out");
    }

    @Test
    void channelTenPlaysPitchesIfTheSongSaysSo() throws IOException {
        MidiFile song = song("00 f00a 41104212 401015 00 1b f7 00 993c64 64 893c00");

        assertThat(at(0.1, tap(KEYS, song, "keys.gate")[0])).isEqualTo(1);
    }

    private MidiFile song(String events) throws IOException {
        byte[] track = HexFormat.of().parseHex((events + "00 ff2f00").replace(" ", ""));
        ByteBuffer file = ByteBuffer.allocate(22 + track.length)
                .put(HexFormat.of().parseHex("4d546864000000060000000100644d54726b"))
                .putInt(track.length)
                .put(track);
        return MidiFile.read(Files.write(folder.resolve("song.mid"), file.array()));
    }

    private static float[][] tap(Patch patch, MidiFile song, String... outputs) {
        MidiFile played = Drums.leftOut(song, Circuit.of(patch, Catalog.builtIn()));
        return Render.of(patch)
                .midi(played.score())
                .rate(RATE)
                .seconds(3.5)
                .tap(outputs)
                .toArrays();
    }

    private static double at(double seconds, float[] signal) {
        return signal[(int) Math.round(seconds * RATE)];
    }

    private static List<Integer> edges(float[] gate) {
        return IntStream.range(0, gate.length)
                .filter(i -> gate[i] > 0 && (i == 0 || gate[i - 1] == 0))
                .boxed()
                .toList();
    }
}
