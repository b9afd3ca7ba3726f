package isochron.engine.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.engine.circuit.Circuit;
import isochron.engine.midi.Midi;
import isochron.engine.midi.Score;
import isochron.engine.schedule.Synth;
import isochron.engine.wav.WavReader;
import isochron.testing.Await;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("long")
class PlayerTest {
    private final Player player = Player.start(AudioSettings.SILENT);

    @TempDir
    Path folder;

    @BeforeEach
    void openOrgan() {
        player.open(Organ.circuit(Organ.PATCH)).join();
    }

    @AfterEach
    void closePlayer() {
        player.close();
    }

    @Test
    void withoutADeviceItNeverRunsAheadOfRealTime() {
        long began = System.nanoTime();
        long from = player.synth().position();
        Await.until("a second is played", () -> player.synth().position() > from + 48_000);

        assertThat((System.nanoTime() - began) * 1e-9)
                .as("it may make up a quarter second")
                .isGreaterThan(0.7);
        assertThat(player.status().isSounding()).isFalse();
    }

    @Test
    void aSongKeepsItsTimeToTheFrame() {
        ProbeModule gate = ProbeModule.of(player, "keys.gate");

        player.play(Score.builder().note(0.01, 0.123, 60, 100).build()).join();
        gate.next(0.01);

        long end = gate.tap().position();
        float[] samples = gate.upTo(end, 0, (int) end);
        assertThat(Measure.mean(samples) * samples.length).isCloseTo(0.123 * 48_000, within(1e-6));
        assertThat(player.songSeconds()).isEmpty();
    }

    @Test
    void aSongGivenStraightAfterAPatchLosesNoFirstNoteAndStoppingItLeavesOnlyLiveKeys() {
        ProbeModule gates = ProbeModule.of(player, "keys.gate");
        var unused = player.open(Organ.circuit(Organ.PATCH));
        CompletableFuture<Void> song = player.play(Score.builder()
                .message(0, Midi.CONTROL_CHANGE, Midi.SUSTAIN, 127)
                .note(0, 1000, 60, 100)
                .note(0, 0, 64, 100)
                .build());
        gates.awaitOpen(2);
        player.noteOn(60, 100);
        gates.awaitOpen(3);

        player.stopSong();

        assertThat(song).isCompleted();
        gates.awaitOpen(1);
    }

    @Test
    void panicEndsTheSongAndEveryNoteAndThenThePatchPlaysAgain() {
        ProbeModule gates = ProbeModule.of(player, "keys.gate");
        CompletableFuture<Void> song =
                player.play(Score.builder().note(0, 1000, 60, 100).build());
        player.send(Midi.CONTROL_CHANGE + 5, Midi.SUSTAIN, 127);
        player.send(Midi.NOTE_ON + 5, 70, 100);
        gates.awaitOpen(2);

        player.panic();

        assertThat(song).isCompleted();
        gates.awaitOpen(0);
        player.load(Organ.circuit(Organ.PATCH)).join();
        player.noteOn(60, 100);
        gates.awaitOpen(1);
    }

    @Test
    void editsNeverWaitForASlowModuleAndTheLatestWins() {
        CompletableFuture<Void> isMade = new CompletableFuture<>();
        Circuit slow = Organ.withModule(() -> {
            isMade.join();
            return block -> {};
        });
        CompletableFuture<Void> first = player.load(slow);
        List<CompletableFuture<Void>> later = IntStream.rangeClosed(1, 100)
                .mapToObj(i -> player.load(Circuit.of(slow.patch().set("out.volume", i / 100.0), slow.catalog())))
                .toList();
        assertThat(first).isNotDone();

        isMade.complete(null);
        later.forEach(CompletableFuture::join);

        assertThat(player.synth().circuit().patch()).isEqualTo(slow.patch().set("out.volume", 1));
    }

    @Test
    void aModuleThatHangsIsBypassedAndNamedAndTheRestPlaysOn() {
        CompletableFuture<Void> isFreed = new CompletableFuture<>();
        Synth first = player.synth();
        try {
            player.load(Organ.withModule(() -> block -> isFreed.join())).join();
            Await.until(
                    "it is named", () -> player.status().problems().toString().contains("\"odd\" hung"));

            ProbeModule gates = ProbeModule.of(player, "keys.gate");
            player.noteOn(60, 100);
            gates.awaitOpen(1);
            assertThat(player.synth()).isNotSameAs(first);
        } finally {
            isFreed.complete(null);
        }
    }

