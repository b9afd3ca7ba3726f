package isochron.engine.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import isochron.engine.file.PatchFile;
import isochron.engine.midi.Score;
import isochron.engine.patch.About;
import isochron.engine.patch.Patch;
import isochron.engine.render.Render;
import isochron.engine.wav.SampleFormat;
import isochron.engine.wav.WavRecording;
import isochron.testing.BadDisk;
import isochron.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Saves, renders and records where the operating system really refuses. Only the child process sees the fault. */
@EnabledOnOs(OS.LINUX)
class DiskFaultTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeOldFiles() throws IOException {
        Files.writeString(folder.resolve("a.isochron"), "old");
        Files.writeString(folder.resolve("a.wav"), "old");
    }

    @Test
    void aFullDiskIsExplainedAndLosesNothing() throws Exception {
        ChildJvm.Exit exit = BadDisk.small(folder).run(Writer.class, true);

        assertThat(exit.status()).as(exit.output()).isZero();
    }

    @Test
    void aReadOnlyFolderIsExplainedAndLosesNothing() throws Exception {
        ChildJvm.Exit exit = BadDisk.readOnly(folder).run(Writer.class, false);

        assertThat(exit.status()).as(exit.output()).isZero();
    }

    /** Its last argument says whether a recording can start. */
    static final class Writer {
        public static void main(String[] args) throws Exception {
            Path folder = Path.of(args[0]);
            Path patch = folder.resolve("a.isochron");
            Path wav = folder.resolve("a.wav");
            Patch large = Patch.EMPTY.add("out", "core.output").withAbout(About.NOTHING.withName("x".repeat(500_000)));

            fails(patch, args[1], () -> PatchFile.write(large, patch));
            fails(wav, args[1], () -> Render.of(large).toFile(wav, SampleFormat.F32));
            // The length of a tail is not known ahead, so this one runs out of room on the way.
            Render endless = Render.of(large.add("keys", "core.midi-in"))
                    .tap("keys.velocity")
                    .midi(Score.builder().note(0, 0.001, 60, 100).build());
            fails(wav, args[1], () -> endless.toFile(wav, SampleFormat.F32));
            assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.isochron", "a.wav");

            fails(wav, args[1], () -> recordTenSeconds(wav));
            if (Boolean.parseBoolean(args[2])) {
                try (AudioInputStream in = AudioSystem.getAudioInputStream(
                        folder.resolve("a unfinished 1.wav").toFile())) {
                    assertThat(in.getFrameLength()).isGreaterThan(10_000);
                    assertThat(in.readAllBytes()).hasSize(2 * (int) in.getFrameLength());
                }
            }
        }

        private static void recordTenSeconds(Path wav) throws IOException {
            try (WavRecording recording = WavRecording.create(wav, 48_000, 1, SampleFormat.S16)) {
                for (int write = 0; write < 100; write++) {
                    recording.write(new float[1][4800], 4800);
                }
            }
        }

        private static void fails(Path file, String cause, ThrowingCallable write) throws IOException {
            assertThatIOException().isThrownBy(write).withMessageStartingWith(file + ": cannot be written: " + cause);
            assertThat(Files.readString(file)).isEqualTo("old");
        }
    }
}
