package isochron.app.editor.canvas;

import isochron.app.editor.card.ContextMenus;
import isochron.app.editor.layout.CardContent;
import isochron.app.editor.layout.Grid;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.Position;
import java.util.Comparator;
import java.util.List;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/** The keys of the canvas. Letters play notes and shortcuts belong to the menus, so these are all that is left. */
final class CanvasKeys {
    private static final double PAN_PIXELS = 48;
    private static final int LONG_STEP = 5;

    private final PatchCanvas canvas;
    private final PatchEditor editor;
    private final Viewport viewport;
    private final PatchLayers layers;
    private final PointerHandler pointer;

    private CanvasKeys(
            PatchCanvas canvas, PatchEditor editor, Viewport viewport, PatchLayers layers, PointerHandler pointer) {
        this.canvas = canvas;
        this.editor = editor;
        this.viewport = viewport;
        this.layers = layers;
        this.pointer = pointer;
    }

    static void install(
            PatchCanvas canvas, PatchEditor editor, Viewport viewport, PatchLayers layers, PointerHandler pointer) {
        canvas.setOnKeyPressed(new CanvasKeys(canvas, editor, viewport, layers, pointer)::press);
        canvas.setOnKeyReleased(event -> {
            if (event.getCode() == KeyCode.SPACE) {
                pointer.setSpaceDown(false);
            }
        });
        canvas.focusedProperty().addListener((property, was, now) -> pointer.setSpaceDown(false));
    }

    private void press(KeyEvent event) {
        boolean leavesCanvas = event.getCode() == KeyCode.TAB && event.isShiftDown();
        if (!canvas.equals(event.getTarget()) || event.isShortcutDown() || event.isControlDown() || leavesCanvas) {
            return;
        }
        switch (event.getCode()) {
            case TAB -> canvas.openSearch();
            case DELETE, BACK_SPACE -> {
                if (event.isShiftDown()) {
                    editor.chains().deleteKeepingChain();
                } else {
                    editor.selected().delete();
                }
            }
            case ESCAPE -> escape();
            case ENTER -> enter();
            case SPACE -> pointer.setSpaceDown(true);
            case LEFT -> arrow(event, -1, 0);
            case RIGHT -> arrow(event, 1, 0);
            case UP -> arrow(event, 0, -1);
            case DOWN -> arrow(event, 0, 1);
            default -> {
                return;
            }
        }
        event.consume();
    }

    /** Backs out of one thing: a drag, MIDI learn, the selection, the subpatch. */
    private void escape() {
        if (pointer.cancel() || editor.midi().cancel()) {
            return;
        }
        if (editor.selection().isEmpty()) {
            editor.subpatches().leave();
        } else {
            editor.select(Selection.NONE);
        }
    }

    private void enter() {
        Selection selection = editor.selection();
        if (editor.subpatches().selected().isPresent()) {
            selection.onlyModule().ifPresent(editor.subpatches()::enter);
        } else if (selection.size() == 1) {
            selection
                    .onlyModule()
                    .flatMap(layers::card)
                    .ifPresent(card -> ContextMenus.rename(editor, card.getId(), card.frame()));
            selection.notes().forEach(index -> layers.note(index).ifPresent(note -> note.write(canvas)));
        }
    }

    private void arrow(KeyEvent event, int dx, int dy) {
        int steps = event.isShiftDown() ? LONG_STEP : 1;
        if (event.isAltDown()) {
            selectNext(dx + dy);
        } else if (layers.extent(editor.selection()).isPresent()) {
            editor.selected().move(dx * steps * Grid.STEP, dy * steps * Grid.STEP);
        } else {
            viewport.pan(-dx * steps * PAN_PIXELS, -dy * steps * PAN_PIXELS);
        }
    }

    /** Steps through the modules in reading order, column by column. */
    private void selectNext(int by) {
        List<String> ids = editor.shown().modules().stream()
                .sorted(Comparator.comparing(
                        CardContent::corner,
                        Comparator.comparingDouble(Position::x).thenComparingDouble(Position::y)))
                .map(PatchModule::id)
                .toList();
        if (!ids.isEmpty()) {
            int next = editor.selection()
                    .onlyModule()
                    .map(id -> ids.indexOf(id) + by)
                    .orElse(Math.min(0, by));
            editor.select(Selection.ofModule(ids.get(Math.floorMod(next, ids.size()))));
            layers.extent(editor.selection()).ifPresent(viewport::reveal);
        }
    }
}
