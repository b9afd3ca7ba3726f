package isochron.app.editor.window;

import isochron.app.editor.dialog.Dialogs;
import isochron.app.editor.dialog.PluginList;
import isochron.app.editor.dialog.PreferencesForm;
import isochron.app.editor.dialog.Sheet;
import isochron.app.editor.dialog.Sheets;
import isochron.app.editor.dialog.SoundSystem;
import isochron.app.editor.dialog.Toasts;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.preferences.Preference;
import isochron.app.editor.preferences.Preferences;
import isochron.app.editor.session.Document;
import isochron.app.editor.session.FileKind;
import isochron.app.editor.session.Message;
import isochron.app.editor.session.Session;
import isochron.app.editor.theme.Theme;
import isochron.engine.schedule.Synth;
import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.Cursor;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.scene.input.DragEvent;
import javafx.scene.input.Dragboard;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** An editor's window. */
final class EditorWindow {
    private static final System.Logger LOG = System.getLogger(EditorWindow.class.getName());
    private static final double MIN_WIDTH = 900;
    private static final double MIN_HEIGHT = 440;
    private static final Duration UNTIL_MAPPED = Duration.millis(300);
    private static final double FORM_WIDTH = 540;

    private final Stage stage;
    private final Preferences preferences;
    private final WindowServices services;
    private final SoundFeed feed = new SoundFeed();
    private final StackPane root = new StackPane();
    private final Toasts toasts = new Toasts();
    private final Sheets sheets = new Sheets();
    private final Session session;
    private final Workspace workspace;
    private final Commands commands;
    private final TopBar topBar;
    private final SongBar songBar;
    private final StatusBar statusBar;
    private final Activity activity;
    private final Poller poller = new Poller(this::poll);
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private @Nullable Synth heard;
    private Runnable refreshSheet = () -> {};

    EditorWindow(Stage stage, WindowServices services) {
        this.stage = stage;
        preferences = services.preferences();
        this.services = services;
        Scene scene = sizedScene();
        theme().apply(scene);
        // The system shows this until the first paint.
        scene.setFill(theme() == Theme.DARK ? Color.BLACK : Color.WHITE);
        stage.setScene(scene);
        Stream.of(32, 64, 512).map(EditorWindow::icon).forEach(stage.getIcons()::add);
        session = new Session(
                services.folders(),
                preferences,
                services.plugins(),
                services.player(),
                services.hosted(),
                new Dialogs(toasts, sheets, services.files()),
                Platform::runLater);
        activity = new Activity(stage, session, feed);
        workspace = new Workspace(session, feed);
        commands = new Commands(this, session, workspace);
        MainMenu menus = new MainMenu(commands, session);
        menus.addSecondShortcuts(scene);
        topBar = new TopBar(session, commands, menus, feed, stage.getIcons().get(1));
        songBar = new SongBar(session.transport(), session.player(), commands);
        statusBar = new StatusBar(session, commands.preferences);
        root.getChildren().addAll(new BorderPane(workspace, topBar, null, new VBox(songBar, statusBar), null), sheets);
    }

    /** Opens a patch, as {@link Session#start}, and shows the window. */
    void show(@Nullable String patchArgument) {
        Scene scene = stage.getScene();
        scene.setOnDragOver(this::dragOver);
        scene.setOnDragDropped(this::drop);
        workspace.adaptTo(scene);
        workspace.ignoreProgramsWhile(sheets::isVisible);
        workspace.keyboard.listenTo(stage);
        session.editor().addListener(change -> refresh());
        session.document().addListener(this::refresh);
        session.document().addListener(toasts::dismissFailures);
        session.document().addListener(workspace::listPatches);
        sheets.visibleProperty().subscribe(this::sheetsChanged);
        stage.focusedProperty().subscribe(isFocused -> {
            if (isFocused) {
                workspace.listPatches(); // The user may have been away putting files in their folder.
            }
        });
        stage.setOnCloseRequest(event -> {
            event.consume();
            quit();
        });
        stage.setOnHidden(event -> release());
        session.start(patchArgument);
        poll();
        restoreSizeOnceMapped(scene.getWidth(), scene.getHeight());
        stage.show();
        // On GTK, a least size that is set earlier becomes the size.
        stage.setMinWidth(MIN_WIDTH);
        stage.setMinHeight(MIN_HEIGHT);
        poller.start();
    }

    Stage stage() {
        return stage;
    }

    Session session() {
        return session;
    }

    SoundFeed feed() {
        return feed;
    }

    Workspace workspace() {
        return workspace;
    }

    /** Completes when the window has closed, and its sound and its files with it. */
    CompletableFuture<Void> closed() {
        return closed;
    }

    Theme theme() {
        return preferences.get(Preference.THEME);
    }

    void setTheme(Theme theme) {
        preferences.set(Preference.THEME, theme);
        theme.apply(stage.getScene());
    }

    void showPreferences() {
        PreferencesForm form = new PreferencesForm(
                preferences,
                session.isHosted() ? null : SoundSystem.of(session.player()),
                this::setTheme,
                workspace.keyboard::setKeyLayout);
        refreshSheet = form::showOutcome;
        sheets.show(Sheet.closable("Preferences", form.node(), FORM_WIDTH));
    }

