package isochron.app.editor.session;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.window.Patches;
import isochron.engine.file.PatchFile;
import isochron.engine.patch.About;
import isochron.engine.patch.Patch;
import isochron.engine.wav.WavReader;
import isochron.testing.BadDisk;
import isochron.testing.ChildJvm;
import isochron.testing.Measure;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** An editor whose patch, recordings and own folders are all on a disk that really refuses them. */
@EnabledOnOs(OS.LINUX)
class BadDiskTest {
    private static final String PATCH = "patch.isochron";
    private static final String WAV = "take.wav";
    private static final String SONG = "song.mid";

    @TempDir
    Path disk;

    @TempDir
    Path elsewhere;

    @BeforeEach
    void writeOldFiles() throws Exception {
        PatchFile.write(Patches.SINE, disk.resolve(PATCH));
        Files.writeString(disk.resolve(WAV), "old");
        Patches.writeSong(disk.resolve(SONG), 69, 1);
    }

    @Test
    void aFullDiskIsSaidOnRecordingExportAndSavingAndNothingIsLost() throws Exception {
        ChildJvm.Exit exit = BadDisk.small(disk).run(OnAFullDisk.class, elsewhere);

        assertThat(exit.status()).as(exit.output()).isZero();
    }

    @Test
    void aReadOnlyFolderIsSaidOnRecordingExportAndSavingAndNothingIsLost() throws Exception {
        ChildJvm.Exit exit = BadDisk.readOnly(disk).run(InAReadOnlyFolder.class, elsewhere);

        assertThat(exit.status()).as(exit.output()).isZero();
    }

    static final class OnAFullDisk {
        public static void main(String[] args) throws IOException {
            Attempts user = Attempts.of(args);
            user.record("The recording has ended early");

            File[] takes = user.fixture
                    .session
                    .patchFolder()
                    .resolveSibling("recordings")
                    .toFile()
                    .listFiles();
            assertThat(takes).hasSize(1);
            try (WavReader rescued = WavReader.open(takes[0].toPath(), 48_000, 1)) {
                float[][] sound = new float[1][(int) rescued.frames()];
                rescued.read(sound, sound[0].length);
                assertThat(rescued.warnings()).noneMatch(warning -> warning.contains("cut short"));
                assertThat(Measure.peak(sound[0])).as("what was recorded").isGreaterThan(0.01);
            }
            user.export();
            user.save();
        }
    }

    static final class InAReadOnlyFolder {
        public static void main(String[] args) throws IOException {
            Attempts user = Attempts.of(args);
            user.record("Nothing is being recorded");
            user.export();
            user.save();
        }
    }

    private record Attempts(SessionFixture fixture, Path disk, String cause, Path elsewhere) {
        static Attempts of(String[] args) {
            Path disk = Path.of(args[0]);
            SessionFixture fixture =
                    new SessionFixture(disk, disk.resolve(PATCH).toString());
            fixture.until("it plays", () -> {
                fixture.session.player().noteOn(69, 100);
                return fixture.session.player().meters().leftPeak() > 0.01;
            });
            return new Attempts(fixture, disk, args[1], Path.of(args[2]));
        }

        void record(String outcome) {
            fixture.session.recorder().toggle();

            assertThat(fixture.awaitMessage(outcome)).contains("recordings", cause);
            assertThat(fixture.session.recorder().recording()).isEmpty();
        }

        void export() {
            fixture.picks.addAll(List.of(disk.resolve(SONG), disk.resolve(WAV)));
            fixture.session.transport().startExport();

            assertThat(fixture.awaitMessage("Nothing was exported")).contains(WAV, cause);
            assertThat(fixture.session.transport().export()).isEmpty();
            assertThat(disk.resolve(WAV)).hasContent("old");
        }

        /** Saves on the way out, which must then not be taken, and at last to another disk. */
        void save() throws IOException {
            fixture.session
                    .editor()
                    .edit("Describe", patch -> patch.withAbout(new About("", "", "x".repeat(500_000), List.of())));
            fixture.session.rescue();
            assertThat(fixture.awaitMessage("Autosave is not working")).contains(cause);
            fixture.turnVolume(0.5);
            Patch work = fixture.patch();

            fixture.session.quit(() -> System.exit(1));
            fixture.answer("Save");

            assertThat(fixture.awaitMessage("not saved, and is still open")).contains(PATCH, cause);
            assertThat(PatchFile.read(disk.resolve(PATCH)).patch()).isEqualTo(Patches.SINE);
            assertThat(disk.toFile().list()).as("drafts").noneMatch(name -> name.endsWith(".tmp"));
            assertThat(fixture.document.isModified()).isTrue();

            // Small enough for the limit on files that may stand in for a full disk.
            fixture.session.editor().edit("Shorten", patch -> patch.withAbout(About.NOTHING));
            fixture.picks.add(elsewhere.resolve(PATCH));
            fixture.document.saveAs();
            assertThat(PatchFile.read(elsewhere.resolve(PATCH)).patch().modules())
                    .isEqualTo(work.modules());
        }
    }
}
