package isochron.engine.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import isochron.engine.file.PatchFile;
import isochron.engine.midi.Score;
import isochron.engine.patch.About;
import isochron.engine.patch.Patch;
import isochron.engine.render.Render;
import isochron.engine.wav.SampleFormat;
import isochron.engine.wav.WavRecording;
import isochron.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Saves, renders and records where the operating system really refuses. Only the child process sees the fault. */
@EnabledOnOs(OS.LINUX)
class DiskFaultTest {
    private static final String OLD_FILES = "for name in a.isochron a.wav; do printf old > \"$0/$name\"; done";
    private static final String SMALL_DISK = "mount -t tmpfs -o size=128k none \"$0\"";

    @TempDir
    Path folder;

    @Test
    void aFullDiskIsExplainedAndLosesNothing() throws Exception {
        if (succeeds(shell(SMALL_DISK, "unshare", "-rm"))) {
            writeUnder(shell(SMALL_DISK + " && " + OLD_FILES, "unshare", "-rm"), "no space", true);
        } else {
            // Without the right to mount a small disk, a limit on the size of files stops a write in the same way.
            writeUnder(shell(OLD_FILES + " && ulimit -f 128"), "file too large", true);
        }
    }

    @Test
    void aReadOnlyFolderIsExplainedAndLosesNothing() throws Exception {
        // Root may write anywhere, until it gives that right up.
        boolean isRoot = succeeds(shell("test $(id -u) = 0"));
        String[] launcher = isRoot ? new String[] {"setpriv", "--bounding-set=-dac_override"} : new String[0];
        assumeTrue(succeeds(shell("true", launcher)), "root cannot give up its right to write anywhere");
        try {
            writeUnder(shell(OLD_FILES + " && chmod a-w \"$0\"", launcher), "permission denied", false);
        } finally {
            assertThat(folder.toFile().setWritable(true)).isTrue();
        }
    }

    /** A command that runs a script, with the folder as its $0, and then whatever is added to the command. */
    private List<String> shell(String script, String... launcher) {
        List<String> command = new ArrayList<>(List.of("env", "LC_ALL=C"));
        command.addAll(List.of(launcher));
        command.addAll(List.of("sh", "-c", script + " && exec \"$@\"", folder.toString()));
        return command;
    }

    private static boolean succeeds(List<String> command) throws Exception {
        return ChildJvm.run(new ProcessBuilder(command)).status() == 0;
    }

    private void writeUnder(List<String> command, String cause, boolean recordsAtFirst) throws Exception {
        command.addAll(ChildJvm.command(List.of(), Writer.class, folder, cause, recordsAtFirst));
        ChildJvm.Exit exit = ChildJvm.run(new ProcessBuilder(command));
        assertThat(exit.status()).as(exit.output()).isZero();
    }

    static final class Writer {
        public static void main(String[] args) throws Exception {
            Path folder = Path.of(args[0]);
            Path patch = folder.resolve("a.isochron");
            Path wav = folder.resolve("a.wav");
            Patch large = Patch.EMPTY.add("out", "core.output").withAbout(About.NOTHING.withName("x".repeat(500_000)));

            fails(patch, args[1], () -> PatchFile.write(large, patch));
            fails(wav, args[1], () -> Render.of(large).toFile(wav, SampleFormat.F32));
            // The length of a tail is not known ahead, so this one runs out of room on the way.
            fails(wav, args[1], () -> Render.of(large).midi(Score.EMPTY).toFile(wav, SampleFormat.F32));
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
