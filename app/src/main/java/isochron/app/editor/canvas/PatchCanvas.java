package isochron.app.editor.canvas;

import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.model.Offer;
import isochron.app.editor.model.PatchEditor;
import isochron.engine.patch.Position;
import javafx.geometry.Point2D;
import javafx.scene.layout.Region;

/** The level of the patch that is shown, as cards, cables and notes that can be panned, zoomed and edited. */
public final class PatchCanvas extends Region {
    private final PatchEditor editor;

    public PatchCanvas(PatchEditor editor, SoundFeed feed) {
        this.editor = editor;
        getStyleClass().add("patch-canvas");
    }

    public void add(Offer offer) {
        editor.modules().add(offer, new Position(0, 0));
    }

    public void add(Offer offer, Point2D scenePoint) {
        add(offer);
    }

    public void openSearch() {}

    public void addNote() {}

    public void cut() {}

    public void copy() {}

    public void paste() {}

    public void tidy() {
        editor.selected().tidy();
    }

    public void fit() {}

    public void zoomIn() {}

    public void zoomOut() {}

    public void actualSize() {}

    public void showCpuShares(boolean shown) {}
}