    void showPlugins() {
        PluginList list = new PluginList(session.plugins());
        refreshSheet = list::refresh;
        sheets.show(Sheet.closable("Plugins", list, FORM_WIDTH));
    }

    void showHelp() {
        sheets.show(Help.keys(commands, workspace.keyboard.keyLayout()));
    }

    void showManual() {
        ManualOpener.open(services.folders().cache(), toasts::show, services.browser());
    }

    void showAbout() {
        sheets.show(Help.about());
    }

    void quit() {
        session.quit(stage::hide);
    }

    /** Says that the editor itself has failed at something, and goes on. */
    void reportFault(Throwable fault) {
        if (isToolkitsOwn(fault)) {
            return;
        }
        LOG.log(System.Logger.Level.ERROR, "The editor failed", fault);
        toasts.show(Message.failure("Something went wrong in the editor: " + fault + ". Your work is still open."));
    }

    /** JavaFX's native GTK loop now and then throws by itself as a window closes, with no code of ours under way. */
    static boolean isToolkitsOwn(Throwable fault) {
        StackTraceElement[] trace = fault.getStackTrace();
        return fault instanceof NullPointerException
                && trace.length > 0
                && trace[0].getMethodName().equals("_runLoop");
    }

    /** Under some window managers JavaFX 21 loses the size that a window is shown with, and it opens at its least. */
    private void restoreSizeOnceMapped(double width, double height) {
        PauseTransition mapping = new PauseTransition(UNTIL_MAPPED);
        mapping.setOnFinished(event -> {
            if (!stage.isMaximized() && stage.getWidth() <= MIN_WIDTH && stage.getHeight() <= MIN_HEIGHT) {
                Scene scene = stage.getScene();
                stage.setHeight(stage.getHeight() - scene.getHeight() + height);
                stage.setWidth(stage.getWidth() - scene.getWidth() + width);
            }
        });
        stage.setOnShown(event -> mapping.play());
    }

    private Scene sizedScene() {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        double width = Math.max(MIN_WIDTH, preferences.get(Preference.WINDOW_WIDTH));
        double height = Math.max(MIN_HEIGHT, preferences.get(Preference.WINDOW_HEIGHT));
        stage.setMaximized(preferences.get(Preference.WINDOW_MAXIMIZED)
                || width > screen.getWidth()
                || height > screen.getHeight());
        return new Scene(root, Math.min(screen.getWidth(), width), Math.min(screen.getHeight(), height));
    }

    private static Image icon(int pixels) {
        String name = "icon-" + pixels + ".png";
        return new Image(Objects.requireNonNull(EditorWindow.class.getResource(name), name)
                .toExternalForm());
    }

    private void sheetsChanged(boolean isAnyOpen) {
        (isAnyOpen ? root : workspace.centre).getChildren().add(toasts);
        if (!isAnyOpen) {
            refreshSheet = () -> {};
            workspace.focusCentre();
        }
        refresh();
    }

    private void poll() {
        Synth synth = session.player().synth();
        if (!synth.equals(heard)) {
            heard = synth;
            feed.listenTo(synth);
        }
        session.poll();
        activity.poll();
        root.setCursor(session.importer().isBusy() ? Cursor.WAIT : null);
        songBar.refresh();
        statusBar.refresh(feed.isPaused());
        refreshSheet.run();
        refresh();
    }

    private void refresh() {
        Document document = session.document();
        String title = document.name() + (!session.isHosted() && document.isModified() ? " *" : "");
        stage.setTitle(title + (session.isHosted() ? " – Isochron instrument" : " – Isochron"));
        topBar.refresh(title);
        commands.refresh(sheets.isVisible());
    }

    private void dragOver(DragEvent event) {
        Dragboard dragboard = event.getDragboard();
        if (!sheets.isVisible() && (dragboard.hasFiles() || dragboard.hasString())) {
            event.acceptTransferModes(TransferMode.COPY);
        }
    }

    private void drop(DragEvent event) {
        Dragboard dragboard = event.getDragboard();
        if (dragboard.hasFiles()) {
            likeliest(dragboard.getFiles(), session.importer()::isText).ifPresent(session::take);
        } else {
            session.importer().openText(dragboard.getString(), "the dropped text");
        }
        event.setDropCompleted(true);
    }

    /** Of files that are dropped together, the first of a kind that the editor knows: the scale, and not its mapping. */
    static Optional<Path> likeliest(List<File> files, Predicate<Path> isText) {
        return files.stream()
                .map(File::toPath)
                .min(Comparator.comparing(file -> FileKind.of(file).isEmpty() && !isText.test(file)));
    }

    private void release() {
        try {
            poller.stop();
            feed.close();
            session.close();
            preferences.set(Preference.WINDOW_MAXIMIZED, stage.isMaximized());
            if (!stage.isMaximized()) {
                preferences.set(Preference.WINDOW_WIDTH, (int) stage.getScene().getWidth());
                preferences.set(Preference.WINDOW_HEIGHT, (int) stage.getScene().getHeight());
            }
        } finally {
            closed.complete(null);
        }
    }
}
