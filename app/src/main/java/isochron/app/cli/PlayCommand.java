package isochron.app.cli;

import isochron.app.jvm.VectorSupport;
import isochron.engine.audio.AudioSettings;
import isochron.engine.audio.AudioStatus;
import isochron.engine.audio.Player;
import isochron.engine.circuit.Circuit;
import isochron.engine.core.CoreModules;
import isochron.engine.io.SafeText;
import isochron.engine.midi.Score;
import isochron.engine.plugin.Plugins;
import isochron.engine.render.Render;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

/** {@code isochron play}. */
@Command(
        name = "play",
        description = "Play a patch live, without a window.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"", "It listens to every MIDI input, and plays until Ctrl+C, or to the end of the song and its tail."
        })
public final class PlayCommand implements Callable<Integer> {
    private static final long LOOK_EVERY_MILLIS = 20;

    /** -70 dB. */
    private static final double SILENCE = 3e-4;

    private static final double LONGEST_TAIL_SECONDS = 15;

    @Mixin
    private PerformanceOptions performance = new PerformanceOptions();

    @Mixin
    private DeviceOptions devices = new DeviceOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    private List<String> reported = List.of();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Circuit circuit = performance.circuit(common);
        Optional<Score> song = performance.song(circuit, common);
        PerformanceOptions.expect(circuit, CoreModules.OUTPUT, "the speakers", common);
        AudioSettings settings = devices.settings(
                Objects.requireNonNullElse(performance.threads, AudioSettings.DEFAULT.threads()), common);
        try (Interruption interruption = new Interruption();
                Player player = Player.start(settings);
                Plugins plugins = common.plugins()) {
            AudioStatus status = player.status();
            if (!status.isSounding() && !devices.device.equals(AudioSettings.NO_DEVICE)) {
                throw new IOException(String.join(" ", status.problems()));
            }
            player.open(circuit).join();
            plugins.watch(() -> reload(player, circuit, plugins));
            common.out()
                    .println(SafeText.line("Playing " + performance.patch + " on "
                            + (status.isSounding() ? status.output() : "no device") + " at " + status.sampleRate()
                            + " Hz. Ctrl+C stops."));
            keepPlaying(
                    player,
                    song.map(player::play).orElseGet(CompletableFuture::new),
                    Render.maxDelaySeconds(circuit),
                    interruption);
            if (player.meters().dropouts() > 0) {
                common.warn("dropouts: " + player.meters().dropouts() + "; a larger --buffer may help");
            }
        }
        return ExitCode.OK;
    }

    private void keepPlaying(
            Player player, CompletableFuture<Void> songEnd, double delaySeconds, Interruption interruption)
            throws InterruptedException {
        long start = System.nanoTime();
        double end = performance.seconds == null ? Double.POSITIVE_INFINITY : performance.seconds;
        double lastSound = 0;
        for (double now = 0;
                now < end && !interruption.hasHappened();
                now = 1e-9 * (double) (System.nanoTime() - start)) {
            Thread.sleep(LOOK_EVERY_MILLIS);
            reportNewProblems(player);
            if (Math.max(player.meters().leftPeak(), player.meters().rightPeak()) >= SILENCE) {
                lastSound = now;
            }
            if (performance.seconds == null && songEnd.isDone()) {
                end = Math.min(end, now - lastSound > delaySeconds ? now : now + delaySeconds + LONGEST_TAIL_SECONDS);
            }
        }
    }

    private void reportNewProblems(Player player) {
        List<String> problems = new ArrayList<>(player.status().problems());
        problems.addAll(SynthProblems.of(player.synth()));
        VectorSupport.problem().ifPresent(problems::add);
        problems.stream().filter(problem -> !reported.contains(problem)).forEach(common::warn);
        reported = problems;
    }

    /** The patch takes up a rebuilt plugin as it plays. */
    private void reload(Player player, Circuit first, Plugins plugins) {
        plugins.problems().forEach(common::warn);
        Circuit circuit = Circuit.of(first.patch(), plugins.catalog());
        circuit.problems().forEach(problem -> common.warn(problem.toString()));
        try {
            player.load(circuit).join();
            common.out().println("Plugins reloaded.");
        } catch (CompletionException refused) {
            common.warn(String.valueOf(refused.getCause()));
        }
    }
}