    @Test
    void afterAHangClosingLeavesOnlyTheThreadThatHangs() {
        CompletableFuture<Void> isFreed = new CompletableFuture<>();
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        try {
            player.configure(player.settings().withThreads(3)).join();
            player.load(Organ.withModule(() -> block -> isFreed.join())).join();
            Await.until(
                    "it is named", () -> player.status().problems().toString().contains("hung"));

            player.close();

            Set<Thread> left = new HashSet<>(Thread.getAllStackTraces().keySet());
            left.removeIf(thread -> before.contains(thread) || !thread.getName().startsWith("isochron-audio"));
            assertThat(left).hasSize(1);
        } finally {
            isFreed.complete(null);
        }
    }

    @Test
    void errorsInCreateAndCloseAreToldAndLaterEditsAreHeard() {
        player.load(Organ.withModule(() -> {
                    throw new Error("no parts");
                }))
                .join();
        assertThat(player.synth().status("odd").text()).contains("no parts");

        player.load(Organ.withModule(() -> new Processor() {
                    @Override
                    public void process(PolyBlock block) {}

                    @Override
                    public void close() {
                        throw new AssertionError("stuck lid");
                    }
                }))
                .join();
        player.load(Organ.circuit(Organ.PATCH)).join();
        Await.until("it is told", () -> player.status().problems().toString().contains("stuck lid"));

        ProbeModule gates = ProbeModule.of(player, "keys.gate");
        player.noteOn(60, 100);
        gates.awaitOpen(1);
    }

    @Test
    void aNewRateKeepsThePatchAndItsPitchAndEndsARecordingWithTheReason() throws IOException {
        Recording recording = player.record(folder.resolve("take.wav"));

        player.configure(player.settings().withSampleRate(32_000)).join();
        ProbeModule gates = ProbeModule.of(player, "keys.gate");
        ProbeModule organ = ProbeModule.of(player, "organ.out");
        player.noteOn(57, 100);
        gates.awaitOpen(1);

        assertThat(organ.rate()).isEqualTo(32_000);
        assertThat(organ.nextSpectrum(0.2).centsFrom(220)).isCloseTo(0, within(0.01));
        assertThatIOException().isThrownBy(recording::close).withMessageContainingAll("take.wav", "rate changed");
    }

    @Test
    void aRecordingIsWholeAndUntouchedByTheVolumeWhichTheMetersFollow() throws IOException {
        Path file = folder.resolve("take.wav");
        player.setVolume(0.5);
        player.noteOn(69, 100);
        ProbeModule gates = ProbeModule.of(player, "keys.gate");
        gates.awaitOpen(1);
        gates.next(0.1);
        Recording recording = player.record(file);
        Await.until("enough is recorded", () -> recording.seconds() > 0.5);
        assertThat(player.meters().rightPeak()).isCloseTo(0.5 * Organ.LEVEL, within(0.005));
        player.close();

        float[][] sound = new float[2][24_000];
        try (WavReader wav = WavReader.open(file, 48_000, 2)) {
            wav.read(sound, 24_000);
        }
        assertThat(Spectrum.of(sound[1], 48_000).amplitude(440)).isCloseTo(Organ.LEVEL, within(1e-3));
        assertThat(Spectrum.of(sound[0], 48_000).nonHarmonicDb(440)).isLessThan(-100);
        assertThat(recording.failure()).isEmpty();
    }

    @Test
    void aRecordingThatCannotStartSaysWhyAndTheSoundGoesOn() {
        assertThatIOException()
                .isThrownBy(() -> player.record(folder.resolve("nowhere/take.wav")))
                .withMessageContaining("take.wav");

        player.noteOn(60, 100);
        ProbeModule.of(player, "keys.gate").awaitOpen(1);
    }

    @Test
    void closingEndsItsThreadsAndLeavesNoFutureWaiting() {
        CompletableFuture<Void> song =
                player.play(Score.builder().note(0, 1000, 60, 100).build());
        long whileOpen = playerThreads();

        player.close();

        assertThat(playerThreads()).isLessThanOrEqualTo(whileOpen - 3);
        assertThat(song).isDone();
        assertThat(player.load(Organ.circuit(Organ.PATCH))).isCompletedExceptionally();
        assertThat(player.configure(AudioSettings.SILENT)).isCompletedExceptionally();
        assertThat(player.play(Score.EMPTY)).isDone();
    }

    private static long playerThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().matches("isochron-(audio|edits|devices)"))
                .count();
    }
}
