package isochron.app.editor.canvas;

import isochron.app.editor.card.CardNodes;
import isochron.app.editor.layout.Box;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.engine.patch.Position;
import javafx.scene.shape.Rectangle;

/** Selects what a rectangle touches, beside what was selected before. */
final class BoxDrag implements Drag {
    private final PatchEditor editor;
    private final PatchLayers layers;
    private final Position start;
    private final Selection before;
    private final Rectangle band = CardNodes.rounded(new Box(0, 0, 0, 0), 0, "selection-band");

    BoxDrag(PatchEditor editor, PatchLayers layers, Position start) {
        this.editor = editor;
        this.layers = layers;
        this.start = start;
        before = editor.selection();
        layers.gestures.getChildren().add(band);
    }

    @Override
    public void moveTo(Position point) {
        Box box = Box.between(start, point);
        CardNodes.place(band, box);
        editor.select(before.toggled(layers.touching(box)));
    }

    @Override
    public void end() {
        layers.gestures.getChildren().remove(band);
    }
}
