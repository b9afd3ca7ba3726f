package isochron.app.editor.canvas;

import isochron.app.editor.card.Menus;
import isochron.app.editor.card.Prompt;
import isochron.app.editor.card.Shapes;
import isochron.app.editor.display.Probe;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.layout.Grid;
import isochron.app.editor.model.Change;
import isochron.app.editor.model.Offer;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.app.editor.theme.Controls;
import isochron.engine.catalog.Catalog;
import isochron.engine.patch.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.Clipboard;
import javafx.scene.input.ClipboardContent;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Rectangle;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The level of the patch that is shown, as cards, cables and notes that can be panned, zoomed and edited. */
public final class PatchCanvas extends Pane {
    private static final double ZOOM_STEP = 1.25;

    /** About half a card, by which a new one is moved so that it comes round the point where it was asked for. */
    private static final Position HALF_CARD = new Position(64, 48);

    private final PatchEditor editor;
    private final Pane surface = new Pane();
    private final Viewport viewport = new Viewport(this);
    private final Board board;
    private final Backdrop backdrop;
    private final PortPeek peek;
    private final GainTag gain;
    private final Pointer pointer;
    private final Breadcrumbs breadcrumbs;
    private final ModuleSearch search = new ModuleSearch(this);
    private final HBox zoomBar = new HBox();
    private final VBox hint = new VBox();
    private final Rectangle clip = new Rectangle();

    /** How the levels that have been left were last seen. */
    private final Map<List<String>, Viewport.Camera> cameras = new HashMap<>();

    private List<String> trail = List.of();
    private Catalog catalog;

    /** The view as it was last fitted. Until the user moves it or edits, it is fitted again when the window is resized. */
    private Viewport.@Nullable Camera fitted;

    public PatchCanvas(PatchEditor editor, SoundFeed feed) {
        this.editor = editor;
        catalog = editor.catalog();
        board = new Board(editor, feed, viewport);
        backdrop = new Backdrop(viewport, board.cables.still);
        peek = new PortPeek(editor, feed, viewport, board);
        gain = new GainTag(editor, viewport, board);
        breadcrumbs = new Breadcrumbs(editor);
        pointer = new Pointer(editor, surface, viewport, board, peek, this::openSearch);
        CanvasKeys.install(this, editor, viewport, board, pointer);

        getStyleClass().addAll("patch-canvas", Prompt.HOST);
        setAccessibleText("Patch canvas");
        setAccessibleHelp("Tab adds a module. Alt and the arrow keys select one.");
        setFocusTraversable(true);
        setMinSize(0, 0);
        setPrefSize(640, 400);
        setClip(clip);
        surface.getChildren().addAll(backdrop, board.layers);
        surface.addEventFilter(MouseEvent.MOUSE_PRESSED, this::takeFocus);
        surface.setOnContextMenuRequested(this::showMenu);
        fillZoomBar();
        hint.getStyleClass().add("canvas-hint");
        hint.setMouseTransparent(true);
        hint.opacityProperty().bind(search.visibleProperty().map(isSearching -> isSearching ? 0 : 1));
        hint.getChildren()
                .addAll(
                        Controls.label("Double-click or press Tab to add a module", "heading"),
                        Controls.label(
                                "Start with Keys, an oscillator and an Output, then drag cables between their sockets.",
                                "muted"));
        getChildren().addAll(surface, hint, gain, breadcrumbs, zoomBar, peek, search);

        viewport.addListener(() -> {
            peek.hover(null);
            gain.refresh();
        });
        editor.addListener(this::follow);
        follow(Change.OPENED);
    }

    /** Adds a module near the middle of the view. */
    public void add(Offer offer) {
        add(offer, localToScene(viewport.centre()));
    }

    /** Adds a module where it was dropped. */
    public void add(Offer offer, Point2D inScene) {
        editor.modules().add(offer, viewport.toPatch(sceneToLocal(inScene)).plus(-HALF_CARD.x(), -HALF_CARD.y()));
        revealSelection();
        requestFocus();
    }

    /** Opens the search that adds a module. */
    public void openSearch() {
        openSearch(null, pointer.place());
    }

    /** Adds a note and opens it for writing. */
    public void addNote() {
        addNote(pointer.place());
    }

    public void cut() {
        copy();
        editor.selected().delete();
    }

    /** Puts the selection on the clipboard, as the text of a patch. */
    public void copy() {
        editor.clips().copy().ifPresent(text -> {
            ClipboardContent content = new ClipboardContent();
            content.putString(text);
            Clipboard.getSystemClipboard().setContent(content);
        });
    }

    public void paste() {
        paste(pointer.place());
    }

    /** Lays out the selected modules, or all of them, and shows the result. */
    public void tidy() {
        editor.selected().tidy();
        fit();
    }

    /** Brings the whole level into view. */
    public void fit() {
        board.extent(Selection.ofAll(editor.shown()))
                .ifPresentOrElse(viewport::fit, () -> viewport.moveTo(new Viewport.Camera(1, 0, 0)));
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
        board.showCpuShares(shown);
    }

