package isochron.app.editor.canvas;

import isochron.app.editor.layout.Grid;
import isochron.app.editor.model.CableEnds;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.engine.patch.Position;
import java.util.Optional;

/** Moves the selection in steps of the grid. Only the views move until the drop, which is one edit. A module
 * without cables that is dropped on a cable is inserted into it. */
record MoveDrag(PatchEditor editor, PatchLayers layers, Selection moved, Position start) implements Drag {
    @Override
    public void moveTo(Position point) {
        layers.shift(moved, Grid.snap(point.x() - start.x()), Grid.snap(point.y() - start.y()));
        layers.cables.hover(cableAt(point).orElse(null));
    }

    @Override
    public void end() {
        layers.shift(moved, 0, 0);
        layers.cables.hover(null);
        layers.routeCables();
    }

    @Override
    public void drop(Position point) {
        Optional<CableEnds> cable = cableAt(point);
        editor.beginGesture(cable.isPresent() ? "Insert" : "Move");
        editor.selected().move(Grid.snap(point.x() - start.x()), Grid.snap(point.y() - start.y()));
        cable.ifPresent(ends -> editor.chains().insert(moved.onlyModule().orElseThrow(), ends));
        editor.endGesture();
    }

    private Optional<CableEnds> cableAt(Position point) {
        return moved.onlyModule()
                .filter(editor.chains()::canInsert)
                .flatMap(id -> layers.cables.near(point, 2 * Grid.STEP));
    }
}
