package isochron.app.editor.session;

import isochron.app.editor.model.PatchEditor;
import isochron.engine.audio.Player;
import isochron.engine.io.BadInputException;
import isochron.engine.midi.MidiFile;
import isochron.engine.midi.Score;
import isochron.engine.render.Drums;
import isochron.engine.render.Render;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Stopping and starting the sound, and MIDI files played or exported through the patch. */
public final class Transport {
    /** Something that is under way. */
    public record Progress(String fileName, double fraction) {}

    private final PatchEditor editor;
    private final Player player;
    private final User user;
    private final Executor editorThread;
    private @Nullable SongExport export;
    private String songName = "";
    private double songLengthSeconds;

    Transport(PatchEditor editor, Player player, User user, Executor editorThread) {
        this.editor = editor;
        this.player = player;
        this.user = user;
        this.editorThread = editorThread;
    }

    /** Minutes and seconds, such as "3:07". */
    public static String clock(double seconds) {
        return String.format(Locale.ROOT, "%d:%02d", (long) seconds / 60, (long) seconds % 60);
    }

    /** Ends the song, every note and every echo. Silence follows, even in a patch that plays by itself. */
    public void panic() {
        player.stopSong();
        player.silence();
    }

    /** Silences the patch and pauses the song, or lets both go on. */
    public void toggleSound() {
        boolean stops = !player.isSilenced();
        player.pauseSong(stops);
        if (stops) {
            player.silence();
        } else {
            player.resume();
        }
    }

    public void togglePause() {
        player.pauseSong(!player.isSongPaused());
        if (!player.isSongPaused()) {
            player.resume();
        }
    }

    public double songLengthSeconds() {
        return songLengthSeconds;
    }

    public Optional<Progress> song() {
        return player.songSeconds().stream()
                .mapToObj(seconds -> new Progress(songName, songLengthSeconds > 0 ? seconds / songLengthSeconds : 0))
                .findFirst();
    }

    public void playSong() {
        user.pickToOpen(FileKind.MIDI).ifPresent(this::playSong);
    }

    public void stopSong() {
        player.stopSong();
    }

    public Optional<Progress> export() {
        return Optional.ofNullable(export).map(SongExport::progress);
    }

    /** Renders a MIDI file through the patch as it is now, while playing and editing go on. */
    public void startExport() {
        user.pickToOpen(FileKind.MIDI)
                .ifPresent(midi -> read(midi)
                        .ifPresent(score -> SaveTarget.pick(
                                user,
                                FileKind.WAV,
                                midi.resolveSibling(FileKind.nameWithoutExtension(midi)),
                                wav -> startExport(score, wav))));
    }

    public void cancelExport() {
        if (export != null) {
            export.cancel();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The status bar follows the song.
    void playSong(Path midi) {
        read(midi).ifPresent(score -> {
            songName = String.valueOf(midi.getFileName());
            songLengthSeconds = score.lengthSeconds();
            player.play(score);
        });
    }

    void close() {
        if (export != null) {
            export.cancel();
            export.awaitEnd();
        }
    }

    private void startExport(Score score, Path wav) {
        Render render = Render.of(editor.patch())
                .catalog(editor.catalog())
                .midi(score)
                .rate(player.settings().sampleRate());
        export = SongExport.start(
                render,
                wav,
                outcome -> editorThread.execute(() -> {
                    export = null;
                    user.tell(outcome);
                }));
    }

    private Optional<Score> read(Path midi) {
        try {
            MidiFile song = Drums.leftOut(MidiFile.read(midi), editor.circuit());
            WarningSummary.tell(user, song.warnings());
            return Optional.of(song.score());
        } catch (BadInputException failure) {
            user.tell(Message.failure("The MIDI file was not opened.", failure));
            return Optional.empty();
        }
    }
}
