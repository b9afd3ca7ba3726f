package isochron.app.editor.session;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.patch.Patch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Library patches are left, and takes are begun, without a question and without a loss. */
class TryingPatchesTest {
    @TempDir
    Path home;

    @Test
    void turnedKnobsOutlastAnotherPatchAndAQuitUntilTheyAreUndone() {
        Patch library;
        try (SessionFixture user = new SessionFixture(home, "fm-bell")) {
            library = user.patch();
            turn(user, 0.05);
            user.document.openLibrary("fm-bass");
            assertThat(user.document.libraryName()).isEqualTo("fm-bass");
            turn(user, 0.06);
            AtomicBoolean hasLeft = new AtomicBoolean();
            user.session.quit(() -> hasLeft.set(true));
            assertThat(hasLeft).isTrue();
        }
        try (SessionFixture user = new SessionFixture(home, "fm-bass")) {
            assertThat(SessionFixture.volumeOf(user.patch())).isEqualTo(0.06);
            user.document.openLibrary("fm-bell");
            assertThat(SessionFixture.volumeOf(user.patch())).isEqualTo(0.05);

            user.session.editor().undo();
            user.document.openLibrary("fm-bass");
            user.document.openLibrary("fm-bell");
            assertThat(user.patch()).isEqualTo(library);
            assertThat(user.questions).isEmpty();
        }
    }

    @Test
    void knobsThatCannotBeKeptAreAskedAbout() throws IOException {
        try (SessionFixture user = new SessionFixture(home, "fm-bell")) {
            Path blocked = user.session.patchFolder().resolveSibling("turned");
            Files.createDirectories(blocked.getParent());
            Files.writeString(blocked, "a file in the folder's place");
            turn(user, 0.05);
            user.document.openLibrary("fm-bass");

            user.answer("Cancel");
            assertThat(SessionFixture.volumeOf(user.patch())).isEqualTo(0.05);
        }
    }

    @Test
    void aTakeIsNamedAfterwardsAndKeptIfItIsNot() throws IOException {
        try (SessionFixture user = new SessionFixture(home, "fm-bell")) {
            Recorder recorder = user.session.recorder();
            recorder.toggle();
            Path unnamed = recorder.recording().orElseThrow().file();
            recorder.toggle();
            assertThat(user.awaitMessage("Recorded")).contains(unnamed.toString());

            user.picks.add(home.resolve("take"));
            recorder.toggle();
            assertThat(user.picks).as("nothing is asked before the take").hasSize(1);
            recorder.toggle();

            assertThat(home.resolve("take.wav")).isNotEmptyFile();
            try (Stream<Path> kept = Files.list(unnamed.getParent())) {
                assertThat(kept).containsExactly(unnamed);
            }
        }
    }

    private static void turn(SessionFixture user, double volume) {
        user.session.editor().edit("Turn", patch -> patch.set("out.volume", volume));
    }
}
