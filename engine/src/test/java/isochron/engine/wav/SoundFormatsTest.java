package isochron.engine.wav;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.abort;

import isochron.engine.io.FileType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SoX, the reference FLAC decoder and LAME are the independent judges. */
class SoundFormatsTest {
    private static final int RATE = 44_100;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "a.flac, S16, 2, 44100, 600000",
        "a.flac, S24, 2, 768000, 20001",
        "a.flac, S24, 8, 12345, 4097",
        "a.flac, S24, 1, 48000, 3",
        "a.aiff, S16, 2, 44100, 20001",
        "a.aiff, S24, 1, 12345, 20001",
        "a.aifc, F32, 3, 96000, 100"
    })
    void othersReadTheSamplesThatWentIn(String name, SampleFormat format, int channels, int rate, int frames)
            throws Exception {
        float[][] samples = mixedMaterial(channels, frames, format == SampleFormat.S16 ? 0x1p15f : 0x1p23f);
        write(name, samples, rate, format);

        run(name.endsWith("flac") ? "flac -d -w --channel-map=none a.flac -o back.wav" : "sox " + name + " back.wav");

        assertThat(Arrays.deepEquals(read("back.wav", rate, channels), samples)).isTrue();
        if (channels <= 2 || !name.endsWith("flac")) {
            assertThat(Arrays.deepEquals(read(name, rate, channels), samples)).isTrue();
        }
    }

    @Test
    void flacCompresses() throws IOException {
        float[][] tone = {tone(RATE), tone(RATE)};

        assertThat(Files.size(write("a.flac", tone, RATE, SampleFormat.S16)))
                .isLessThan(Files.size(write("a.wav", tone, RATE, SampleFormat.S16)) / 4);
    }

    @ParameterizedTest
    @CsvSource({
        "sox a.wav b.aiff, b.aiff, 44100, 0",
        "sox a.wav -e float b.aifc, b.aifc, 44100, 0",
        "sox -D a.wav -b 8 b.aiff, b.aiff, 44100, 0.005",
        "sox a.wav -b 24 b.flac, b.flac, 44100, 0",
        "sox -D a.wav -b 8 b.flac, b.flac, 44100, 0.005",
        "sox a.wav b.ogg, b.ogg, 200000, 0.02",
        "sox a.wav b.ogg, b.ogg, 3000, 0.02",
        "sox a.wav -c 2 -t ogg misnamed.wav, misnamed.wav, 44100, 0.02",
        "lame a.wav b.mp3, b.mp3, 44100, 0.03",
        "lame -V2 --add-id3v2 --tt title a.wav b.mp3, b.mp3, 3000, 0.03"
    })
    void readsWhatOthersWroteInTimeAndAtItsLength(String command, String name, int frames, double rmsError)
            throws Exception {
        write("a.wav", new float[][] {tone(frames)}, RATE, SampleFormat.S16);
        float[] original = read("a.wav", RATE, 1)[0];
        run(command);

        float[] decoded = read(name, RATE, 1)[0];

        assertThat(decoded.length).isEqualTo(frames);
        double squares = 0;
        for (int i = 0; i < frames; i++) {
            squares += Math.pow(decoded[i] - original[i], 2);
        }
        assertThat(Math.sqrt(squares / frames)).isLessThanOrEqualTo(rmsError);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sox a.wav b.aiff", "sox a.wav b.flac", "sox a.wav b.ogg", "lame a.wav b.mp3"})
    void aFileCutShortSaysSoAndADamagedOneIsRefusedOrPlayed(String command) throws Exception {
        write("a.wav", mixedMaterial(1, 2 * RATE, 0x1p15f), RATE, SampleFormat.S16);
        run(command);
        Path file = folder.resolve(command.substring(command.lastIndexOf(' ') + 1));
        byte[] whole = Files.readAllBytes(file);

        Files.write(file, Arrays.copyOf(whole, whole.length * 3 / 4));
        try (SoundReader reader = SoundReader.open(file, RATE, 1)) {
            assertThat(reader.warnings()).singleElement().asString().contains("cut short");
        }
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            byte[] damaged = Arrays.copyOf(whole, trial < 10 ? 5 * trial : 6000);
            for (int i = 0; i < 2 && trial >= 10; i++) {
                damaged[random.nextInt(i == 0 ? 100 : damaged.length)] = (byte) random.nextInt();
            }
            WavFuzzTest.fuzzerTestOneInput(damaged);
        }
    }

    @Test
    void aRecordingIsWhatItsNameSays() throws Exception {
        float[][] samples = mixedMaterial(2, 5000, 0x1p23f);
        try (WavRecording recording = WavRecording.create(folder.resolve("a.flac"), RATE, 2, SampleFormat.S24)) {
            recording.write(samples, 5000);
            run("flac -t -w a.flac");
        }

        run("flac -t -w a.flac");
        assertThat(read("a.flac", RATE, 2)).isDeepEqualTo(samples);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void whatAFormatCannotDoIsRefusedWithTheReason() {
        assertThatIOException()
                .isThrownBy(
                        () -> SoundWriter.create(Path.of("/dev/null"), FileType.AIFF, RATE, 2, SampleFormat.S16, 0, 9))
                .withMessageContaining("starts with its length");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> write("a.flac", new float[9][1], RATE, SampleFormat.S16))
                .withMessageContaining("8 channels");
        assertThat(folder).isEmptyDirectory();
    }

    /** Silence, a tone, noise of full scale, and lone peaks, in turn. */
    private static float[][] mixedMaterial(int channels, int frames, float fullScale) {
        Random random = new Random(1);
        float[][] samples = new float[channels][frames];
        for (int channel = 0; channel < channels; channel++) {
            for (int i = 0; i < frames; i++) {
                double value =
                        switch ((i / 4096 + 1) % 4) {
                            case 0 -> 0;
                            case 1 -> 0.9 * Math.sin(0.05 * i) + 0.001 * channel * random.nextDouble();
                            case 2 -> 1.999 * random.nextDouble() - 1;
                            default -> i % 4096 == 7 ? -1 : 0;
                        };
                samples[channel][i] = Math.round(value * fullScale) / fullScale;
            }
        }
        return samples;
    }

    private static float[] tone(int frames) {
        float[] tone = new float[frames];
        for (int i = 0; i < frames; i++) {
            tone[i] = (float) (0.5 * Math.sin(2 * Math.PI * 1000 * i / RATE));
        }
        return tone;
    }

    private Path write(String name, float[][] samples, int rate, SampleFormat format) throws IOException {
        Path file = folder.resolve(name);
        int frames = samples[0].length;
        try (SoundWriter writer = SoundWriter.create(
                file, FileType.ofName(file).orElseThrow(), rate, samples.length, format, 0, frames)) {
            writer.write(samples, frames);
            writer.commit();
        }
        return file;
    }

    private float[][] read(String name, int rate, int channels) throws IOException {
        try (SoundReader reader = SoundReader.open(folder.resolve(name), rate, channels)) {
            float[][] samples = new float[channels][(int) reader.frames()];
            reader.read(samples, samples[0].length);
            assertThat(reader.warnings()).noneMatch(warning -> warning.contains("cut short"));
            return samples;
        }
    }

    private void run(String command) throws InterruptedException {
        try {
            Process tool = new ProcessBuilder(command.split(" "))
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            byte[] said = tool.getInputStream().readAllBytes();
            assertThat(tool.waitFor()).as(new String(said, UTF_8)).isZero();
        } catch (IOException missing) {
            abort(command + " cannot be run: " + missing.getMessage());
        }
    }
}