    @Override
    protected void layoutChildren() {
        double width = getWidth();
        double height = getHeight();
        if (width != clip.getWidth() || height != clip.getHeight()) {
            clip.setWidth(width);
            clip.setHeight(height);
            surface.resize(width, height);
            backdrop.setSize(width, height);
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
            board.showSelection();
        } else if (change == Change.OPENED || change == Change.LEVEL) {
            showLevel(change == Change.OPENED);
        } else {
            if (!catalog.equals(editor.catalog())) {
                board.clear();
            }
            board.sync();
            board.cull();
        }
        if (change == Change.PENDING) {
            board.refreshCards();
        }
        if (change == Change.SOUND || change == Change.LOOK) {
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
        peek.hover(null);
        search.close();
        Prompt.dismiss(this);
        cameras.put(trail, viewport.camera());
        trail = editor.trail();
        cameras.keySet().removeIf(left -> isNewPatch || left.size() > trail.size());
        board.clear();
        board.sync();
        Optional.ofNullable(cameras.get(trail)).ifPresentOrElse(viewport::moveTo, this::fit);
    }

    private void openSearch(@Nullable Probe cable, Position at) {
        List<Offer> offers = editor.modules().offers().stream()
                .filter(offer -> cable == null
                        || !(cable.isInput()
                                        ? offer.spec().outputs()
                                        : offer.spec().inputs())
                                .isEmpty())
                .toList();
        search.open(
                cable == null ? "Add a module" : "Connect " + cable.port().port() + " to a new module",
                offers,
                offer -> {
                    if (cable == null) {
                        editor.modules().add(offer, at.plus(-HALF_CARD.x(), -HALF_CARD.y()));
                    } else {
                        editor.cables()
                                .addAndConnect(
                                        offer,
                                        at.plus(cable.isInput() ? -2 * HALF_CARD.x() : 0, -HALF_CARD.y()),
                                        cable);
                    }
                    revealSelection();
                });
        Point2D corner = viewport.toView(at);
        viewport.place(search, corner.getX() - 2 * Grid.STEP, corner.getY() - 2 * Grid.STEP);
    }

    private void addNote(Position at) {
        int index = editor.notes().add("", at);
        revealSelection();
        board.note(index).ifPresent(note -> note.write(this));
    }

    private void paste(Position at) {
        String text = Clipboard.getSystemClipboard().getString();
        boolean wasEmpty = hint.isVisible();
        if (text == null || text.isBlank()) {
            editor.say("There is no text on the clipboard to paste.");
            return;
        }
        editor.clips().paste(text, at);
        if (wasEmpty) {
            fit();
        } else {
            revealSelection();
        }
    }

    private void revealSelection() {
        board.extent(editor.selection()).ifPresent(viewport::reveal);
    }

    private void showMenu(ContextMenuEvent request) {
        Position at = viewport.toPatch(new Point2D(request.getX(), request.getY()));
        Hit hit = board.hit(at);
        if (hit instanceof Hit.OnSocket || !editor.selection().includes(hit.selection())) {
            editor.select(hit.selection());
        }
        List<MenuItem> items = new ArrayList<>();
        if (hit instanceof Hit.OnSocket socket) {
            items.add(Controls.menuItem("Connect to a new module…", () -> openSearch(socket.port(), at)));
            items.addAll(Menus.ofPort(editor, socket.port()));
        } else if (hit instanceof Hit.OnCard on) {
            items.addAll(Menus.ofSelection(editor, on.card().frame()));
            items.add(items.size() - 1, Controls.menuItem("Copy", this::copy));
        } else if (hit instanceof Hit.OnNothing) {
            items.add(Controls.menuItem("Add a module…", () -> openSearch(null, at)));
            items.add(Controls.menuItem("Add a note", () -> addNote(at)));
            items.add(Controls.menuItem("Paste", () -> paste(at)));
            items.add(new SeparatorMenuItem());
            items.add(Controls.menuItem("Tidy", this::tidy));
            items.add(Controls.menuItem("Fit to the window", this::fit));
        } else {
            items.add(Controls.menuItem("Delete", editor.selected()::delete));
        }
        Menus.show(this, request, items);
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

    private void fillZoomBar() {
        Button percent = Controls.button("", this::actualSize, "icon-button", "zoom-percent");
        Controls.name(percent, "Actual size");
        viewport.addListener(() -> percent.setText(Math.round(100 * viewport.zoom()) + "%"));
        zoomBar.getStyleClass().addAll("floating", "canvas-bar");
        zoomBar.getChildren()
                .addAll(
                        Shapes.signButton("−", "Zoom out", this::zoomOut),
                        percent,
                        Shapes.signButton("+", "Zoom in", this::zoomIn),
                        Controls.iconButton(Feather.MAXIMIZE, "Fit to the window", this::fit));
        zoomBar.getChildren().forEach(button -> button.setFocusTraversable(false));
    }
}
