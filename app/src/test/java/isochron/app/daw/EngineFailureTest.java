package isochron.app.daw;

import static isochron.app.daw.Instrument.LIVE_BLOCK;
import static isochron.app.daw.Instrument.RATE;
import static isochron.app.daw.Instrument.SINE;
import static isochron.app.daw.Instrument.awaitEngine;
import static isochron.app.daw.Instrument.awaitSilence;
import static isochron.app.daw.Instrument.awaitTone;
import static isochron.app.daw.Instrument.hz;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.app.Main;
import isochron.testing.Await;
import isochron.testing.Lv2Host;
import isochron.testing.Lv2Host.Instance;
import isochron.testing.Measure;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The host goes on, the user is told, and the sound comes back, whatever becomes of the engine's JVM. */
@Tag("long")
class EngineFailureTest {
    private static final String ENGINE = Instrument.exec(Main.class);

    @TempDir
    private Path folder;

    private Lv2Host host;

    @BeforeAll
    static void build() throws IOException, InterruptedException {
        Instrument.build();
    }

    @BeforeEach
    void startHost() throws IOException {
        Path launcher = Instrument.writeLauncher(folder, ENGINE);
        host = new Lv2Host(folder, Map.of("ISOCHRON_LAUNCHER", launcher.toString()));
    }

    @AfterEach
    void nothingIsLeftBehind() throws IOException {
        List<ProcessHandle> engines = host.children();
        host.close();

        assertThat(engines).noneMatch(ProcessHandle::isAlive);
        assertThat(engineFolders()).isEmpty();
    }

    @Test
    void afterKillNineTheHeldNoteComesBackWithItsAutomationBendAndTuning() {
        Instance instance = Instrument.add(host, SINE);
        instance.set("control1", 1);
        instance.midi(0, 0xF0, 0x7F, 0x7F, 0x04, 0x04, 0, 64 + 12, 0xF7); // All an octave up.
        instance.midi(0, 0xB0, 101, 0);
        instance.midi(0, 0xB0, 100, 0);
        instance.midi(0, 0xB0, 6, 24);
        instance.midi(0, 0xE0, 0, 0); // Two octaves down.
        instance.midi(0, 0x90, 60, 100);
        awaitTone(host, instance, 400);

        engine().destroyForcibly();
        awaitEngine(host, instance, Lv2Host.STARTING);

        awaitTone(host, instance, 400);
        assertThat(instance.get("late")).isPositive();
        assertThat(host.log()).contains("it was killed by signal 9");
    }

    @Test
    void aBounceWaitsForASlowStartAndForARestartOfWhichItWarns() throws IOException {
        Instrument.writeLauncher(folder, "sleep 0.5\n" + ENGINE);
        Instance instance = Instrument.add(host, SINE);
        instance.midi(0, 0x90, 60, 100);
        host.bounce(256, LIVE_BLOCK);
        assertThat(hz(instance.takeSound()[0])).isCloseTo(300, within(0.2));

        engine().destroyForcibly();
        host.bounce(256, LIVE_BLOCK);

        assertThat(hz(instance.takeSound()[0])).isCloseTo(300, within(0.2));
        assertThat(instance.get("late")).isZero();
        Await.until("the user is told", () -> host.log().contains("The last bounce is incomplete"));
    }

    @Test
    void anEngineThatStallsCostsOnePeriodAndNoNoteOffAndOneThatHangsIsReplaced() throws Exception {
        List<Instance> instances =
                Stream.generate(() -> Instrument.add(host, SINE)).limit(8).toList();
        Instance first = instances.get(0);
        first.midi(0, 0x90, 60, 100);
        awaitTone(host, first, 300);
        instances.forEach(instance -> awaitEngine(host, instance, Lv2Host.PLAYING));
        ProcessHandle engine = engine();
        double late = first.get("late");
        int longBlock = 4 * LIVE_BLOCK;

        signal("-STOP", engine);
        first.midi(longBlock + 1, 0x80, 60, 0);
        Lv2Host.Cycles stalled = host.live(longBlock, 3L * longBlock);
        signal("-CONT", engine);

        // Each would wait for most of a period if they did not share it.
        assertThat(stalled.longestSeconds()).isLessThan(2.0 * longBlock / RATE);
        assertThat(stalled.medianSeconds()).isLessThan(0.5 * longBlock / RATE);
        assertThat(Measure.peak(first.takeSound()[0])).isZero();
        assertThat(first.get("late")).isEqualTo(late + 3);
        awaitSilence(host, first);

        signal("-STOP", engine);
        first.midi(0, 0x90, 72, 100);
        awaitTone(host, first, 600);
        assertThat(engine.isAlive()).isFalse();
        assertThat(host.log()).contains("it hung");
    }

