package isochron.app.editor.window;

import isochron.app.editor.canvas.PatchCanvas;
import isochron.app.editor.dialog.FilePicker;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.preferences.Preference;
import isochron.app.editor.preferences.Preferences;
import isochron.app.editor.session.FileKind;
import isochron.app.editor.session.Session;
import isochron.engine.audio.AudioSettings;
import isochron.engine.audio.Player;
import isochron.engine.file.PatchFile;
import isochron.engine.io.UserFolders;
import isochron.engine.patch.Patch;
import isochron.engine.plugin.Plugins;
import isochron.testing.Await;
import isochron.testing.Fixtures;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.event.EventHandler;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.robot.Robot;
import javafx.stage.PopupWindow;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/**
 * The whole editor in a window of 1280 by 720, with a user folder of its own and a player that touches no device. Register
 * it with {@code @RegisterExtension}, and {@link #open} a patch. A test is skipped where there is no display, and fails if
 * anything is thrown on the JavaFX thread.
 *
 * <p>Events reach the window through the display server, so they take effect some time after the robot has sent them:
 * follow each step with {@link #until}.
 */
public final class EditorFixture implements BeforeEachCallback, AfterEachCallback {
    private final Queue<Path> picks = new ConcurrentLinkedQueue<>();
    private final List<URI> browsed = new CopyOnWriteArrayList<>();
    private final List<Throwable> faults = new CopyOnWriteArrayList<>();
    private Path home;
    private FxRobot robot;
    private Stage stage;
    private EditorWindow window;

    @Override
    public void beforeEach(ExtensionContext context) throws Exception {
        Fixtures.assumeDisplay();
        System.setProperty("testfx.robot", "glass");
        System.setProperty("testfx.launch.timeout", String.valueOf(Await.PATIENCE.toMillis()));
        FxToolkit.registerPrimaryStage();
        Platform.setImplicitExit(false);
        home = Files.createTempDirectory("isochron-editor").toRealPath();
        robot = new FxRobot();
        run(() -> Thread.currentThread().setUncaughtExceptionHandler((thread, fault) -> {
            if (!EditorWindow.isToolkitsOwn(fault)) {
                faults.add(fault);
            }
        }));
    }

