package isochron.engine.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.engine.wav.WavReader;
import isochron.testing.Await;
import isochron.testing.JackServer;
import isochron.testing.JackServer.Kind;
import isochron.testing.Measure;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("long")
class JackTest {
    /** A note begins on this frame of every fiftieth period. */
    private static final int NOTE_FRAME = 101;

    private static final int LOOP_FRAMES = 50 * JackServer.PERIOD_FRAMES;

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void notesSoundInTuneOnTheirFrameWithoutAllocatingAndAgainAfterTheServerIsKilled(Kind kind) throws Exception {
        try (JackServer server = new JackServer(kind, folder)) {
            JackPlayer player = new JackPlayer(server);
            assertThat(player.ask("devices")).contains("jack");
            assertThat(player.ask("status")).contains("no JACK or PipeWire server is running");
            assertThat(server.run("jack_lsp").status())
                    .as("no server was started")
                    .isNotZero();

            for (int rate : new int[] {48_000, 44_100}) {
                server.start(rate);
                awaitStatus(player, "output=jack", "sampleRate=" + rate, "problems=[]");
                assertNotesAreRight(server, rate);
                assertThat(player.ask("heard")).isNotEqualTo("0");
                Await.until("a second passes without allocation", () -> {
                    String before = player.ask("allocated");
                    long end = Long.parseLong(player.ask("position")) + rate;
                    Await.until("it has passed", () -> Long.parseLong(player.ask("position")) > end);
                    return player.ask("allocated").equals(before);
                });
                if (rate == 48_000) {
                    server.kill();
                    awaitStatus(player, "\"jack\" stopped");
                }
                assertThat(player.ask("collect")).isEqualTo("collected");
            }
            assertThat(player.quit()).isZero();
        }
    }

    @Test
    void itFollowsThePeriodAndTheTransportAndPassesSoundThrough() throws Exception {
        try (JackServer server = new JackServer(Kind.JACK2, folder)) {
            server.start(48_000);
            JackPlayer player = new JackPlayer(server);
            awaitStatus(player, "output=jack", "bufferFrames=256");
            assertThat(server.run("jack_lsp", "-c", "isochron:right").output()).contains("system:playback_2");

            server.run("jack_bufsize", "1024");
            awaitStatus(player, "bufferFrames=1024");

            Process master = server.client(List.of("jack_transport"));
            PrintStream commands = new PrintStream(master.getOutputStream(), true, "UTF-8");
            commands.println("master\ntempo 93\nplay");
            Await.until("the tempo is known", () -> Math.abs(Double.parseDouble(player.ask("tempo")) - 93) < 0.001);

            server.client(List.of("jack_metro", "-b", "600", "-f", "1000", "-D", "50", "-A", "0.4"));
            server.connect("metro:600_bpm", "isochron:in-right");
            float[][] sound = record(server, 48_000, "metro:600_bpm", "isochron:right");
            assertThat(Measure.peak(sound[0])).isGreaterThan(0.39);
            assertThat(Measure.difference(sound[0], sound[1]))
                    .as("all but the DC blocker's shift")
                    .isLessThan(0.01);
        }
    }

    @Test
    void aModuleThatHangsOnJacksThreadIsBypassedAndTheSoundComesBack() throws Exception {
        try (JackServer server = new JackServer(Kind.JACK2, folder)) {
            server.start(48_000);
            JackPlayer player = new JackPlayer(server);
            awaitStatus(player, "output=jack");

            player.ask("hang");

            awaitStatus(player, "\"odd\" hung", "output=jack");
            Await.until(
                    "it plays",
                    () -> Long.parseLong(player.ask("position")) > 48_000
                            && player.ask("status").contains("output=jack"));
            assertThat(player.ask("collect")).isEqualTo("collected");
            assertThat(player.quit()).isZero();
        }
    }

    private static void awaitStatus(JackPlayer player, String... words) {
        Await.until(
                "the status says " + List.of(words),
                () -> Arrays.stream(words).allMatch(player.ask("status")::contains));
    }

    /** A cycle that a loaded machine drops moves a note by a whole period, and spoils one period of its wave. */
    private void assertNotesAreRight(JackServer server, int rate) throws IOException {
        Process notes =
                server.client(List.of("jack_midiseq", "notes", "" + LOOP_FRAMES, "" + NOTE_FRAME, "69", "6000"));
        server.connect("notes:out", "isochron:midi-in");
        float[][] sound = record(server, rate, "isochron:left", "isochron:right");
        notes.destroy();

        int[] onsets = IntStream.range(1, sound[1].length)
                .filter(i -> sound[1][i] - sound[1][i - 1] > 0.4 && i % JackServer.PERIOD_FRAMES != 0)
                // Where the dropped cycle had the note-off, the gate closes for the note's frame and opens on the next.
                .map(i -> i > 1 && sound[1][i - 2] - sound[1][i - 1] > 0.4 ? i - 1 : i)
                .map(i -> i % JackServer.PERIOD_FRAMES)
                .toArray();
        assertThat(onsets).hasSizeGreaterThan(2).containsOnly(NOTE_FRAME);
        double[] crossings = Measure.risingCrossings(sound[0], 0.01);
        double[] periods = IntStream.range(1, crossings.length)
                .mapToDouble(i -> crossings[i] - crossings[i - 1])
                .sorted()
                .toArray();
        assertThat(Measure.cents(rate / periods[periods.length / 2], 440)).isCloseTo(0, within(0.1));
    }

    private float[][] record(JackServer server, int rate, String... ports) throws IOException {
        Path wav = folder.resolve("take.wav");
        List<String> words =
                new ArrayList<>(List.of("jack_rec", "-f", wav.toString(), "-d", "2", "-b", "32", "-B", "262144"));
        words.addAll(List.of(ports));
        assertThat(server.run(words.toArray(String[]::new)).status()).isZero();
        try (WavReader reader = WavReader.open(wav, rate, 2)) {
            float[][] sound = new float[2][(int) reader.frames()];
            reader.read(sound, sound[0].length);
            return sound;
        }
    }
}
