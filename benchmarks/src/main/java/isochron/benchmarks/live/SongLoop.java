package isochron.benchmarks.live;

import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.preferences.Preferences;
import isochron.app.editor.session.Session;
import isochron.app.editor.window.EditorApp;
import isochron.app.jvm.LiveTuning;
import isochron.app.library.Library;
import isochron.engine.audio.AudioSettings;
import isochron.engine.audio.Meters;
import isochron.engine.audio.Player;
import isochron.engine.core.CoreModules;
import isochron.engine.io.UserFolders;
import isochron.engine.midi.Midi;
import isochron.engine.midi.MidiFile;
import isochron.engine.midi.Score;
import isochron.engine.patch.Patch;
import isochron.engine.plugin.Plugins;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;

/** Isochron's side of the benchmark: it plays a song over and over, measured from its very first note. */
final class SongLoop {
    private static final int VOICES = 16;

    /** A mouse reports about this often. */
    private static final long MOVE_EVERY_MILLIS = 16;

    private SongLoop() {}

    /** Takes the seconds, the buffer's frames, the patch, the song, and whether to do without the editor. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        LiveTuning.apply();
        // JavaFX's threads would keep a JVM whose benchmark has failed alive, and the benchmark waiting.
        Thread.currentThread().setUncaughtExceptionHandler((thread, fault) -> {
            fault.printStackTrace();
            System.exit(1);
        });
        int seconds = Integer.parseInt(arguments[0]);
        AudioSettings settings = AudioSettings.DEFAULT.withBufferFrames(Integer.parseInt(arguments[1]));
        String name = arguments[2];
        Score song = MidiFile.read(Path.of(arguments[3])).score().withoutChannel(Midi.DRUM_CHANNEL);
        if (Boolean.parseBoolean(arguments[4])) {
            try (Player player = Player.start(settings)) {
                player.open(withVoices(Library.find(name).patch())).join();
                perform(name, player, song, seconds, () -> {});
            }
        } else {
            new Preferences(UserFolders.current()).setAudio(settings); // The private desktop's, not the user's.
            Session session = openEditor(name);
            ContinuousEdits hand = CompletableFuture.supplyAsync(() -> takeUp(session.editor()), Platform::runLater)
                    .join();
            perform(
                    name + ", being edited",
                    session.player(),
                    song,
                    seconds,
                    () -> CompletableFuture.runAsync(hand, Platform::runLater).join());
        }
    }

    /** The JVM is ended from outside, so the window is never closed. */
    private static Session openEditor(String patch) {
        CompletableFuture<Session> shown = new CompletableFuture<>();
        new Thread(() -> {
                    try {
                        EditorApp.open(Plugins.load(List.of()), patch, shown::complete);
                    } catch (IOException | RuntimeException e) {
                        shown.completeExceptionally(e);
                    }
                })
                .start();
        return shown.join();
    }

    private static ContinuousEdits takeUp(PatchEditor editor) {
        editor.open(withVoices(editor.patch()));
        return new ContinuousEdits(editor);
    }

    private static void perform(String name, Player player, Score song, int seconds, Runnable move)
            throws IOException, InterruptedException {
        MeasuredInterval interval = MeasuredInterval.awaitStart();
        Meters meters = player.meters();
        meters.reset();
        CompletableFuture<Void> playing = player.play(song);
        double loudest = 0;
        for (long end = System.nanoTime() + seconds * 1_000_000_000L; end - System.nanoTime() > 0; ) {
            Thread.sleep(MOVE_EVERY_MILLIS);
            move.run();
            loudest = Math.max(loudest, meters.leftPeak());
            playing = playing.isDone() ? player.play(song) : playing;
            if (!player.status().isSounding()) {
                throw new IOException(String.join(" ", player.status().problems()));
            }
        }
        if (loudest == 0) {
            throw new IOException(name + " was silent, so its times mean nothing");
        }
        double secondsPerChunk = (double) meters.blockFrames() / player.status().sampleRate();
        interval.report(name, secondsPerChunk, meters::blockSeconds, meters.dropouts());
    }

    private static Patch withVoices(Patch patch) {
        return patch.withModules(patch.modules().stream()
                .map(module ->
                        module.type().equals(CoreModules.MIDI_IN) ? module.withSetting("voices", VOICES) : module)
                .toList());
    }
}
