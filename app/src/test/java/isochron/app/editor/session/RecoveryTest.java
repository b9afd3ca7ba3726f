package isochron.app.editor.session;

import static isochron.app.editor.session.SessionFixture.volumeOf;
import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.session.AutosaveFile.Work;
import isochron.app.editor.window.Patches;
import isochron.engine.file.PatchFile;
import isochron.engine.patch.About;
import isochron.engine.patch.Patch;
import isochron.testing.ChildJvm;
import isochron.testing.PluginJars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class RecoveryTest {
    private static final String OTHER_PATCH = "fm-bell";

    @TempDir
    Path home;

    private Path file;
    private Path autosaves;

    @BeforeEach
    void writeAFile() throws IOException {
        file = home.resolve("a 100% #1 song.isochron");
        autosaves = home.resolve("autosave");
        PatchFile.write(Patches.SINE, file);
    }

    @Test
    void recoveredWorkIsSavedToItsOwnFileAndNotToTheOneThatWasOpen() throws IOException {
        Path other = Files.copy(file, home.resolve("other.isochron"));
        crashWithVolume(0.5);
        assertThat(PatchFile.read(file).patch()).as("the user's file").isEqualTo(Patches.SINE);

        try (SessionFixture next = new SessionFixture(home, other.toString())) {
            assertThat(next.questions.getLast().text()).contains(file.toString());
            assertThat(volumeOf(next.patch())).as("before the user agrees").isNull();
            next.answer("Recover");
            assertThat(next.document.isModified()).isTrue();
            next.document.save();
        }

        assertThat(volumeOf(PatchFile.read(file).patch())).isEqualTo(0.5);
        assertThat(PatchFile.read(other).patch()).isEqualTo(Patches.SINE);
        assertThat(autosaves).isEmptyDirectory();
    }

    @Test
    void workSurvivesBeingPutOffAndASecondCrashUntilItIsDiscarded() {
        crashWithVolume(0.5);

        for (String answer : List.of("Not now", "Recover", "Discard")) {
            try (SessionFixture next = new SessionFixture(home, OTHER_PATCH)) {
                next.answer(answer);
                assertThat(next.questions).isEmpty();
            }
        }

        assertThat(autosaves).isEmptyDirectory();
    }

    @Test
    void workThatWasGivenUpOnQuittingIsNotOffered() {
        try (SessionFixture user = new SessionFixture(home, file.toString())) {
            user.turnVolume(0.5);
            user.session.rescue();
            user.session.quit(user::close);
            user.answer("Don't save");
        }

        assertThat(autosaves).isEmptyDirectory();
    }

    @Test
    void twoEditorsOnOneFileKeepAnAutosaveEachAndOfferNeither() {
        try (SessionFixture first = new SessionFixture(home, file.toString())) {
            first.turnVolume(0.25);
            first.session.rescue();
            try (SessionFixture second = new SessionFixture(home, file.toString())) {
                assertThat(second.questions).isEmpty();
                second.turnVolume(0.75);
            }
        }

        try (SessionFixture one = new SessionFixture(home, OTHER_PATCH)) {
            one.answer("Recover");
            try (SessionFixture another = new SessionFixture(home, OTHER_PATCH)) {
                another.answer("Recover");
                assertThat(List.of(volumeOf(one.patch()), volumeOf(another.patch())))
                        .containsExactlyInAnyOrder(0.25, 0.75);
            }
        }
    }

    @Test
    void aFileThatChangedAfterTheCrashIsNotReplacedUnasked() throws IOException {
        crashWithVolume(0.5);
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().plusSeconds(60)));

        try (SessionFixture next = new SessionFixture(home, OTHER_PATCH)) {
            assertThat(next.questions.getLast().text()).contains("has changed since");
            next.answer("Recover");
            next.document.save();
            next.answer("Cancel");
        }

        assertThat(PatchFile.read(file).patch()).isEqualTo(Patches.SINE);
    }

    @Test
    void aDamagedAutosaveIsSetAside() throws IOException {
        Files.writeString(Files.createDirectories(autosaves).resolve("old.isochron"), "{\"format\": 1, \"modu");

        try (SessionFixture user = new SessionFixture(home, OTHER_PATCH)) {
            assertThat(user.awaitMessage("set aside")).contains("old.isochron");
            assertThat(user.questions).isEmpty();
            assertThat(user.patch().modules()).isNotEmpty();
        }

        assertThat(autosaves.toFile().list()).containsExactly("old.isochron.damaged");
    }

    @Test
    void anAutosaveThatCannotBeWrittenIsSaid() throws IOException {
        Files.writeString(autosaves, "a file, where the folder should be");

        try (SessionFixture user = new SessionFixture(home, file.toString())) {
            user.turnVolume(0.5);

            assertThat(user.awaitMessage("Autosave is not working")).contains("is in the way");
        }
    }

    @Test
    void anAutosaveIsWholeAndTiedToItsFileWheneverTheProcessIsKilled() throws Exception {
        Random random = new Random(1);
        for (int kill = 0; kill < 100; kill++) {
            Process child = new ProcessBuilder(ChildJvm.command(List.of(), Autosaver.class, autosaves)).start();
            try {
                assertThat(child.getInputStream().read()).as("the first write").isNotNegative();
                assertThat(AutosaveFile.claim(autosaves, "child"))
                        .as("while it lives")
                        .isEmpty();
                Thread.sleep(random.nextInt(12));
            } finally {
                child.destroyForcibly().waitFor();
            }

            try (AutosaveFile autosaveFile =
                    AutosaveFile.claim(autosaves, "child").orElseThrow()) {
                assertThat(autosaveFile.read()).isIn(Autosaver.version("a"), Autosaver.version("b"));
            }
        }
    }

    @Test
    void recoveredWorkIsBroughtUpToDateWithAPluginThatHasChangedSince() throws IOException {
        String source = PluginJars.moduleSource("acme.gain", "0", "").replace("startingAt(1)", "formerly(\"amount\")");
        PluginJars.named("acme", "2").compile(source).service("acme.Sample").writeTo(home.resolve("plugins/acme.jar"));
        try (AutosaveFile autosaveFile = AutosaveFile.claim(autosaves, "old").orElseThrow()) {
            autosaveFile.write(new Work(Patch.EMPTY.add("gain", "acme.gain").set("gain.amount", 2), null));
        }

        try (SessionFixture next = new SessionFixture(home, OTHER_PATCH)) {
            next.answer("Recover");

            assertThat(next.patch().module("gain").orElseThrow().inputs()).containsOnlyKeys("level");
        }
    }

    private void crashWithVolume(double volume) {
        try (SessionFixture user = new SessionFixture(home, file.toString())) {
            user.turnVolume(volume);
        }
    }

    static final class Autosaver {
        static Work version(String name) {
            return new Work(
                    Patch.EMPTY.withAbout(About.NOTHING.withName(name.repeat(10_000))),
                    Path.of(name).toAbsolutePath());
        }

        public static void main(String[] args) throws IOException {
            try (AutosaveFile autosaveFile =
                    AutosaveFile.claim(Path.of(args[0]), "child").orElseThrow()) {
                for (int save = 0; save < 100_000; save++) {
                    autosaveFile.write(version(save % 2 == 0 ? "a" : "b"));
                    System.out.println();
                }
            }
        }
    }
}
