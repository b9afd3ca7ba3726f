package isochron.app.editor.canvas;

import isochron.app.editor.layout.Grid;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.engine.patch.Position;

/** Moves the selection in steps of the grid. Only the views move until the drop, which is one edit. */
record MoveDrag(PatchEditor editor, PatchLayers layers, Selection moved, Position start) implements Drag {
    @Override
    public void moveTo(Position point) {
        layers.shift(moved, Grid.snap(point.x() - start.x()), Grid.snap(point.y() - start.y()));
    }

    @Override
    public void end() {
        layers.shift(moved, 0, 0);
    }

    @Override
    public void drop(Position point) {
        editor.endGesture();
        editor.selected().move(Grid.snap(point.x() - start.x()), Grid.snap(point.y() - start.y()));
        editor.endGesture();
    }
}
