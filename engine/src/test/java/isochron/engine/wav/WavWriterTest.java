package isochron.engine.wav;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JDK's WAV reader is the independent judge. */
class WavWriterTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "S16, 2, PCM_SIGNED, 0040, 0080, ff7f",
        "S24, 1, PCM_SIGNED, 000040, 000080, ffff7f",
        "S24, 5, PCM_SIGNED, 000040, 000080, ffff7f",
        "F32, 2, PCM_FLOAT, 0000003f, 000080bf, 00004040",
        "F32, 64, PCM_FLOAT, 0000003f, 000080bf, 00004040"
    })
    void storesHalfScaleFullScaleAndBeyond(
            SampleFormat format, int channels, String encoding, String half, String minusOne, String three)
            throws Exception {
        Path file = folder.resolve("a.wav");
        float[][] samples = new float[channels][];
        Arrays.fill(samples, new float[] {0.5f, -1, 3});
        try (WavWriter writer = WavWriter.create(file, 44_100, channels, format, 3)) {
            writer.write(samples, 3);
            writer.commit(3);
        }

        try (AudioInputStream in = AudioSystem.getAudioInputStream(file.toFile())) {
            assertThat(in.getFormat().getEncoding()).hasToString(encoding);
            assertThat(in.getFormat().getSampleRate()).isEqualTo(44_100);
            assertThat(in.getFormat().getChannels()).isEqualTo(channels);
            assertThat(HexFormat.of().formatHex(in.readAllBytes()))
                    .isEqualTo(half.repeat(channels) + minusOne.repeat(channels) + three.repeat(channels));
        }
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(bytes.getInt(4)).isEqualTo(bytes.limit() - 8).isEven();
    }

    @Test
    void becomesRf64PastFourGigabytesWithoutMovingTheSamples() {
        long frames = 1L << 30;
        WavHeader header = WavHeader.forAtMost(frames, 48_000, 2, SampleFormat.S24);
        ByteBuffer large = header.encode(frames);

        assertThat(large.remaining()).isEqualTo(header.encode(0).remaining());
        assertThat(US_ASCII.decode(large.slice(0, 4)).toString()).isEqualTo("RF64");
        assertThat(US_ASCII.decode(large.slice(8, 8)).toString()).isEqualTo("WAVEds64");
        assertThat(large.getInt(4)).isEqualTo(-1);
        assertThat(large.getLong(20)).isEqualTo(large.remaining() - 8 + 6 * frames);
        assertThat(large.getLong(28)).isEqualTo(6 * frames);
        assertThat(large.getLong(36)).isEqualTo(frames);
    }

    @Test
    void refusesMoreChannelsThanWavHoldsBeforeWriting() {
        assertThatThrownBy(() -> WavWriter.create(folder.resolve("a.wav"), 48_000, 20_000, SampleFormat.F32, 1))
                .hasMessageContaining("cannot hold 20000 channels");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void recordingIsPlayableAfterEveryWrite() throws Exception {
        Path file = folder.resolve("take.wav");
        try (WavRecording recording = WavRecording.create(file, 48_000, 1, SampleFormat.S24)) {
            for (int writes = 1; writes <= 3; writes++) {
                recording.write(new float[][] {{0.5f}}, 1);
                try (AudioInputStream in = AudioSystem.getAudioInputStream(file.toFile())) {
                    assertThat(HexFormat.of().formatHex(in.readAllBytes())).isEqualTo("000040".repeat(writes));
                }
            }
        }
    }

    @Test
    void recordingReplacesAnEarlierTakeOnlyWhenItEnds() throws IOException {
        Path file = Files.writeString(folder.resolve("take.wav"), "earlier");
        try (WavRecording recording = WavRecording.create(file, 48_000, 1, SampleFormat.S16)) {
            recording.write(new float[1][100], 100);

            assertThat(file).hasContent("earlier");
            assertThat(folder.resolve("take unfinished 1.wav")).isNotEmptyFile();
        }

        assertThat(folder.toFile().list()).containsExactly("take.wav");
        try (WavReader reader = WavReader.open(file, 48_000, 1)) {
            assertThat(reader.frames()).isEqualTo(100);
        }
    }
}
