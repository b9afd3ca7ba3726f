package isochron.app.editor.canvas;

import isochron.app.editor.card.ContextMenus;
import isochron.app.editor.display.Probe;
import isochron.app.editor.layout.Grid;
import isochron.app.editor.model.Addable;
import isochron.app.editor.model.CableEnds;
import isochron.app.editor.model.ChainEdits;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.app.editor.theme.Controls;
import isochron.engine.patch.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import javafx.geometry.Point2D;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.Clipboard;
import javafx.scene.input.ContextMenuEvent;
import org.jspecify.annotations.Nullable;

/** What the canvas does at a point of the patch: adding, pasting, and the menu of whatever is there. */
record CanvasCommands(
        PatchCanvas canvas,
        PatchEditor editor,
        Viewport viewport,
        PatchLayers layers,
        ModuleSearch search,
        BiPredicate<String, Position> paster) {
    /** About half a card, by which a new one is moved so that it comes round the point where it was asked for. */
    private static final Position HALF_CARD = new Position(64, 48);

    void add(Addable addable, Position at) {
        editor.modules().add(addable, at.plus(-HALF_CARD.x(), -HALF_CARD.y()));
        revealSelection();
    }

    /** As {@link #add}, but a module that is dropped on a cable is inserted into it. */
    void drop(Addable addable, Position at) {
        if (layers.hit(at) instanceof Hit.OnCable cable && ChainEdits.isInsertable(addable.spec())) {
            insert(addable, at, cable.ends());
        } else {
            add(addable, at);
        }
    }

    /** Opens a search among the modules of the level, which selects one and shows it. */
    void find() {
        List<Addable> present = new ArrayList<>();
        editor.cards()
                .values()
                .forEach(card -> Optional.ofNullable(card.spec())
                        .ifPresent(
                                spec -> present.add(new Addable(spec.name(), spec, card.module(), List.of(), false))));
        search.open("Find a module of this patch", present, found -> {
            editor.select(Selection.ofModule(found.module().id()));
            layers.extent(editor.selection()).ifPresent(viewport::fit);
        });
        viewport.place(search, 2 * Grid.STEP, 2 * Grid.STEP);
    }

    private void insert(Addable addable, Position at, CableEnds ends) {
        editor.chains().addAndInsert(addable, at.plus(-HALF_CARD.x(), -HALF_CARD.y()), ends);
        revealSelection();
    }

    private void openInsertSearch(CableEnds ends, Position at) {
        search.open(
                "Insert a module",
                editor.modules().addables().stream()
                        .filter(addable -> ChainEdits.isInsertable(addable.spec()))
                        .toList(),
                addable -> insert(addable, at, ends));
        viewport.place(search, viewport.toView(at).getX(), viewport.toView(at).getY());
    }

    void openSearch(@Nullable Probe cable, Position at) {
        List<Addable> addables = editor.modules().addables().stream()
                .filter(addable -> cable == null
                        || !(cable.isInput()
                                        ? addable.spec().outputs()
                                        : addable.spec().inputs())
                                .isEmpty())
                .toList();
        search.open(
                cable == null ? "Add a module" : "Connect " + cable.port().port() + " to a new module",
                addables,
                addable -> {
                    if (cable == null) {
                        add(addable, at);
                    } else {
                        editor.cables()
                                .addAndConnect(
                                        addable,
                                        at.plus(cable.isInput() ? -2 * HALF_CARD.x() : 0, -HALF_CARD.y()),
                                        cable);
                        revealSelection();
                    }
                });
        Point2D corner = viewport.toView(at);
        viewport.place(search, corner.getX() - 2 * Grid.STEP, corner.getY() - 2 * Grid.STEP);
    }

    void addNote(Position at) {
        int index = editor.notes().add("", at);
        revealSelection();
        layers.note(index).ifPresent(note -> note.write(canvas));
    }

    void paste(Position at) {
        String text = Clipboard.getSystemClipboard().getString();
        boolean wasEmpty = Selection.ofAll(editor.shown()).isEmpty();
        if (text == null || text.isBlank()) {
            editor.say("There is no text on the clipboard to paste.");
            return;
        }
        if (!paster.test(text, at)) {
            return;
        }
        if (wasEmpty) {
            canvas.fit();
        } else {
            revealSelection();
        }
    }

    void revealSelection() {
        layers.extent(editor.selection()).ifPresent(viewport::reveal);
    }

    void showMenu(ContextMenuEvent request) {
        Position at = viewport.toPatch(new Point2D(request.getX(), request.getY()));
        Hit hit = layers.hit(at);
        if (hit instanceof Hit.OnSocket || !editor.selection().includes(hit.selection())) {
            editor.select(hit.selection());
        }
        List<MenuItem> items = new ArrayList<>();
        if (hit instanceof Hit.OnSocket socket) {
            items.add(Controls.menuItem("Connect to a new module…", () -> openSearch(socket.port(), at)));
            items.addAll(ContextMenus.ofPort(editor, socket.port()));
        } else if (hit instanceof Hit.OnCard on) {
            items.addAll(ContextMenus.ofSelection(editor, on.card().frame()));
            items.add(items.size() - 1, Controls.menuItem("Copy", canvas::copy));
        } else if (hit instanceof Hit.OnNothing) {
            items.add(Controls.menuItem("Add a module…", () -> openSearch(null, at)));
            items.add(Controls.menuItem("Add a note", () -> addNote(at)));
            items.add(Controls.menuItem("Paste", () -> paste(at)));
            items.add(new SeparatorMenuItem());
            items.add(Controls.menuItem("Tidy", canvas::tidy));
            items.add(Controls.menuItem("Fit to the window", canvas::fit));
        } else {
            if (hit instanceof Hit.OnCable cable) {
                items.add(Controls.menuItem("Insert a module…", () -> openInsertSearch(cable.ends(), at)));
            }
            items.add(Controls.menuItem("Delete", editor.selected()::delete));
        }
        ContextMenus.show(canvas, request, items);
    }
}
