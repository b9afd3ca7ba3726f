package isochron.app.editor.window;

import isochron.app.editor.browser.Browser;
import isochron.app.editor.browser.BrowserEntry;
import isochron.app.editor.browser.PatchIndex;
import isochron.app.editor.canvas.PatchCanvas;
import isochron.app.editor.display.Analyzer;
import isochron.app.editor.display.Probe;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.inspector.Inspector;
import isochron.app.editor.keyboard.KeyboardPanel;
import isochron.app.editor.model.Change;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.app.editor.panel.PanelView;
import isochron.app.editor.preferences.Preference;
import isochron.app.editor.session.Session;
import isochron.app.editor.text.TextPanel;
import isochron.engine.catalog.Catalog;
import isochron.engine.guard.Uncaught;
import isochron.engine.midi.Midi;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.geometry.Point2D;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.SplitPane;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** The canvas and the panels round it, kept in step with the patch. */
final class Workspace extends BorderPane {

    private static final double BOTTOM_HEIGHT = 160;
    private static final double KEYBOARD_FRACTION = 0.46;

    /** In less room than this, the browser or the bottom panel makes way for the canvas. */
    private static final double MIN_WIDTH_WITH_BROWSER = 1100;

    private static final double MIN_HEIGHT_WITH_BOTTOM = 500;

    private static final double MIN_HEIGHT_WITH_TEXT_AND_BOTTOM = 900;
    private static final double MIN_TEXT_HEIGHT = 160;

    /** Between the canvas and the text panel, as a fraction of their height. */
    private static final double DIVIDER_POSITION = 0.58;

    private static final int NO_PROGRAM = -1;

    final PatchCanvas canvas;
    final Browser browser;
    final Inspector inspector;
    final KeyboardPanel keyboard;
    final HBox bottom;
    final TextPanel text;

    /** The canvas, and whatever floats over it. */
    final StackPane centre;

    private final Session session;
    private final Analyzer analyzer;
    private final PanelView widePanel;
    private final DroneBanner banner;
    private final BooleanProperty isPanelWide = new SimpleBooleanProperty();
    private List<Node> hiddenByPanel = List.of();
    private final SplitPane split = new SplitPane();
    private final AtomicInteger wantedProgram = new AtomicInteger(NO_PROGRAM);
    private BooleanSupplier ignoresPrograms = () -> false;
    private double dividerPosition = DIVIDER_POSITION;

    private Optional<Probe> probe = Optional.empty();
    private Catalog listed = Catalog.EMPTY;
    private CompletableFuture<?> listing = CompletableFuture.completedFuture(null);

