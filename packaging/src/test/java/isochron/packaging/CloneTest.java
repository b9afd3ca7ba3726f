package isochron.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import isochron.testing.Fixtures;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it drives a POSIX shell")
@Tag("long")
class CloneTest {
    @Test
    void aCloneBuildsOnFirstUseAndAfterAChangeAndOnlyThen(@TempDir Path scratch) throws Exception {
        assumeTrue(Files.exists(Fixtures.checkout().resolve(".git")), "the checkout is not a git repository");
        Shell shell = new Shell(scratch);
        shell.run("git clone --quiet 'file://" + Fixtures.checkout() + "' 'my clone'; mkdir elsewhere");
        String launch = "cd elsewhere; '../my clone/isochron' ";

        assertThat(shell.run(launch + "render fm-bell --seconds 1 -o bell.wav").err())
                .contains("building");
        assertThat(scratch.resolve("elsewhere/bell.wav")).isNotEmptyFile();

        Shell.Result unknown = shell.attempt(launch + "check my-bell");
        assertThat(unknown.status()).isEqualTo(1);
        assertThat(unknown.err()).doesNotContain("building");

        shell.run("cp 'my clone/patches/fm-bell.isochron' 'my clone/patches/my-bell.isochron'");
        assertThat(shell.run(launch + "check my-bell").err()).contains("building");
    }
}
