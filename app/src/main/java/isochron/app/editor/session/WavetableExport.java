package isochron.app.editor.session;

import isochron.app.editor.model.BackgroundTask;
import isochron.app.editor.model.PatchEditor;
import isochron.app.wavetable.Sweep;
import isochron.app.wavetable.Wavetable;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.PortRef;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;

/** Sweeps knobs into wavetable files, in the background. Threads: the editor's. */
final class WavetableExport {
    private static final String NOT_EXPORTED = "No wavetable was exported:";

    private final PatchEditor editor;
    private final User user;
    private final Executor editorThread;
    private final List<BackgroundTask> running = new ArrayList<>();

    WavetableExport(PatchEditor editor, User user, Executor editorThread) {
        this.editor = editor;
        this.user = user;
        this.editorThread = editorThread;
    }

    /** Asks for a file, and takes the patch as it is now. */
    void start(PortRef output, PortRef knob) {
        Sweep sweep;
        try {
            sweep = new Sweep(Circuit.of(editor.patch(), editor.catalog()), output, knob);
        } catch (IllegalArgumentException unfit) {
            user.tell(Message.failure(NOT_EXPORTED, unfit));
            return;
        }
        String name = knob.toString().replaceAll("[^\\w-]+", "-");
        SaveTarget.pick(user, FileKind.WAVETABLE, Path.of(System.getProperty("user.home"), name), file -> {
            user.tell(Message.news("Sweeping " + knob + "…"));
            running.removeIf(task -> !task.isRunning());
            BackgroundTask task = new BackgroundTask("isochron-wavetable", editorThread);
            running.add(task);
            task.start(
                    () -> new Wavetable(sweep, sweep.travel(), Wavetable.DEFAULT_FRAMES),
                    table -> write(table, file),
                    failure -> user.tell(Message.failure(NOT_EXPORTED, failure)));
        });
    }

    void close() {
        running.forEach(BackgroundTask::cancel);
    }

    private void write(Wavetable table, Path file) {
        try {
            table.write(file);
        } catch (IOException failure) {
            user.tell(Message.failure(NOT_EXPORTED, failure));
            return;
        }
        String done = "Exported " + table.summary() + ", to " + file + ".";
        List<String> warnings = table.warnings();
        user.tell(warnings.isEmpty() ? Message.news(done) : Message.warning(done + " " + String.join(" ", warnings)));
    }
}
