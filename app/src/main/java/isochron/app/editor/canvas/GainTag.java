package isochron.app.editor.canvas;

import isochron.app.editor.card.ValueChip;
import isochron.app.editor.layout.Grid;
import isochron.app.editor.model.CableEnds;
import isochron.app.editor.model.GainValue;
import isochron.app.editor.model.PatchEditor;
import java.util.List;
import java.util.Objects;
import javafx.geometry.Point2D;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** The gain of the selected cable, on the cable, to be dragged or typed. */
final class GainTag extends StackPane {
    private final PatchEditor editor;
    private final Viewport viewport;
    private final PatchLayers layers;
    private @Nullable CableEnds shown;

    GainTag(PatchEditor editor, Viewport viewport, PatchLayers layers) {
        this.editor = editor;
        this.viewport = viewport;
        this.layers = layers;
        getStyleClass().add("gain-tag");
        setManaged(false);
    }

    void refresh() {
        CableEnds ends = editor.selection().onlyCable().orElse(null);
        CableView cable = ends == null ? null : layers.cables.view(ends).orElse(null);
        if (!Objects.equals(ends, shown)) {
            shown = ends;
            getChildren()
                    .setAll(ends == null ? List.of() : List.of(new ValueChip(editor, new GainValue(editor, ends))));
        }
        setVisible(cable != null);
        if (cable != null) {
            ((ValueChip) getChildren().get(0)).refresh();
            Point2D middle = viewport.toView(cable.curve().at(0.5));
            viewport.place(this, 0, 0);
            // Above the cable, so that it hides neither the delay mark nor the sockets of a short one.
            viewport.place(this, middle.getX() - getWidth() / 2, middle.getY() - getHeight() - Grid.STEP);
        }
    }
}
