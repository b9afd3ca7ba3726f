package isochron.app.editor.canvas;

import isochron.app.editor.card.CardNodes;
import isochron.app.editor.theme.Controls;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** The buttons that zoom, with the present zoom between them. */
final class ZoomBar extends HBox {
    ZoomBar(PatchCanvas canvas, Viewport viewport) {
        Button percent = Controls.button("", canvas::actualSize, "icon-button", "zoom-percent");
        Controls.name(percent, "Actual size");
        viewport.addListener(() -> percent.setText(Math.round(100 * viewport.zoom()) + "%"));
        getStyleClass().addAll("floating", "canvas-bar");
        getChildren()
                .addAll(
                        CardNodes.signButton("−", "Zoom out", canvas::zoomOut),
                        percent,
                        CardNodes.signButton("+", "Zoom in", canvas::zoomIn),
                        Controls.iconButton(Feather.MAXIMIZE, "Fit to the window", canvas::fit));
        getChildren().forEach(button -> button.setFocusTraversable(false));
    }
}
