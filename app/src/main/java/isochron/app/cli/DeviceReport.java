package isochron.app.cli;

import isochron.app.jvm.VectorSupport;
import isochron.app.library.Library;
import isochron.engine.audio.AudioSettings;
import isochron.engine.audio.AudioStatus;
import isochron.engine.audio.OutputLine;
import isochron.engine.audio.Player;
import isochron.engine.io.BadInputException;
import isochron.engine.midi.Score;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Plays a few seconds through a device, and reports what a developer would ask. It names no user and no file. */
final class DeviceReport {
    private static final String PATCH = "welcome";
    private static final int[] CHORD = {48, 55, 64, 67, 72};
    private static final double SECONDS = 3;
    private static final long LOOK_EVERY_MILLIS = 20;

    /** What to print, by heading, in order. */
    final Map<String, String> report = new LinkedHashMap<>();

    final Set<String> problems = new LinkedHashSet<>();

    /** Says whether a device played. */
    boolean run(AudioSettings settings) throws BadInputException, InterruptedException {
        report.put(
                "System",
                properties("os.name", "os.version", "os.arch") + ", "
                        + Runtime.getRuntime().availableProcessors() + " processors");
        report.put("Java", properties("java.runtime.version", "java.vendor", "java.vm.name"));
        report.put("Vectors", VectorSupport.problem().orElse("in use"));
        try (Player player = Player.start(settings)) {
            if (player.status().isSounding()) {
                play(player);
            }
            problems.addAll(player.status().problems());
            return player.status().isSounding();
        }
    }

    private void play(Player player) throws BadInputException, InterruptedException {
        player.open(Library.read(PATCH).patch()).join();
        player.meters().reset();
        Score.Builder chord = Score.builder();
        for (int i = 0; i < CHORD.length; i++) {
            chord.note(0.25 * i, SECONDS - 0.25 * i, CHORD[i], 80);
        }
        CompletableFuture<Void> song = player.play(chord.build());
        List<OutputLine> lines = new ArrayList<>();
        while (!song.isDone()) {
            Thread.sleep(LOOK_EVERY_MILLIS);
            player.outputLine().ifPresent(lines::add);
            problems.addAll(player.status().problems());
        }
        AudioStatus status = player.status();
        DoubleSummaryStatistics queued =
                lines.stream().mapToDouble(OutputLine::queuedSeconds).summaryStatistics();
        report.put("Output", status.output());
        report.put("Format", lines.isEmpty() ? "unknown" : lines.get(0).format());
        report.put("Buffer", status.bufferFrames() + " frames");
        report.put(
                "Latency",
                format(
                        "%.1f ms from a key to the device; the device's own count is %.1f ms unplayed, at most %.1f",
                        1000 * status.latencySeconds(),
                        1000 * queued.getAverage(),
                        1000 * Math.max(0, queued.getMax())));
        report.put(
                "Load",
                format(
                        "%.0f%% of real time; the slowest %d frames took %.1f ms",
                        100 * player.meters().load(),
                        player.meters().blockFrames(),
                        1000 * player.meters().blockSeconds(1)));
        report.put("Dropouts", format("%d in %.0f s", player.meters().dropouts(), SECONDS));
    }

    private static String properties(String... names) {
        return String.join(" ", List.of(names).stream().map(System::getProperty).toList());
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
