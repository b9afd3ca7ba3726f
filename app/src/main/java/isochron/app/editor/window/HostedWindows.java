package isochron.app.editor.window;

import isochron.app.editor.dialog.SystemFilePicker;
import isochron.app.editor.preferences.Preference;
import isochron.app.editor.preferences.Preferences;
import isochron.app.editor.session.HostedInstance;
import isochron.engine.io.UserFolders;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** The editors of a DAW's instances, a window for each. JavaFX starts only when the first is opened. */
public final class HostedWindows {
    private final UserFolders folders;

    /** On the JavaFX thread. */
    private final Map<HostedInstance, EditorWindow> windows = new LinkedHashMap<>();

    // Guarded by this. A process can try to start JavaFX only once.
    private boolean hasTriedToolkit;
    private @Nullable String toolkitProblem;

    public HostedWindows() {
        this(UserFolders.current(), false);
    }

    HostedWindows(UserFolders folders, boolean isToolkitRunning) {
        this.folders = folders;
        hasTriedToolkit = isToolkitRunning;
    }

    /** On any thread: opens an instance's window, or brings it to the front. If it cannot, the instance is told why. */
    public synchronized void open(HostedInstance instance) {
        if (!hasTriedToolkit) {
            hasTriedToolkit = true;
            try {
                EditorApp.startToolkit(new Preferences(folders).get(Preference.SCALE_PERCENT), file -> {});
                Platform.runLater(() -> Thread.currentThread().setUncaughtExceptionHandler(this::reportFault));
            } catch (IOException noDisplay) {
                toolkitProblem = "No editor: " + noDisplay.getMessage();
            }
        }
        if (toolkitProblem != null) {
            instance.report(toolkitProblem);
        } else {
            Platform.runLater(() -> show(instance));
        }
    }

    /** On the JavaFX thread. */
    @Nullable
    EditorWindow windowOf(HostedInstance instance) {
        return windows.get(instance);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Neither future fails.
    private void show(HostedInstance instance) {
        EditorWindow open = windows.get(instance);
        if (open != null) {
            open.stage().setIconified(false);
            open.stage().toFront();
            open.stage().requestFocus();
            return;
        }
        try {
            Stage stage = new Stage();
            EditorWindow window = new EditorWindow(
                    stage,
                    new WindowServices(
                            folders,
                            new Preferences(folders),
                            instance.plugins(),
                            instance.player(),
                            new SystemFilePicker(stage),
                            ManualOpener::browse,
                            instance));
            window.show(null);
            windows.put(instance, window);
            window.closed().thenRun(() -> windows.remove(instance));
            instance.closed().thenRun(() -> Platform.runLater(() -> close(instance)));
        } catch (RuntimeException | LinkageError failure) {
            instance.report("The editor failed to open: " + failure);
            throw failure;
        }
    }

    private void close(HostedInstance instance) {
        EditorWindow window = windows.get(instance);
        if (window != null) {
            window.stage().hide();
        }
    }

    /** A fault does not say which window it came from, so it is shown in the one that the user is in. */
    private void reportFault(Thread thread, Throwable fault) {
        windows.values().stream()
                .reduce((one, other) -> one.stage().isFocused() ? one : other)
                .ifPresentOrElse(
                        window -> window.reportFault(fault),
                        () -> thread.getThreadGroup().uncaughtException(thread, fault));
    }
}
