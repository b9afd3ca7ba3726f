package isochron.app.editor.session;

import isochron.app.editor.model.Change;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.preferences.Preferences;
import isochron.app.library.Library;
import isochron.engine.audio.MidiListener;
import isochron.engine.audio.Player;
import isochron.engine.core.CoreModules;
import isochron.engine.core.Tunings;
import isochron.engine.io.BadInputException;
import isochron.engine.io.UserFolders;
import isochron.engine.midi.Midi;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.plugin.PluginFolder;
import isochron.engine.plugin.Plugins;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Joins the patch that is edited to its sound, its file and its autosave. Threads: the editor's, unless said. */
public final class Session implements AutoCloseable {

    private static final Duration AUTOSAVE_EVERY = Duration.ofSeconds(2);

    private final UserFolders folders;
    private final Preferences preferences;
    private final User user;
    private final Executor editorThread;
    private final PatchEditor editor;
    private final Player player;
    private final @Nullable HostedInstance hosted;
    private final Autosave autosave;
    private final Document document;
    private final Importer importer;
    private final Recovery recovery;
    private final Transport transport;
    private final Recorder recorder;
    private final AtomicBoolean areMovesAwaited = new AtomicBoolean();
    private final PluginInstaller plugins;
    private final AudioNotices audioNotices;
    private final WavetableExport wavetables;
    private final MidiListener learner = this::learnLater;

    /** While set, the patch is changing to what already plays in the host, so nothing is sent back. */
    private boolean isFollowingHost;

    /** Takes over the player and the plugins, and closes them at its end, unless they are those of {@code hosted}. */
    public Session(
            UserFolders folders,
            Preferences preferences,
            Plugins loaded,
            Player player,
            @Nullable HostedInstance hosted,
            User user,
            Executor editorThread) {
        this.folders = folders;
        this.preferences = preferences;
        this.player = player;
        this.hosted = hosted;
        this.user = user;
        this.editorThread = editorThread;
        Path autosaves = folders.data().resolve("autosave");
        editor = new PatchEditor(loaded.catalog(), folders);
        // Before any view, which might answer a change with an edit of its own.
        editor.addListener(this::follow);
        editor.onKnobTurned(player::setKnob);
        autosave = new Autosave(
                autosaves,
                AUTOSAVE_EVERY,
                failure -> tellLater(Message.failure("Autosave is not working, so save your work.", failure)));
        document = new Document(editor, user, preferences, autosave, patchFolder());
        importer = new Importer(editor, document, user, editorThread);
        recovery = new Recovery(autosaves, document, user);
        transport = new Transport(editor, player, user, editorThread);
        recorder = new Recorder(folders.data().resolve("recordings"), document, player, user);
        plugins = new PluginInstaller(loaded, new PluginFolder(folders.plugins()), editor, user, editorThread);
        audioNotices = new AudioNotices(user);
        wavetables = new WavetableExport(editor, user, editorThread);
        editor.onWavetableWanted(wavetables::start);
    }

    /** Opens the file or library patch that is named, or else the first patch, and offers any work left by a crash. A hosted session shows the patch that is playing. */
    public void start(@Nullable String patchArgument) {
        editor.onMessage(text -> user.tell(Message.news(text)));

        preferences.onProblem(text -> user.tell(Message.warning(text)));
        player.addMidiListener(learner);
        player.onControllerMoves(this::takeControllerMovesLater);
        if (hosted != null) {
            autosave.close(); // The host's project keeps the work.
            hosted.onRestored(restored -> editorThread.execute(() -> adopt(hosted)));
            adopt(hosted);
            return;
        }
        plugins.watch();
        if (patchArgument == null) {
            document.openLibrary(Document.FIRST_PATCH);
        } else {
            Library.file(patchArgument).ifPresentOrElse(importer::open, () -> document.openLibrary(patchArgument));
        }
        recovery.offer();
    }

    /** Whether the patch is that of an instrument in a DAW. */
    public boolean isHosted() {
        return hosted != null;
    }

    public PatchEditor editor() {
        return editor;
    }

    public Player player() {
        return player;
    }

    public Preferences preferences() {
        return preferences;
    }

    public Document document() {
        return document;
    }

    public Importer importer() {
        return importer;
    }

    public Transport transport() {
        return transport;
    }

    public Recorder recorder() {
        return recorder;
    }

    public PluginInstaller plugins() {
        return plugins;
    }

    /** Where the user's patches go unless they choose another place. */
    public Path patchFolder() {
        return folders.data().resolve("patches");
    }

    /** Whether the patch, or a subpatch in it, has a module of a type. */
    public boolean hasModule(String type) {
        return editor.circuit().units().stream()
                .anyMatch(unit -> unit.spec().type().equals(type));
    }

    /** Tells the user what has happened to the sound and to a recording. Call it a few times a second. */
    public void poll() {
        audioNotices.see(player.status());
        recorder.poll();
        if (hosted != null) {
            plugins.follow();
        }
    }

    /** Does with a file what its kind suggests. Whatever is of no other kind is tried as a patch or an equation. */
    public void take(Path file) {
        switch (FileKind.of(file).orElse(FileKind.PATCH)) {
            case PATCH -> importer.open(file);
            case MIDI -> transport.playSong(file);
            case SCALE -> retune(file);
            case PLUGIN -> plugins.install(file);
            case WAV, WAVETABLE ->
                user.tell(
                        Message.warning("The editor opens patches, equations, MIDI files, Scala scales and plugins."));
        }
    }

