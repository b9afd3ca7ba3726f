package isochron.app.editor.session;

import isochron.app.editor.model.PatchEditor;
import isochron.engine.audio.Player;
import isochron.engine.audio.Recording;
import isochron.engine.io.BadInputException;
import isochron.engine.io.SafeText;
import isochron.engine.midi.MidiFile;
import isochron.engine.midi.Score;
import isochron.engine.render.Drums;
import isochron.engine.render.Render;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Recording, and MIDI files played or exported through the patch. */
public final class Transport {
    /** Something that is under way. */
    public record Progress(String fileName, double fraction) {}

    private final PatchEditor editor;
    private final Document document;
    private final Player player;
    private final User user;
    private final Executor editorThread;
    private @Nullable Recording recording;
    private @Nullable SongExport export;
    private String songName = "";
    private double songLengthSeconds;

    Transport(PatchEditor editor, Document document, Player player, User user, Executor editorThread) {
        this.editor = editor;
        this.document = document;
        this.player = player;
        this.user = user;
        this.editorThread = editorThread;
    }

    /** Minutes and seconds, such as "3:07". */
    public static String clock(double seconds) {
        return String.format(Locale.ROOT, "%d:%02d", (long) seconds / 60, (long) seconds % 60);
    }

    public Optional<Recording> recording() {
        return Optional.ofNullable(recording);
    }

    public void toggleRecording() {
        if (recording != null) {
            stopRecording();
        } else {
            SaveTarget.pick(user, FileKind.WAV, Path.of(SafeText.fileName(document.name())), this::record);
        }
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

    /** Notices a recording that has stopped by itself. */
    void poll() {
        if (recording != null && recording.failure().isPresent()) {
            stopRecording();
        }
    }

    void close() {
        stopRecording();
        if (export != null) {
            export.cancel();
            export.awaitEnd();
        }
    }

    private void record(Path wav) {
        try {
            recording = player.record(wav);
        } catch (IOException failure) {
            user.tell(Message.failure("Nothing is being recorded.", failure));
        }
    }

    private void stopRecording() {
        Recording ended = recording;
        recording = null;
        if (ended != null) {
            try {
                ended.close();
                user.tell(Message.news("Recorded " + clock(ended.seconds()) + " to " + ended.file() + "."));
            } catch (IOException failure) {
                user.tell(Message.failure("The recording has ended early.", failure));
            }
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