    @Test
    void withoutALauncherTheHostGoesOnAndTheSoundComesWhenThereIsOne() throws IOException {
        Files.delete(folder.resolve("launcher"));
        Instance instance = Instrument.add(host, SINE);
        awaitEngine(host, instance, Lv2Host.STOPPED);
        host.bounce(256, RATE);

        assertThat(Measure.peak(instance.takeSound()[0])).isZero();
        assertThat(host.log()).contains("launcher\" cannot be run: No such file", "isochron daw install");
        assertThat(instance.save()).contains("classic.operator");

        Instrument.writeLauncher(folder, ENGINE);
        instance.midi(0, 0x90, 60, 100);
        awaitTone(host, instance, 300);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "echo Java 17 or later is needed. >&2; exit 1 | does not start: Java 17 or later is needed.",
                "exit 3 | does not start: it ended with status 3.",
                "echo isochron-engine 999; exec sleep 100 | does not start: it is of another version"
            })
    void anEngineThatDoesNotStartSaysWhy(String script, String sentence) throws IOException {
        Instrument.writeLauncher(folder, script);

        awaitEngine(host, Instrument.add(host, SINE), Lv2Host.STOPPED);

        assertThat(host.log()).contains(sentence);
    }

    @Test
    void aScanStartsNoEngine() throws IOException, InterruptedException {
        Instrument.writeLauncher(folder, "touch \"$0.ran\"");
        Instance instance = host.add(Lv2Host.ISOCHRON, RATE);
        instance.restore(instance.save());
        instance.reactivate();
        Thread.sleep(200);

        assertThat(folder.resolve("launcher.ran")).doesNotExist();
        host.liveUnrecorded(64, 64);
        Await.until("a block has started it", () -> Files.exists(folder.resolve("launcher.ran")));
    }

    @Test
    void theEngineIsPrivateAndEndsWithAHostThatIsKilled() throws IOException {
        awaitEngine(host, Instrument.add(host, SINE), Lv2Host.PLAYING);
        ProcessHandle engine = engine();

        assertThat(Files.getPosixFilePermissions(engineFolders()[0].toPath()))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));
        String unixSockets = Files.readString(Path.of("/proc/net/unix"));
        assertThat(socketsOf(engine)).isNotEmpty().allMatch(inode -> unixSockets.contains(" " + inode));

        host.process().destroyForcibly();

        // Nobody may be left to reap it, so it is enough that it has no threads.
        Await.until("the engine has ended", () -> engine.info().command().isEmpty());
    }

    private ProcessHandle engine() {
        assertThat(host.children()).hasSize(1);
        return host.children().get(0);
    }

    private File[] engineFolders() {
        return folder.toFile().listFiles((parent, name) -> name.startsWith("isochron-"));
    }

    private static void signal(String signal, ProcessHandle process) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill " + signal + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    private static List<String> socketsOf(ProcessHandle process) throws IOException {
        List<String> inodes = new ArrayList<>();
        try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + process.pid() + "/fd"))) {
            for (Path descriptor : descriptors.toList()) {
                try {
                    String target = Files.readSymbolicLink(descriptor).toString();
                    if (target.startsWith("socket:")) {
                        inodes.add(target.replaceAll("\\D", ""));
                    }
                } catch (IOException closedMeanwhile) {
                    // It was a file that the JVM had open for a moment.
                }
            }
        }
        return inodes;
    }
}
