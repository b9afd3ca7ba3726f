package isochron.app.editor.canvas;

import isochron.app.editor.card.Prompt;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.model.Addable;
import isochron.app.editor.model.Change;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.app.editor.theme.Controls;
import isochron.engine.catalog.Catalog;
import isochron.engine.patch.Position;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.Clipboard;
import javafx.scene.input.ClipboardContent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Rectangle;
import org.jspecify.annotations.Nullable;

/** The level of the patch that is shown, as cards, cables and notes that can be panned, zoomed and edited. */
public final class PatchCanvas extends Pane {
    private static final double ZOOM_STEP = 1.25;

    private final PatchEditor editor;
    private final Pane surface = new Pane();
    private final Viewport viewport = new Viewport(this);
    private final PatchLayers layers;
    private final CanvasBackground background;
    private final PortPreview portPreview;
    private final GainTag gain;
    private final PointerHandler pointer;
    private final Breadcrumbs breadcrumbs;
    private final ModuleSearch search = new ModuleSearch(this);
    private final ZoomBar zoomBar = new ZoomBar(this, viewport);
    private final CanvasCommands commands;
    private final VBox hint = new VBox();
    private final Rectangle clip = new Rectangle();

    /** How the levels that have been left were last seen. */
    private final Map<List<String>, Viewport.Camera> cameras = new HashMap<>();

    private List<String> trail = List.of();
    private Catalog catalog;

    /** The view as it was last fitted. Until the user moves it or edits, it is fitted again when the window is resized. */
    private Viewport.@Nullable Camera fitted;

    /** {@code paster} adds a text at a place, and says whether it has done so by the time it returns. */
    public PatchCanvas(PatchEditor editor, SoundFeed feed, BiPredicate<String, Position> paster) {
        this.editor = editor;
        catalog = editor.catalog();
        layers = new PatchLayers(editor, feed, viewport);
        background = new CanvasBackground(viewport, layers.cables.still);
        portPreview = new PortPreview(editor, feed, viewport, layers);
        gain = new GainTag(editor, viewport, layers);
        breadcrumbs = new Breadcrumbs(editor);
        commands = new CanvasCommands(this, editor, viewport, layers, search, paster);
        pointer = new PointerHandler(editor, surface, viewport, layers, portPreview, commands::openSearch);
        CanvasKeys.install(this, editor, viewport, layers, pointer);

        getStyleClass().addAll("patch-canvas", Prompt.HOST);
        setAccessibleText("Patch canvas");
        setAccessibleHelp("Tab adds a module. Alt and the arrow keys select one.");
        setFocusTraversable(true);
        setMinSize(0, 0);
        setPrefSize(640, 400);
        setClip(clip);
        surface.getChildren().addAll(background, layers.root);
        surface.addEventFilter(MouseEvent.MOUSE_PRESSED, this::takeFocus);
        surface.setOnContextMenuRequested(commands::showMenu);

        hint.getStyleClass().add("canvas-hint");
        hint.setMouseTransparent(true);
        hint.opacityProperty().bind(search.visibleProperty().map(isSearching -> isSearching ? 0 : 1));
        hint.getChildren()
                .addAll(
                        Controls.label("Double-click or press Tab to add a module", "heading"),
                        Controls.label(
                                "Start with Keys, an oscillator and an Output, then drag cables between their sockets.",
                                "muted"));
        getChildren().addAll(surface, hint, gain, breadcrumbs, zoomBar, portPreview, search);

        viewport.addListener(() -> {
            portPreview.hover(null);
            gain.refresh();
        });
        editor.addListener(this::follow);
        follow(Change.OPENED);
    }

    /** Adds a module near the middle of the view. */
    public void add(Addable addable) {
        commands.add(addable, viewport.toPatch(viewport.centre()));
        requestFocus();
    }

    /** Adds a module where it was dropped, and into the cable that is there. */
    public void add(Addable addable, Point2D inScene) {
        commands.drop(addable, viewport.toPatch(sceneToLocal(inScene)));
        requestFocus();
    }

    /** Opens the search that adds a module. */
    public void openSearch() {
        commands.openSearch(null, pointer.place());
    }

