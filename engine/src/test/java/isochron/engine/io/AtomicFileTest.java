package isochron.engine.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void withoutACommitNothingChanges() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "old");
        try (AtomicFile replacement = AtomicFile.replacing(file)) {
            replacement.append(ByteBuffer.allocate(10));
        }

        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkStaysALinkAndAPrivateFileStaysPrivate() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);

        AtomicFile.write(link, "new");

        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void abandonedDraftsGoButThoseOfARunningRenderStay() throws IOException {
        Files.setLastModifiedTime(Files.createFile(folder.resolve(".isochron-1.tmp")), FileTime.fromMillis(0));
        Files.createFile(folder.resolve(".isochron-2.tmp"));

        AtomicFile.write(folder.resolve("a"), "new");

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", ".isochron-2.tmp");
    }

    @Test
    void aFailureNamesTheUsersFileAndNotTheDraft() {
        Path lost = folder.resolve("missing").resolve("a");

        assertThatIOException()
                .isThrownBy(() -> AtomicFile.write(lost, ""))
                .withMessage(lost + ": cannot be written: its folder does not exist");
        assertThatIOException()
                .isThrownBy(() -> AtomicFile.write(folder, ""))
                .withMessage(folder + ": cannot be written: it is a folder, not a file");
    }

    @Test
    void aFinishedFileThatCannotTakeItsNameIsKeptBesideIt(@TempDir Path place) throws IOException {
        Path file = place.resolve("take.wav");
        try (AtomicFile replacement = AtomicFile.replacing(file)) {
            replacement.append(ByteBuffer.wrap(new byte[] {1, 2, 3}));
            Files.createDirectories(
                    file.resolve("in the way")); // As a program that opens the file meanwhile is on Windows.

            assertThatIOException().isThrownBy(replacement::commit).withMessageContaining("saved as \"take (2).wav\"");
        }
        assertThat(place.resolve("take (2).wav")).hasBinaryContent(new byte[] {1, 2, 3});
    }
}