    @Override
    public void afterEach(ExtensionContext context) throws IOException {
        if (robot == null) {
            return;
        }
        robot.release(new KeyCode[0]).release(new MouseButton[0]);
        close();
        try (Stream<Path> files = Files.walk(home)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
        if (!faults.isEmpty()) {
            throw new AssertionError("The JavaFX thread threw", faults.get(0));
        }
    }

    /** Shows the window on a patch, from the file {@code test.isochron} in {@link #home}, and waits until the canvas has the keys. */
    public void open(Patch patch) {
        try {
            Path file = home.resolve("test" + PatchFile.EXTENSION);
            PatchFile.write(patch, file);
            launch(file.toString());
        } catch (IOException failure) {
            throw new AssertionError(failure);
        }
    }

    /** Closes the window without a question. Unsaved work stays in the autosave, as after a crash. */
    public void close() {
        if (stage != null) {
            run(() -> List.copyOf(Window.getWindows()).stream()
                    .filter(other -> other.equals(stage) || other instanceof PopupWindow)
                    .forEach(Window::hide));
            stage = null;
        }
    }

    public FxRobot robot() {
        return robot;
    }

    public Stage stage() {
        return stage;
    }

    /** The user's folders are under it, and a test may keep its own files there. */
    /** The pages that the window has given to the system's browser. */
    public List<URI> browsed() {
        return List.copyOf(browsed);
    }

    public Path home() {
        return home;
    }

    public UserFolders folders() {
        return UserFolders.under(home);
    }

    /** For use within {@link #get}, {@link #run} and {@link #until}, as are the editor and the canvas. */
    public Session session() {
        return window.session();
    }

    public PatchEditor editor() {
        return session().editor();
    }

    public PatchCanvas canvas() {
        return window.workspace().canvas;
    }

    public SoundFeed feed() {
        return window.feed();
    }

    public Player player() {
        return session().player();
    }

    public Patch patch() {
        return get(() -> editor().patch());
    }

    /** Has the next file dialog answer with this file. Without one it is cancelled. */
    public Path willPick(Path file) {
        picks.add(file);
        return file;
    }

    /** Computes on the JavaFX thread. */
    public <T> T get(Callable<T> question) {
        FutureTask<T> task = new FutureTask<>(question);
        if (Platform.isFxApplicationThread()) {
            task.run();
        } else {
            Platform.runLater(task);
        }
        try {
            return task.get(Await.PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException failure) {
            throw new AssertionError(failure.getCause());
        } catch (InterruptedException | TimeoutException stuck) {
            throw new AssertionError("The JavaFX thread does not answer", stuck);
        }
    }

    public void run(Runnable work) {
        get(Executors.callable(work));
    }

    /** Waits for a condition, which is tested on the JavaFX thread. */
    public void until(String what, Callable<Boolean> condition) {
        Await.until(what, () -> get(condition));
    }

    /** Waits for a node that is visible in any window, popups included, and laid out. */
    public Node find(String what, Predicate<Node> test) {
        Node[] found = new Node[1];
        until(what + " is shown", () -> {
            found[0] =
                    visibleNodes().filter(test).reduce((first, later) -> later).orElse(null);
            return found[0] != null;
        });
        return found[0];
    }

    /** Waits for the control that has exactly this text or accessible name. */
    public Node find(String name) {
        return find(
                '"' + name + '"',
                node -> !node.isDisabled()
                        && (name.equals(node.getAccessibleText())
                                || (node instanceof Labeled labeled && name.equals(labeled.getText()))));
    }

    /** Waits for a label that has these words in it, and gives all its text. */
    public String awaitText(String words) {
        Labeled label = (Labeled) find(
                '"' + words + '"',
                node -> node instanceof Labeled labeled
                        && labeled.getText() != null
                        && labeled.getText().contains(words));
        return get(label::getText);
    }

    /** How many visible labels have exactly this text. */
    public long count(String text) {
        return get(() -> visibleNodes()
                .filter(node -> node instanceof Labeled labeled && text.equals(labeled.getText()))
                .count());
    }

    /** Types letters, digits and spaces into the field that has the focus, and waits until they are there. */
    public void type(String text) {
        text.chars()
                .forEach(c -> tap(
                        c == ' '
                                ? KeyCode.SPACE
                                : KeyCode.getKeyCode(Character.toString(c).toUpperCase(Locale.ROOT))));
        find(
                "the text " + text,
                node -> node instanceof TextInputControl field
                        && field.getText().contains(text));
    }

    /** The middle of a node, on the screen. */
    public Point2D centreOf(Node node) {
        return get(() -> {
            node.getScene().getRoot().layout(); // A sheet takes its height from the layout before.
            Bounds bounds = node.localToScreen(node.getLayoutBounds());
            return new Point2D(bounds.getCenterX(), bounds.getCenterY());
        });
    }

    /** Clicks the controls of these names in turn, such as a menu and its entry. */
    public void click(String... names) {
        for (String name : names) {
            click(find(name));
        }
    }

    /** Clicks a node, and waits until its window has had the click. */
    public void click(Node node) {
        Point2D centre = centreOf(node);
        CompletableFuture<Void> released = new CompletableFuture<>();
        EventHandler<MouseEvent> listener = event -> released.complete(null);
        Scene scene = get(node::getScene);
        run(() -> scene.addEventFilter(MouseEvent.MOUSE_RELEASED, listener));
        moveTo(centre);
        robot.press(MouseButton.PRIMARY).release(MouseButton.PRIMARY);
        until("the click arrives", () -> released.isDone() || !scene.getWindow().isShowing());
        run(() -> scene.removeEventFilter(MouseEvent.MOUSE_RELEASED, listener));
    }

    /** Opens the drop-down list of this name, and takes the choice that an arrow key leads to. */
    public void choose(String name, KeyCode step) {
        ComboBox<?> box =
                (ComboBox<?>) find(name, node -> node instanceof ComboBox && name.equals(node.getAccessibleText()));
        click(box);
        until("its list is shown", box::isShowing);
        tap(step);
        tap(KeyCode.ENTER);
        until("its list is closed", () -> !box.isShowing());
    }

    /** Puts the pointer on a point of the screen at once: the robot's own moves are animated, and slow. */
    public void moveTo(Point2D point) {
        robot.robotContext().getMouseRobot().move(point);
    }

    /** Drags with the primary button, by way of the point half-way. */
    public void drag(Point2D from, Point2D to) {
        moveTo(from);
        robot.press(MouseButton.PRIMARY);
        moveTo(from.midpoint(to));
        moveTo(to);
        robot.release(MouseButton.PRIMARY);
    }

    /** Presses keys together with the platform's Control or Command. */
    public void shortcut(KeyCode... keys) {
        KeyCode modifier = System.getProperty("os.name").startsWith("Mac") ? KeyCode.COMMAND : KeyCode.CONTROL;
        tap(Stream.concat(Stream.of(modifier), Stream.of(keys)).toArray(KeyCode[]::new));
    }

    /**
     * Presses keys together and lets them go, in one go. The robot's own {@code push} waits in between, and on a slow
     * machine the key would repeat.
     */
    public void tap(KeyCode... keys) {
        run(() -> {
            Robot keyboard = new Robot();
            List.of(keys).forEach(keyboard::keyPress);
            for (int i = keys.length - 1; i >= 0; i--) {
                keyboard.keyRelease(keys[i]);
            }
        });
        WaitForAsyncUtils.waitForFxEvents();
    }

    /** Shows the window as {@code isochron PATCH} would; null is no argument. */
    public void launch(String patchArgument) {
        Preferences preferences = new Preferences(folders());
        if (preferences.audio().equals(AudioSettings.DEFAULT)) {
            preferences.setAudio(AudioSettings.SILENT);
            preferences.set(Preference.WINDOW_WIDTH, 1280);
            preferences.set(Preference.WINDOW_HEIGHT, 720);
        }
        WindowServices services = new WindowServices(
                folders(),
                preferences,
                Plugins.load(List.of(folders().plugins())),
                Player.start(preferences.audio()),
                new ScriptedPicker(),
                browsed::add,
                null);
        run(() -> {
            stage = new Stage();
            stage.setX(0);
            stage.setY(0);
            window = new EditorWindow(stage, services);
            window.show(patchArgument);
        });
        moveTo(new Point2D(640, 4));
        until("the window has the focus", () -> {
            stage.requestFocus();
            return stage.isFocused();
        });
    }

    private static Stream<Node> visibleNodes() {
        return List.copyOf(Window.getWindows()).stream().flatMap(shown -> {
            Parent root = shown.getScene().getRoot();
            root.applyCss();
            root.layout();
            return visibleNodes(root);
        });
    }

    private static Stream<Node> visibleNodes(Node node) {
        if (!node.isVisible()) {
            return Stream.empty();
        }
        List<Node> children = node instanceof Parent parent ? parent.getChildrenUnmodifiable() : List.of();
        return Stream.concat(Stream.of(node), children.stream().flatMap(EditorFixture::visibleNodes));
    }

    private final class ScriptedPicker implements FilePicker {
        @Override
        public Optional<Path> toOpen(FileKind kind, List<String> otherExtensions) {
            return Optional.ofNullable(picks.poll());
        }

        @Override
        public Optional<Path> toSave(FileKind kind, Path suggestion) {
            return toOpen(kind, List.of());
        }
    }
}
