package isochron.app;

import static isochron.app.Samples.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.testing.Await;
import isochron.testing.ChildJvm;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenderCommandTest {
    @TempDir
    Path folder;

    private Path patch;
    private Path wav;

    @BeforeEach
    void writePatch() throws IOException {
        patch = Files.writeString(folder.resolve("sine.isochron"), Samples.SINE);
        wav = folder.resolve("out.wav");
    }

    @Test
    void holdsMiddleCForThreeSecondsOfStereo() throws Exception {
        assertThat(render().succeeded().err()).isEmpty();

        assertThat(format().getFrameLength()).isEqualTo(3 * RATE);
        assertThat(format().getFormat().getChannels()).isEqualTo(2);
        assertThat(firstSecond().centsFrom(261.6256)).isCloseTo(0, within(0.1));
    }

    @Test
    void takesTheRateTheFormatAndTheLength() throws Exception {
        render("--rate", 44_100, "--format", "s16", "--seconds", 0.5).succeeded();

        assertThat(format().getFrameLength()).isEqualTo(22_050);
        assertThat(format().getFormat().getSampleRate()).isEqualTo(44_100);
        assertThat(format().getFormat().getSampleSizeInBits()).isEqualTo(16);
    }

    @Test
    void setsKnobsAndSettings() throws IOException {
        render("--note", 72, "--set", "osc.freq=200", "--set", "osc.wave=saw").succeeded();

        Spectrum saw = firstSecond();
        assertThat(saw.amplitude(800) / saw.amplitude(400)).isCloseTo(0.5, within(0.01));
    }

    @Test
    void neitherBlocksNorThreadsChangeTheFile() throws IOException {
        render("--seconds", 0.2).succeeded();
        byte[] plain = Files.readAllBytes(wav);

        render("--seconds", 0.2, "--block", 500, "--threads", 2).succeeded();

        assertThat(wav).hasBinaryContent(plain);
    }

    @Test
    void tapsAreUntouchedAndInTheOrderGiven() throws Exception {
        render("--note", 96, "--tap", "keys.pitch", "--tap", "keys.gate").succeeded();

        float[][] taps = Samples.read(wav, 4);
        assertThat(format().getFormat().getChannels()).isEqualTo(4);
        assertThat(new float[] {taps[0][RATE], taps[2][RATE], taps[3][RATE]}).containsExactly(3, 1, 0);
        assertThat(render("--note", 96, "--tap", "keys.pitch", "--format", "s16")
                        .err())
                .contains("clipped");
    }

    @Test
    void playsASongWithoutItsDrumsAndSaysSo() throws Exception {
        Outcome outcome =
                render("--midi", Samples.song(folder.resolve("song.mid"))).succeeded();

        assertThat(outcome.err()).contains("drum channel 10");
        assertThat(format().getFrameLength()).isBetween(RATE, 2 * RATE);
        assertThat(firstSecond().amplitude(440)).isCloseTo(0.25, within(0.005));
        assertThat(firstSecond().amplitude(523.25)).isLessThan(1e-4);
    }

    @Test
    void tunesToScalaFiles() throws IOException {
        Path scl = Files.writeString(folder.resolve("just.scl"), "Fifths\n2\n3/2\n2/1\n");
        Path kbm = Files.writeString(folder.resolve("a.kbm"), "0\n0\n127\n60\n60\n200\n0\n");

        render("--note", 61, "--scl", scl, "--kbm", kbm).succeeded();

        assertThat(firstSecond().centsFrom(300)).isCloseTo(0, within(0.1));
    }

    @Test
    void playsAWavOfAnotherRateThroughThePatch() throws Exception {
        render("--rate", 22_050, "--note", 69, "--seconds", 2).succeeded();
        Path input = Files.move(wav, folder.resolve("in.wav"));
        Files.writeString(patch, """
                {"format": 1, "modules": [{"id": "in", "type": "core.audio-in", "inputs": {"gain": 2}}]}""");

        render("--input", input, "--tap", "in.out").succeeded();

        assertThat(format().getFrameLength()).isBetween(2 * RATE, 3 * RATE);
        assertThat(firstSecond().amplitude(440)).isCloseTo(0.5, within(0.005));
    }

    @Test
    void drawsAPlot() throws IOException {
        render("--seconds", 0.2, "--plot", folder.resolve("a.png")).succeeded();

        assertThat(ImageIO.read(folder.resolve("a.png").toFile()).getWidth()).isGreaterThan(1000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --set osc.frq=1         | 1 | Did you mean "freq"?
            --set os.freq=1         | 1 | Did you mean "osc"?
            --set osc.freq=loud     | 1 | "loud" is not a number in Hz, like 440, 1.2k or A4
            --seconds long          | 2 | "long" is not a time
            --rate fast             | 2 | "fast" is not a rate
            --block 1.5             | 2 | "1.5" is not a whole number
            --note H4               | 2 | "H4" is not a note
            --dither --format s24   | 2 | --dither is for --format s16
            --type mp3              | 2 | wav, aiff or flac
            --type flac             | 1 | will not be replaced by a FLAC
            --plot new/             | 2 | names a folder
            --plot a.jpg            | 1 | end the name with .png
            --set osc.wave=sore     | 1 | one of sine
            --tap osc.ot            | 1 | Did you mean "osc.out"?
            --midi none.mid         | 1 | none.mid: there is no such file
            --input none.wav        | 1 | none.wav: there is no such file
            --scl none.scl          | 1 | none.scl: there is no such file
            --plugins none          | 1 | needs a folder
            --set osc               | 2 | ID.INPUT=VALUE
            --tap osc               | 2 | ID.OUTPUT
            --seconds NaN           | 2 | --seconds must be from 0.001
            --rate 0                | 2 | --rate must be from 8000
            --block 0               | 2 | --block
            --threads 0             | 2 | --threads
            --note 128              | 2 | from 0 to 127
            --note 1 --midi a.mid   | 2 | not both
            --kbm a.kbm             | 2 | needs --scl
            --format mp3            | 2 | --format
            --secnds 1              | 2 | --seconds
            """)
    void aBadOptionLeavesTheEarlierFile(String options, int status, String message) throws IOException {
        Files.writeString(wav, "earlier");

        render((Object[]) options.split(" ")).failed(status, message);

        assertThat(wav).hasContent("earlier");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aRenderThatIsStoppedLeavesTheEarlierFileAndNoDraft() throws Exception {
        Files.writeString(wav, "earlier");
        List<String> command = ChildJvm.command(
                List.of(),
                Main.class,
                "render",
                patch,
                "-o",
                wav,
                "--seconds=3600",
                "--rate=8000",
                "--format=s16",
                "--block=1",
                "--set=keys.voices=64");
        Process render = new ProcessBuilder(command).start();
        try {
            Await.until("the draft", () -> folder.toFile().list().length > 2);
        } finally {
            render.destroy();
            render.waitFor();
        }

        assertThat(wav).hasContent("earlier");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void neverWritesOverThePatch() {
        Outcome.of("render", patch, "-o", folder.resolve(".").resolve("sine.isochron"))
                .failed(2, "would replace");
    }

    @Test
    void neverWritesOverAnInputAnOutputOrAFileOfAnotherKind() throws Exception {
        Path scale = Files.writeString(folder.resolve("five.scl"), "Fifths\n2\n3/2\n2/1\n");
        Path song = Samples.song(folder.resolve("song.mid"));
        Path unnamed = folder.resolve("take");

        Outcome.of("render", patch, "--scl", scale, "-o", scale).failed(2, "would replace");
        Outcome.of("render", patch, "-o", song).failed(1, "it is a MIDI file");
        Outcome.of("render", "fm-bell", "-o", patch).failed(1, "it is a patch");
        Outcome.of("map", "nonlinear.circle-map", "-o", song).failed(1, "it is a MIDI file");
        Outcome.of("render", patch, "-o", unnamed, "--plot", folder.resolve("./take"))
                .failed(2, "would replace");
        Outcome.of("render", patch, "-o", folder.resolve("a.mp3")).failed(1, ".wav or .aiff or .flac");

        assertThat(folder.toFile().list()).hasSize(3);
        assertThat(patch).hasContent(Samples.SINE);
    }

    @Test
    void severalNotesAreAChordAndMayHaveNames() throws IOException {
        assertThat(render("--note", "A3", "--note", 69, "--seconds", "3/2")
                        .succeeded()
                        .err())
                .isEmpty();

        assertThat(firstSecond().amplitude(220)).isCloseTo(0.25, within(0.005));
        assertThat(firstSecond().amplitude(440)).isCloseTo(0.25, within(0.005));
        assertThat(render("--note", 1, "--note", 2, "--set", "keys.mode=mono", "--seconds", "10ms")
                        .err())
                .contains("play 1 at once");
    }

    @ParameterizedTest
    @CsvSource({"A4, 440", "1.2k, 1200", "'0,5kHz', 500"})
    void knobsTakeWhatTheEditorsDo(String typed, double hertz) throws IOException {
        render("--set", "osc.freq=" + typed, "--rate", "48k", "--seconds", "1500ms")
                .succeeded();

        assertThat(firstSecond().centsFrom(hertz)).isCloseTo(0, within(0.1));
    }

    @Test
    void ofAnOptionGivenTwiceTheLastWinsWithAWarning() throws Exception {
        Outcome outcome = render("--seconds", 9, "--seconds", 0.1, "--set", "osc.freq=1", "--set", "osc.freq=2");

        assertThat(outcome.succeeded().err()).contains("--seconds 9 is ignored", "--set osc.freq=1 is ignored");
        assertThat(format().getFrameLength()).isEqualTo(RATE / 10);
    }

    @Test
    void theTailWaitsForTheLongestDelay() throws Exception {
        Files.writeString(patch, """
                {"format": 1, "modules": [{"id": "keys", "type": "core.midi-in", "settings": {"voices": 1}},
                  {"id": "echo", "type": "classic.delay", "settings": {"longest": 8}, "inputs": {"time": 7, "feedback": 0.05}}],
                 "cables": [{"from": "keys.gate", "to": "echo.in"}]}""");

        Outcome outcome = render("--midi", Samples.song(folder.resolve("a.mid")), "--tap", "echo.out", "--rate", "8k");

        // Each echo is 26 dB below the last, so the third is the last above -80 dB.
        assertThat(outcome.succeeded().err()).doesNotContain("cut off");
        assertThat(format().getFrameLength() / 8000.0).isBetween(21.5, 23.0);
    }

    @Test
    void ditherKeepsAToneThatIsSmallerThanOneStep() throws IOException {
        double amplitude = 0.4 / 32768;
        Files.writeString(patch, """
                {"format": 1, "modules": [{"id": "osc", "type": "classic.oscillator", "settings": {"wave": "sine"},
                   "inputs": {"freq": 1000}}, {"id": "vca", "type": "classic.vca", "inputs": {"level": 1}}],
                 "cables": [{"from": "osc.out", "to": "vca.in", "gain": %s}]}""".formatted(amplitude));

        render("--tap", "vca.out", "--seconds", 1, "--format", "s16").succeeded();
        assertThat(firstSecond().amplitude(1000)).isZero();

        render("--tap", "vca.out", "--seconds", 1, "--dither").succeeded();
        assertThat(firstSecond().amplitude(1000)).isCloseTo(amplitude, within(amplitude / 20));
        // The hiss, of half a step, puts about 0.007 of a step into one line of this spectrum.
        assertThat(firstSecond().amplitude(3000)).isLessThan(amplitude / 10);
    }

    @ParameterizedTest
    @CsvSource({"wav, a.wav", "flac, a.flac"})
    void aSongGoesThroughAPipeAsItGoesIntoAFile(String type, String name) throws Exception {
        Path song = Samples.song(folder.resolve("song.mid"));
        Process piped = new ProcessBuilder(ChildJvm.command(
                        List.of(), Main.class, "render", patch, "--midi", "-", "-o", "-", "--type", type))
                .redirectInput(song.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        Path copy = Files.write(folder.resolve(name), piped.getInputStream().readAllBytes());
        render("--midi", song).succeeded();

        assertThat(piped.waitFor()).isZero();
        assertThat(Samples.read(copy, 2)).isDeepEqualTo(Samples.read(wav, 2));
    }

    @Test
    void aPatchWithNothingToHearIsRefused() throws IOException {
        Files.writeString(patch, "{\"format\": 1, \"modules\": []}");

        render().failed(1, "sine.isochron", "no core.output");
    }

    private Outcome render(Object... options) {
        return Outcome.of(Stream.concat(Stream.of("render", patch, "-o", wav), Stream.of(options))
                .toArray());
    }

    private AudioFileFormat format() throws Exception {
        return AudioSystem.getAudioFileFormat(wav.toFile());
    }

    private Spectrum firstSecond() throws IOException {
        return Spectrum.of(Measure.slice(Samples.read(wav, 1)[0], RATE, 0.1, 1), RATE);
    }
}
