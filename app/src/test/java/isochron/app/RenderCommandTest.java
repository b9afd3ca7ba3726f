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
            --set osc.freq=1,5      | 1 | "1,5" is not a number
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
