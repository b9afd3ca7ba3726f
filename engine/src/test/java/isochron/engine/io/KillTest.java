package isochron.engine.io;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.wav.SampleFormat;
import isochron.engine.wav.WavRecording;
import isochron.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code kill -9}, at random moments of a process that does nothing but write. */
class KillTest {
    @TempDir
    Path folder;

    private final Random random = new Random(1);

    @Test
    @Tag("long")
    void aFileBeingSavedIsAlwaysTheOldOrTheNew() throws Exception {
        Path file = folder.resolve("song.isochron");
        for (int kill = 0; kill < 100; kill++) {
            killWhileWriting(Saver.class, file);

            byte[] content = Files.readAllBytes(file);
            assertThat(Arrays.equals(content, Saver.version(0)) || Arrays.equals(content, Saver.version(1)))
                    .as("whole after kill %d", kill)
                    .isTrue();
        }
        assertThat(folder.toFile().list())
                .as("drafts, which show that kills came in the middle of a save")
                .hasSizeGreaterThan(1);
    }

    @Test
    void aRecordingIsPlayable() throws Exception {
        for (int kill = 0; kill < 5; kill++) {
            Path file = folder.resolve(kill + ".wav");
            killWhileWriting(Recorder.class, file);

            try (AudioInputStream in = AudioSystem.getAudioInputStream(file.toFile())) {
                assertThat(in.getFrameLength()).isPositive();
                assertThat(HexFormat.of().formatHex(in.readAllBytes()))
                        .isEqualTo("000040".repeat((int) in.getFrameLength()));
            }
        }
    }

    private void killWhileWriting(Class<?> writer, Path file) throws IOException, InterruptedException {
        Process child = new ProcessBuilder(ChildJvm.command(List.of(), writer, file)).start();
        try {
            assertThat(child.getInputStream().read()).as("the first write").isNotNegative();
            Thread.sleep(random.nextInt(12));
        } finally {
            child.destroyForcibly().waitFor();
        }
    }

    static final class Saver {
        static byte[] version(int number) {
            byte[] content = new byte[200_000 + 100_000 * number];
            Arrays.fill(content, (byte) ('a' + number));
            return content;
        }

        public static void main(String[] args) throws IOException {
            byte[][] versions = {version(0), version(1)};
            for (int save = 0; save < 10_000; save++) {
                AtomicFile.write(Path.of(args[0]), versions[save % 2]);
                System.out.println();
            }
        }
    }

    static final class Recorder {
        public static void main(String[] args) throws IOException {
            try (WavRecording recording = WavRecording.create(Path.of(args[0]), 48_000, 1, SampleFormat.S24)) {
                for (int write = 0; write < 1_000_000; write++) {
                    recording.write(new float[][] {{0.5f, 0.5f, 0.5f}}, 3);
                    System.out.println();
                }
            }
        }
    }
}
