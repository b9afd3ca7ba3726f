package isochron.app.editor.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.audio.AudioSettings;
import isochron.engine.file.PatchFile;
import isochron.engine.patch.Patch;
import isochron.testing.ChildJvm;
import isochron.testing.PluginJars;
import isochron.testing.PulseServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the user is told, and can still do, when things round the editor fail. */
class FaultsTest {
    @TempDir
    Path home;

    @Test
    void aModuleThatHangsIsNamedAndTheUserSavesAndQuits() throws Exception {
        String hang = "static int hang() { while (true) { java.util.concurrent.locks.LockSupport.park(); } }";
        Path file = patchWithPlugin("level[i] > 1.5 ? hang() : 0", hang);

        ChildJvm.Exit exit = ChildJvm.run(new ProcessBuilder(ChildJvm.command(List.of(), Hanging.class, home, file)));

        assertThat(exit.status()).as(exit.output()).isZero();
        assertThat(PatchFile.read(file).patch().module("stuck").orElseThrow().inputs())
                .containsEntry("level", 2.0);
    }

    @Test
    @Tag("long")
    void aPatchThatKillsTheProcessDoesNotStopTheNextStart() throws Exception {
        String crash = "static int crash() { Runtime.getRuntime().halt(99); return 0; }";
        Path file = patchWithPlugin("in[i] != 0 ? crash() : 0", crash);
        try (AutosaveFile autosaveFile =
                AutosaveFile.claim(home.resolve("autosave"), "crashed").orElseThrow()) {
            autosaveFile.write(
                    new AutosaveFile.Work(PatchFile.read(file).patch().set("stuck.in", 1), file));
        }

        ChildJvm.Exit exit = ChildJvm.run(new ProcessBuilder(ChildJvm.command(List.of(), Recovering.class, home)));

        assertThat(exit.output()).contains("started and playing");
        assertThat(exit.status()).as("the crash, once it is asked for").isEqualTo(99);
        try (SessionFixture next = new SessionFixture(home, null)) {
            assertThat(next.questions.getLast().text()).contains(file.toString());
        }
    }

    @Test
    void theSoundServerGoingAndReturningIsSaid() throws Exception {
        try (PulseServer server = new PulseServer(home)) {
            server.start();
            Process child = server.java(List.of("-XX:TieredStopAtLevel=1"), Listening.class, home.toString());
            BufferedReader said = child.inputReader(UTF_8);
            assertThat(said.readLine()).isEqualTo("sounding");

            server.kill();
            assertThat(said.readLine()).startsWith("No sound");
            server.start();

            assertThat(said.readLine()).startsWith("The sound is back");
        }
    }

    private Path patchWithPlugin(String sample, String members) throws IOException {
        PluginJars.named("acme", "1")
                .compile(PluginJars.moduleSource("acme.sample", sample, members))
                .service("acme.Sample")
                .writeTo(home.resolve("plugins/acme.jar"));
        Path file = home.resolve("patch.isochron");
        PatchFile.write(
                Patch.EMPTY
                        .add("stuck", "acme.sample")
                        .add("out", "core.output")
                        .connect("stuck.out", "out.left"),
                file);
        return file;
    }

    static final class Hanging {
        public static void main(String[] args) {
            SessionFixture user = new SessionFixture(Path.of(args[0]), args[1]);
            user.session.editor().edit("Turn", patch -> patch.set("stuck.level", 2));
            assertThat(user.awaitMessage("hung")).contains("\"stuck\"");
            user.session.quit(user::close);
            user.answer("Save");
        }
    }

    static final class Recovering {
        public static void main(String[] args) {
            SessionFixture user = new SessionFixture(Path.of(args[0]), "fm-bell");
            user.session.player().noteOn(60, 100);
            user.until(
                    "it plays",
                    () -> !user.session.player().synth().circuit().units().isEmpty());
            System.out.println("started and playing");
            user.answer("Recover");
            user.until("it crashes", () -> false);
        }
    }

    static final class Listening {
        public static void main(String[] args) {
            try (SessionFixture user = new SessionFixture(Path.of(args[0]), "fm-bell", AudioSettings.DEFAULT)) {
                user.until("it sounds", () -> user.session.player().status().isSounding());
                System.out.println("sounding");
                System.out.println(user.awaitMessage("No sound"));
                System.out.println(user.awaitMessage("The sound is back"));
            }
        }
    }
}
