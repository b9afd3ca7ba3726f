package isochron.engine.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputGuardTest {
    private static final List<FileType> SOUNDS = List.of(FileType.WAV, FileType.AIFF, FileType.FLAC);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.wav        |              | WAV
            A.FLAC       |              | FLAC
            a.mp3.aif    |              | AIFF
            take         |              | WAV
            mu0.5        |              | WAV
            tmp.Xk3jd8Qp | ''           | WAV
            take         | RIFF1234WAVE | WAV
            a.flac       | RIFF1234WAVE | FLAC
            a.wav        | RIF          | WAV
            """)
    void theNameChoosesTheType(String name, String content, FileType type) throws IOException {
        assertThat(OutputGuard.check(file(name, content), SOUNDS)).isEqualTo(type);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.mp3      |                 | a .mp3 file cannot be written here; end the name with .wav or .aiff or .flac
            a.M4A      |                 | a .m4a file cannot
            new.mid    |                 | a .mid file cannot
            song.mid   | MThd            | it is a MIDI file, and will not be replaced by a WAV file
            song.wav   | RIFF1234RMID    | it is a MIDI file
            a.wav      | {"format": 1}   | it is a patch
            a.flac     | ! five.scl      | it is a Scala file, and will not be replaced by a FLAC file
            five.scl   | Five notes      | a file of another kind
            Makefile   | all:            | a file of another kind
            none/a.wav |                 | its folder does not exist
            .          |                 | it is a folder
            """)
    void refusesWhatWouldLoseAFileOrMisnameOne(String name, String content, String message) throws IOException {
        Path file = file(name, content);
        assertThatIOException()
                .isThrownBy(() -> OutputGuard.check(file, SOUNDS))
                .withMessageContaining(message);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void seesThroughLinks() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("a.wav"), file("five.scl", "Five notes"));
        assertThatIOException().isThrownBy(() -> OutputGuard.check(link, SOUNDS));

        Path sameFolder = Files.createSymbolicLink(folder.resolve("here"), folder);
        assertThat(OutputGuard.isSameFile(sameFolder.resolve("./new"), folder.resolve("new")))
                .isTrue();
        assertThat(OutputGuard.isSameFile(sameFolder.resolve("other"), folder.resolve("new")))
                .isFalse();
    }

    private Path file(String name, String content) throws IOException {
        Path file = folder.resolve(name);
        return content == null ? file : Files.writeString(file, content, ISO_8859_1);
    }
}
