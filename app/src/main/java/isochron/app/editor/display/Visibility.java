package isochron.app.editor.display;

import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.stage.Stage;
import javafx.stage.Window;

/** Whether any part of a node is on the screen, which JavaFX knows but does not tell. */
final class Visibility {
    private Visibility() {}

    static boolean reaches(Node node) {
        Scene scene = node.getScene();
        if (scene == null || !isOpen(scene.getWindow())) {
            return false;
        }
        Bounds bounds = node.getLayoutBounds();
        for (Node level = node; level != null; level = level.getParent()) {
            Node clip = level.getClip();
            if (!level.isVisible() || (clip != null && !clip.getBoundsInParent().intersects(bounds))) {
                return false;
            }
            bounds = level.localToParent(bounds);
        }
        return bounds.intersects(0, 0, scene.getWidth(), scene.getHeight());
    }

    private static boolean isOpen(Window window) {
        return window != null && window.isShowing() && !(window instanceof Stage stage && stage.isIconified());
    }
}
