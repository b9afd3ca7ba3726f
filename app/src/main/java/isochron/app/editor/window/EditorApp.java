package isochron.app.editor.window;

import isochron.app.editor.dialog.SystemFilePicker;
import isochron.app.editor.preferences.Preference;
import isochron.app.editor.preferences.Preferences;
import isochron.app.editor.session.Session;
import isochron.engine.audio.AudioSettings;
import isochron.engine.audio.Player;
import isochron.engine.io.UserFolders;
import isochron.engine.plugin.Plugins;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** Starts JavaFX and the editor's window. */
public final class EditorApp {
    /** Held so that its level lasts. JavaFX warns of being on the class path, which no user can act on. */
    private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

    private EditorApp() {}

    /**
     * Runs the editor until its window is closed. A process can do so once.
     *
     * @param patchArgument a file or the name of a library patch; null for the first patch
     * @throws IOException if no window can be opened, with a message that is ready to be shown
     */
    public static void open(Plugins plugins, @Nullable String patchArgument) throws IOException {
        open(plugins, patchArgument, session -> {});
    }

    /** As {@link #open(Plugins, String)}, and gives {@code whenShown} the session, on the JavaFX thread. */
    public static void open(Plugins plugins, @Nullable String patchArgument, Consumer<Session> whenShown)
            throws IOException {
        UserFolders folders = UserFolders.current();
        Preferences preferences = new Preferences(folders);
        AudioSettings audio = preferences.audio();
        CompletableFuture<Player> starting = CompletableFuture.supplyAsync(() -> Player.start(audio));
        CompletableFuture<Session> shown = new CompletableFuture<>();
        try {
            startToolkit(preferences.get(Preference.SCALE_PERCENT), file -> {
                if (!file.toString().equals(patchArgument)) {
                    var unused = shown.thenAccept(session -> Platform.runLater(() -> session.take(file)));
                }
            });
        } catch (IOException noDisplay) {
            starting.join().close();
            throw noDisplay;
        }
        Player player = starting.join();
        try {
            EditorWindow window = CompletableFuture.supplyAsync(
                            () -> {
                                Stage stage = new Stage();
                                WindowServices services = new WindowServices(
                                        folders,
                                        preferences,
                                        plugins,
                                        player,
                                        new SystemFilePicker(stage),
                                        ManualOpener::browse,
                                        null);
                                return show(stage, services, patchArgument);
                            },
                            Platform::runLater)
                    .join();
            shown.complete(window.session());
            Platform.runLater(() -> whenShown.accept(window.session()));
            window.closed().join();
        } finally {
            Platform.exit();
        }
    }

    private static EditorWindow show(Stage stage, WindowServices services, @Nullable String patchArgument) {
        EditorWindow window = new EditorWindow(stage, services);
        Thread.setDefaultUncaughtExceptionHandler(
                (thread, fault) -> Platform.runLater(() -> window.reportFault(fault)));
        Runtime.getRuntime().addShutdownHook(new Thread(window.session()::rescue, "isochron-rescue"));
        window.show(patchArgument);
        return window;
    }

    static void startToolkit(int scalePercent, Consumer<Path> onFileFromFinder) throws IOException {
        JAVAFX_LOG.setLevel(Level.SEVERE);
        // Coloured fringes would show on text that is zoomed or drawn on a canvas.
        System.getProperties().putIfAbsent("prism.lcdtext", "false");
        if (scalePercent != Preference.SYSTEM_SCALE) {
            for (String property : List.of("glass.gtk.uiScale", "glass.win.uiScale")) {
                System.getProperties().putIfAbsent(property, scalePercent + "%");
            }
        }
        try {
            Platform.startup(() -> {
                if (System.getProperty("os.name").startsWith("Mac")) {
                    FinderFiles.listen(onFileFromFinder);
                }
            });
            Platform.setImplicitExit(false);
        } catch (RuntimeException | LinkageError failure) {
            // JavaFX's words for native libraries that do not load.
            boolean isUnsuited = String.valueOf(failure.getMessage()).contains("No toolkit found");
            String cause = isUnsuited
                    ? "JavaFX's libraries do not suit this system and this Java, which is for "
                            + System.getProperty("os.arch")
                    : "the editor needs a display, and no window can be opened here";
            throw new IOException(
                    cause + " (" + failure.getMessage()
                            + "). The commands render and play work without one: see isochron --help",
                    failure);
        }
    }
}