    public void loadTuning() {
        user.pickToOpen(FileKind.SCALE).ifPresent(this::retune);
    }

    public void recoverWork() {
        document.whenSafe(() -> {
            if (!recovery.offer()) {
                user.tell(Message.news("No unsaved work was left behind."));
            }
        });
    }

    /** Runs {@code leave} unless the user decides to stay. Work that they give up is not offered again. */
    public void quit(Runnable leave) {
        Runnable guarded = hosted != null
                ? () -> whenNoDraftIsLost(leave)
                : () -> document.whenSafe(() -> {
                    autosave.keep(null);
                    leave.run();
                });
        if (transport.export().isEmpty()) {
            guarded.run();
        } else {
            user.ask(new Question(
                    "Quit during the export?",
                    "The export is not finished, and nothing of it would be kept.",
                    Question.Answer.CANCEL,
                    new Question.Answer("Quit", Question.Role.RISKY, guarded)));
        }
    }

    /** On any thread, as the process is being ended: puts unsaved work in the autosave. */
    public void rescue() {
        autosave.flush();
    }

    /** Work that is still unsaved stays in the autosave. An instrument in a DAW plays on, with only the host's notes. */
    @Override
    public void close() {
        autosave.close();
        importer.close();
        recovery.close();
        recorder.close();
        transport.close();
        wavetables.close();
        if (hosted == null) {
            plugins.close();
            player.close();
        } else {
            hosted.onRestored(restored -> {});
            player.onControllerMoves(() -> {});
            player.removeMidiListener(learner);
            player.stopSong();
            player.send(Midi.RESET, 0, 0);
            player.resume();
        }
    }

    private void adopt(HostedInstance instance) {
        followingHost(() -> document.adopt(instance.patch()));
    }

    private void followingHost(Runnable change) {
        isFollowingHost = true;
        try {
            change.run();
        } finally {
            isFollowingHost = false;
        }
    }

    /** The host has all of the patch but a text that does not play yet. */
    private void whenNoDraftIsLost(Runnable leave) {
        List<String> unfinished = editor.drafts().modules();
        if (unfinished.isEmpty()) {
            leave.run();
        } else {
            user.ask(new Question(
                    "Close without the unfinished text?",
                    "What you last typed in " + String.join(", ", unfinished)
                            + " does not play yet, and would be lost. The project has the last text that did.",
                    Question.Answer.CANCEL,
                    new Question.Answer("Close", Question.Role.RISKY, leave)));
        }
    }

    /** On any instrument's thread. */
    private void learnLater(int status, int data1, int data2) {
        if (Midi.command(status) == Midi.CONTROL_CHANGE) {
            editorThread.execute(() -> editor.midi().receive(status, data1));
        }
    }

    private void takeControllerMovesLater() {
        if (areMovesAwaited.compareAndSet(false, true)) {
            editorThread.execute(() -> {
                areMovesAwaited.set(false);
                if (hosted == null) {
                    editor.midi().follow(player.takeControllerMoves());
                } else {
                    Map<PortRef, Double> moves = new HashMap<>(hosted.takeControllerMoves());
                    // They may be those of a restored patch that is not shown yet.
                    moves.keySet()
                            .removeIf(knob -> editor.circuit().targetOf(knob).isEmpty());
                    followingHost(() -> editor.midi().followAutomation(moves));
                }
            });
        }
    }

    private void follow(Change change) {
        if (isFollowingHost) {
            return;
        }
        if (change == Change.OPENED) {
            CompletableFuture<Void> opening = player.open(editor.circuit());
            report(player.isSilenced() ? opening.thenRun(player::resume) : opening);
        } else if (change == Change.SOUND) {
            report(player.load(editor.circuit()));
        }
        if (change.isOfPatch()) {
            document.changed();
            if (hosted != null) {
                hosted.edited(editor.patch());
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The handler is the end of it.
    private void report(CompletableFuture<Void> loading) {
        loading.exceptionally(failure -> {
            Throwable cause = failure.getCause() != null ? failure.getCause() : failure;
            if (!(cause instanceof CancellationException)) {
                tellLater(Message.failure("The patch cannot be played as it is:", cause));
            }
            return null;
        });
    }

    /** A keyboard mapping of the same name beside the scale is taken with it. */
    private void retune(Path scale) {
        if (!hasModule(CoreModules.MIDI_IN)) {
            user.tell(Message.warning("A tuning is kept in the Keys module, and this patch has none."));
            return;
        }
        Path mapping = scale.resolveSibling(FileKind.nameWithoutExtension(scale) + ".kbm");
        boolean isMapped = Files.isRegularFile(mapping);
        try {
            Patch retuned = Tunings.apply(editor.patch(), scale, isMapped ? mapping : null);
            editor.subpatches().leaveTo(0);
            editor.edit("Load tuning", old -> retuned);
            user.tell(Message.news(
                    "Tuned to " + scale.getFileName() + (isMapped ? " and " + mapping.getFileName() : "") + "."));
        } catch (BadInputException failure) {
            user.tell(Message.failure("The tuning was not loaded.", failure));
        }
    }

    private void tellLater(Message message) {
        editorThread.execute(() -> user.tell(message));
    }
}