    /** Opens the search among the modules that are there. */
    public void findModule() {
        commands.find();
    }

    /** Adds a note and opens it for writing. */
    public void addNote() {
        commands.addNote(pointer.place());
    }

    public void cut() {
        copy();
        editor.selected().delete();
    }

    /** Puts the selection on the clipboard, as the text of a patch. */
    public void copy() {
        editor.clipboard().copy().ifPresent(text -> {
            ClipboardContent content = new ClipboardContent();
            content.putString(text);
            Clipboard.getSystemClipboard().setContent(content);
        });
    }

    public void paste() {
        commands.paste(pointer.place());
    }

    /** Lays out the selected modules, or all of them, and shows the result. */
    public void tidy() {
        editor.selected().tidy();
        fit();
    }

    /** Pans, if need be, until the selection is in view. */
    public void revealSelection() {
        commands.revealSelection();
    }

    /** Brings the whole level into view. */
    public void fit() {
        layers.extent(Selection.ofAll(editor.shown()))
                .ifPresentOrElse(viewport::fit, () -> viewport.moveTo(new Viewport.Camera(1, 0, 0)));
        if (layers.touching(viewport.seen()).isEmpty()) {
            // The patch is too wide for the least zoom, and has nothing in its middle.
            editor.shown().modules().stream()
                    .findFirst()
                    .flatMap(first -> layers.extent(Selection.ofModule(first.id())))
                    .ifPresent(viewport::fit);
        }
        fitted = viewport.camera();
    }

    public void zoomIn() {
        viewport.zoom(ZOOM_STEP, viewport.centre());
    }

    public void zoomOut() {
        viewport.zoom(1 / ZOOM_STEP, viewport.centre());
    }

    public void actualSize() {
        viewport.zoom(1 / viewport.zoom(), viewport.centre());
    }

    /** Sets whether each card shows its share of the CPU. */
    public void showCpuShares(boolean shown) {
        layers.showCpuShares(shown);
    }

    @Override
    protected void layoutChildren() {
        double width = getWidth();
        double height = getHeight();
        if (width != clip.getWidth() || height != clip.getHeight()) {
            clip.setWidth(width);
            clip.setHeight(height);
            surface.resize(width, height);
            background.setSize(width, height);
            if (viewport.camera().equals(fitted)) {
                fit();
            } else {
                viewport.pan(0, 0);
            }
        }
        viewport.place(breadcrumbs, 0, 0);
        viewport.place(zoomBar, width, height);
        hint.resizeRelocate(0, 0, width, height);
    }

    private void follow(Change change) {
        if (change == Change.SELECTION) {
            layers.showSelection();
        } else if (change == Change.KNOBS) {
            layers.syncKnobs();
        } else if (change == Change.OPENED || change == Change.LEVEL) {
            showLevel(change == Change.OPENED);
        } else {
            if (!catalog.equals(editor.catalog())) {
                layers.clear();
            }
            layers.sync();
            layers.cull();
        }
        if (change == Change.PENDING) {
            layers.refreshCards();
        }
        if (change.isHeard() || change == Change.LOOK) {
            fitted = null;
        }
        catalog = editor.catalog();
        hint.setVisible(
                editor.shown().modules().isEmpty() && editor.shown().notes().isEmpty());
        breadcrumbs.refresh();
        gain.refresh();
    }

    private void showLevel(boolean isNewPatch) {
        pointer.cancel();
        portPreview.hover(null);
        search.close();
        Prompt.dismiss(this);
        cameras.put(trail, viewport.camera());
        trail = editor.levelIds();
        cameras.keySet().removeIf(left -> isNewPatch || left.size() > trail.size());
        layers.clear();
        layers.sync();
        Optional.ofNullable(cameras.get(trail)).ifPresentOrElse(viewport::moveTo, this::fit);
    }

    /** A press anywhere but in a note that is being written gives the keys to the canvas. */
    private void takeFocus(MouseEvent press) {
        for (Node node = press.getPickResult().getIntersectedNode(); node != null; node = node.getParent()) {
            if (node instanceof TextInputControl) {
                return;
            }
        }
        requestFocus();
    }
}
