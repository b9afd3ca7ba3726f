package isochron.app.editor.canvas;

import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.Grid;
import isochron.engine.patch.Position;
import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.layout.Region;
import javafx.scene.transform.Affine;

/** Which part of the patch is seen, and how large. "View" points are the canvas's own pixels. */
final class Viewport {
    private static final double MIN_ZOOM = 0.05;
    private static final double MAX_ZOOM = 3;
    private static final double MAX_FITTED_ZOOM = 1.25;
    private static final double FIT_MARGIN = 12;

    /** A zoom, and where in the view the patch's origin is. */
    record Camera(double zoom, double x, double y) {}

    private final Region view;
    private final Affine transform = new Affine();
    private final List<Runnable> listeners = new ArrayList<>();
    private Camera camera = new Camera(1, 0, 0);

    Viewport(Region view) {
        this.view = view;
    }

    void addListener(Runnable listener) {
        listeners.add(listener);
    }

    /** A group whose children are placed in the patch's coordinates. */
    Group layer(Node... children) {
        Group layer = new Group(children);
        layer.setManaged(false);
        layer.setAutoSizeChildren(false);
        layer.getTransforms().add(transform);
        return layer;
    }

    Camera camera() {
        return camera;
    }

    double zoom() {
        return camera.zoom();
    }

    void moveTo(Camera next) {
        camera = next;
        // Whole pixels keep the cards' edges sharp.
        transform.setToTransform(next.zoom(), 0, Math.rint(next.x()), 0, next.zoom(), Math.rint(next.y()));
        listeners.forEach(Runnable::run);
    }

    void pan(double dx, double dy) {
        moveTo(new Camera(zoom(), camera.x() + dx, camera.y() + dy));
    }

    /** Zooms by a factor, keeping one point of the view where it is. */
    void zoom(double factor, Point2D fixed) {
        double zoom = Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, zoom() * factor));
        double grown = zoom / zoom();
        moveTo(new Camera(
                zoom,
                fixed.getX() + (camera.x() - fixed.getX()) * grown,
                fixed.getY() + (camera.y() - fixed.getY()) * grown));
    }

    /** Centres a part of the patch, as large as fits but not much larger than life. */
    void fit(Box box) {
        double zoom = Math.min(
                (view.getWidth() - 2 * FIT_MARGIN) / box.width(), (view.getHeight() - 2 * FIT_MARGIN) / box.height());
        zoom = Math.max(MIN_ZOOM, Math.min(MAX_FITTED_ZOOM, zoom));
        moveTo(new Camera(
                zoom,
                centre().getX() - box.centre().x() * zoom,
                centre().getY() - box.centre().y() * zoom));
    }

    /** Pans as little as brings a part of the patch into view. */
    void reveal(Box box) {
        Box seen = seen();
        Box wanted = box.grown(Grid.STEP);
        double dx = Math.max(seen.x() - wanted.x(), Math.min(0, seen.right() - wanted.right()));
        double dy = Math.max(seen.y() - wanted.y(), Math.min(0, seen.bottom() - wanted.bottom()));
        if (dx != 0 || dy != 0) {
            pan(dx * zoom(), dy * zoom());
        }
    }

    Point2D centre() {
        return new Point2D(view.getWidth() / 2, view.getHeight() / 2);
    }

    Position toPatch(Point2D inView) {
        return new Position((inView.getX() - transform.getTx()) / zoom(), (inView.getY() - transform.getTy()) / zoom());
    }

    Point2D toView(Position inPatch) {
        return transform.transform(inPatch.x(), inPatch.y());
    }

    /** The part of the patch that is in view. */
    Box seen() {
        return Box.between(toPatch(Point2D.ZERO), toPatch(new Point2D(view.getWidth(), view.getHeight())));
    }

    /** Puts a panel's corner at a point of the view, or as near as keeps all of it inside. */
    void place(Region panel, double x, double y) {
        panel.applyCss();
        panel.autosize();
        panel.relocate(
                Math.rint(Math.max(Grid.STEP, Math.min(view.getWidth() - panel.getWidth() - Grid.STEP, x))),
                Math.rint(Math.max(Grid.STEP, Math.min(view.getHeight() - panel.getHeight() - Grid.STEP, y))));
    }
}