    Workspace(Session session, SoundFeed feed) {
        this.session = session;
        PatchEditor editor = session.editor();
        canvas = new PatchCanvas(editor, feed, session.importer()::paste);
        browser = new Browser(this::choose, this::focusCentre);
        PanelView.Host host = new PanelView.Host(
                session.document()::name, browser::step, this::togglePanel, session.document()::createVoice);
        PanelView sidePanel = new PanelView(editor, feed, host, false);
        widePanel = new PanelView(editor, feed, host, true);
        widePanel.setMinSize(0, 0);
        widePanel.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ESCAPE && !editor.midi().cancel()) {
                togglePanel();
            }
        });
        List.of(sidePanel, widePanel).forEach(panel -> session.document().addListener(panel::showName));
        inspector = new Inspector(editor, feed, sidePanel);

        analyzer = new Analyzer(feed);
        analyzer.setMinWidth(0);
        keyboard = new KeyboardPanel(session.player(), session.preferences().get(Preference.KEY_LAYOUT));
        keyboard.prefWidthProperty()
                .bind(widthProperty()
                        .multiply(Bindings.when(isPanelWide).then(1.0).otherwise(KEYBOARD_FRACTION))
                        .map(fraction -> Math.rint(fraction.doubleValue())));
        keyboard.setMinWidth(USE_PREF_SIZE);
        HBox.setHgrow(analyzer, Priority.ALWAYS);
        bottom = new HBox(analyzer, keyboard);
        bottom.getStyleClass().add("bottom-panel");
        bottom.setMinHeight(BOTTOM_HEIGHT);
        bottom.setPrefHeight(BOTTOM_HEIGHT);
        banner = new DroneBanner(editor);
        centre = new StackPane(
                canvas,
                banner,
                new PanelEdge(browser, Pos.CENTER_LEFT, session.preferences(), Preference.BROWSER_WIDTH),
                new PanelEdge(inspector, Pos.CENTER_RIGHT, session.preferences(), Preference.INSPECTOR_WIDTH));
        centre.setMinSize(0, 0);
        setMinSize(0, 0);
        text = new TextPanel(editor, feed, keyboard, canvas::requestFocus);
        text.setMinSize(0, MIN_TEXT_HEIGHT);
        text.visibleProperty().addListener((property, was, isOpen) -> showText(isOpen));
        BorderPane upper = new BorderPane(centre, null, inspector, null, browser);
        upper.setMinSize(0, 0);
        split.getItems().add(upper);
        split.setOrientation(Orientation.VERTICAL);
        split.getStyleClass().add("editor-split");
        setCenter(split);
        setBottom(bottom);
        List.of(browser, inspector, bottom, analyzer)
                .forEach(panel -> panel.managedProperty().bind(panel.visibleProperty()));
        editor.addListener(this::follow);
        session.importer().onVoice(this::showVoice);
        editor.library().addListener(this::listModules);
        feed.whileVisible(keyboard, keyboard::refresh);
        // A DAW sends programs as it locates or loops, and its project must not depend on whether the editor is open.
        if (!session.isHosted()) {
            session.player().addMidiListener((status, program, unused) -> {
                if (Midi.command(status) == Midi.PROGRAM_CHANGE) {
                    changeProgramLater(program);
                }
            });
        }
    }

    /** Whether the panel has the place of the canvas and of all round it but the keyboard. */
    boolean isPanelWide() {
        return isPanelWide.get();
    }

    void togglePanel() {
        isPanelWide.set(!isPanelWide());
        if (isPanelWide()) {
            session.editor().select(Selection.NONE);
            hiddenByPanel = Stream.<Node>of(canvas, browser, inspector, analyzer, text)
                    .filter(Node::isVisible)
                    .toList();
            centre.getChildren().add(centre.getChildren().indexOf(banner), widePanel);
        } else {
            centre.getChildren().remove(widePanel);
        }
        hiddenByPanel.stream()
                .filter(node -> !node.equals(text) || isPanelWide())
                .forEach(node -> node.setVisible(!isPanelWide()));
        focusCentre();
    }

    void showCanvas() {
        if (isPanelWide()) {
            togglePanel();
        }
    }

    void focusCentre() {
        (isPanelWide() ? widePanel : canvas).requestFocus();
    }

    /** Sets when a program change is ignored, as while the user is being asked something. */
    void ignoreProgramsWhile(BooleanSupplier condition) {
        ignoresPrograms = condition;
    }

    /** Hides the browser and the bottom panel as the window becomes small, and shows them as it becomes large again. */
    void adaptTo(Scene scene) {
        adapt(browser, scene.widthProperty().greaterThanOrEqualTo(MIN_WIDTH_WITH_BROWSER));
        adapt(
                bottom,
                scene.heightProperty()
                        .greaterThanOrEqualTo(Bindings.when(text.visibleProperty())
                                .then(MIN_HEIGHT_WITH_TEXT_AND_BOTTOM)
                                .otherwise(MIN_HEIGHT_WITH_BOTTOM)));
    }

    /** Reads the library and the user's patches afresh, in the background. */
    void listPatches() {
        Path file = session.document().file();
        String name = session.document().libraryName();
        browser.markOpen(
                file != null
                        ? new BrowserEntry.PatchOnDisk(file)
                        : name != null ? new BrowserEntry.LibraryPatch(name) : null);
        List<Path> recent = session.preferences().get(Preference.RECENT_FILES);
        listing = listing.thenRunAsync(Uncaught.reporting(() -> {
            List<BrowserEntry> patches = PatchIndex.patches(session.patchFolder(), recent);
            Platform.runLater(() -> browser.setPatches(patches));
        }));
    }

    private static void adapt(Node panel, ObservableValue<Boolean> hasRoom) {
        panel.setUserData(hasRoom); // What a binding depends on holds it only weakly.
        hasRoom.subscribe(fits -> panel.setVisible(fits));
    }

    /** On any instrument's thread. Of programs that come faster than patches open, only the last is opened. */
    private void changeProgramLater(int program) {
        if (wantedProgram.getAndSet(program) == NO_PROGRAM) {
            Platform.runLater(() -> {
                int latest = wantedProgram.getAndSet(NO_PROGRAM);
                if (!ignoresPrograms.getAsBoolean()) {
                    browser.openAt(latest);
                }
            });
        }
    }

    private void showText(boolean isOpen) {
        if (isOpen) {
            split.getItems().add(text);
            split.setDividerPositions(dividerPosition);
            afterLayout(canvas::revealSelection);
        } else {
            dividerPosition = split.getDividerPositions()[0];
            split.getItems().remove(text);
        }
    }

    /** Shows a pasted equation and how it was read. The canvas keeps the focus, so that the letters play it. */
    private void showVoice() {
        text.showSelected();
        canvas.requestFocus();
        afterLayout(canvas::fit);
    }

    private void afterLayout(Runnable work) {
        Platform.runLater(() -> {
            applyCss();
            layout();
            work.run();
        });
    }

    private void follow(Change change) {
        PatchEditor editor = session.editor();
        Optional<Probe> selected = editor.selected().probe();
        if (!selected.equals(probe)) {
            probe = selected;
            analyzer.follow(probe.orElse(null));
        }
        if (!listed.equals(editor.catalog())) {
            listModules();
        }
        if (change == Change.OPENED) {
            keyboard.startAnew();
            analyzer.unpin();
        }
        if (change == Change.OPENED && editor.patch().modules().isEmpty()) {
            showCanvas();
            browser.showModules();
        } else if (!editor.selection().isEmpty() && change != Change.KNOBS) {
            showCanvas(); // What is added, pasted or selected must not be hidden.
        }
    }

    private void listModules() {
        listed = session.editor().catalog();
        browser.setModules(session.editor().modules().addables());
    }

    private void choose(BrowserEntry.Target target, @Nullable Point2D scenePoint) {
        if (target instanceof BrowserEntry.LibraryPatch patch) {
            session.document().openLibrary(patch.name());
        } else if (target instanceof BrowserEntry.PatchOnDisk patch) {
            session.document().open(patch.file());
        } else if (target instanceof BrowserEntry.NewModule module) {
            if (scenePoint == null) {
                canvas.add(module.addable());
            } else if (canvas.getLayoutBounds().contains(canvas.sceneToLocal(scenePoint))) {
                canvas.add(module.addable(), scenePoint);
            }
        }
    }
}
