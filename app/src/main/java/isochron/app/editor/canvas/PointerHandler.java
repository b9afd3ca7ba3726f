package isochron.app.editor.canvas;

import isochron.app.editor.card.ContextMenus;
import isochron.app.editor.display.Probe;
import isochron.app.editor.layout.CableCurve;
import isochron.app.editor.layout.CardShape;
import isochron.app.editor.model.CableEnds;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.engine.patch.Position;
import java.util.List;
import java.util.function.BiConsumer;
import javafx.animation.AnimationTimer;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** Turns presses, drags and the wheel into selections, edits and moves of the view. Controls on cards come first. */
final class PointerHandler {
    /** How far the pointer must move, in pixels of the view, for a press to become a drag. */
    private static final double SLOP = 3;

    /** A drag that has left the view pans it by this fraction of the overshoot on each frame. */
    private static final double EDGE_PAN = 0.2;

    private static final double MAX_EDGE_PAN = 24;

    /** One notch of a wheel scrolls by 40 pixels, and so zooms by about 13%. */
    private static final double ZOOM_PER_PIXEL = 0.003;

    private final PatchEditor editor;
    private final Region surface;
    private final Viewport viewport;
    private final PatchLayers layers;
    private final PortPreview portPreview;
    private final BiConsumer<@Nullable Probe, Position> search;
    private final AnimationTimer edgePan = new AnimationTimer() {
        @Override
        public void handle(long nowNanos) {
            panAtEdge();
        }
    };
    private Point2D latest = Point2D.ZERO;
    private Point2D pressedAt = Point2D.ZERO;
    private @Nullable Hit pressed;
    private @Nullable Drag drag;
    private @Nullable Point2D panFrom;
    private boolean isSpaceDown;

    PointerHandler(
            PatchEditor editor,
            Region surface,
            Viewport viewport,
            PatchLayers layers,
            PortPreview portPreview,
            BiConsumer<@Nullable Probe, Position> search) {
        this.editor = editor;
        this.surface = surface;
        this.viewport = viewport;
        this.layers = layers;
        this.portPreview = portPreview;
        this.search = search;
        surface.addEventFilter(MouseEvent.ANY, this::filter);
        surface.setOnMousePressed(this::press);
        surface.setOnMouseDragged(this::drag);
        surface.setOnMouseReleased(this::release);
        surface.setOnMouseMoved(event -> {
            cancel(); // No release comes if the node that was pressed has left the scene.
            hover(layers.hit(point()));
        });
        surface.setOnMouseExited(event -> hover(new Hit.OnNothing()));
        surface.setOnScroll(this::scroll);
        surface.setOnZoom(event -> {
            layers.expectMotion();
            viewport.zoom(event.getZoomFactor(), new Point2D(event.getX(), event.getY()));
        });
    }

    /** Where something new should go: at the pointer if it is over the canvas, or else in the middle. */
    Position place() {
        return surface.isHover() ? point() : viewport.toPatch(viewport.centre());
    }

    /** While Space is down, a drag pans. */
    void setSpaceDown(boolean isDown) {
        isSpaceDown = isDown;
        surface.setCursor(isDown ? Cursor.OPEN_HAND : null);
    }

    /** Calls off the drag, and says whether there was one. */
    boolean cancel() {
        Drag cancelled = drag;
        drag = null;
        pressed = null;
        edgePan.stop();
        if (cancelled != null) {
            cancelled.end();
        }
        return cancelled != null;
    }

    /** Panning works over controls too. */
    private void filter(MouseEvent event) {

        latest = new Point2D(event.getX(), event.getY());
        if (event.getEventType().equals(MouseEvent.MOUSE_PRESSED)) {
            hover(new Hit.OnNothing());
            panFrom = event.getButton() == MouseButton.MIDDLE || isSpaceDown ? latest : null;
        }
        if (panFrom != null && event.getButton() != MouseButton.NONE) {
            event.consume();
            if (event.getEventType().equals(MouseEvent.MOUSE_DRAGGED)
                    || event.getEventType().equals(MouseEvent.MOUSE_RELEASED)) {
                layers.expectMotion();
                viewport.pan(latest.getX() - panFrom.getX(), latest.getY() - panFrom.getY());
                panFrom = latest;
            }
        }
    }

    private void press(MouseEvent event) {
        cancel();
        if (event.getButton() != MouseButton.PRIMARY || event.isPopupTrigger()) {
            return;
        }
        Hit hit = layers.hit(point());
        pressed = hit;
        pressedAt = latest;
        if (hit instanceof Hit.OnSocket) {
            return;
        }
        Selection selection = editor.selection();
        if (extendsSelection(event)) {
            editor.select(selection.toggled(hit.selection()));
        } else if (hit instanceof Hit.OnNothing || !selection.includes(hit.selection())) {
            editor.select(hit.selection());
        }
    }

    private void drag(MouseEvent event) {
        if (drag == null && pressed != null && latest.distance(pressedAt) > SLOP) {
            drag = begin(pressed, viewport.toPatch(pressedAt), event);
            edgePan.start();
        }
        if (drag != null) {
            layers.expectMotion();
            drag.moveTo(point());
        }
    }

    private void release(MouseEvent event) {
        drag(event); // GTK leaves out the last moves of a quick drag, or all of them.
        Drag dropped = drag;
        Hit clicked = pressed;
        cancel();
        if (dropped != null) {
            dropped.drop(point());
        } else if (clicked != null && !extendsSelection(event)) {
            editor.select(clicked.selection());
            if (event.getClickCount() == 2) {
                open(clicked);
            }
        }
    }

    private Drag begin(Hit hit, Position start, MouseEvent event) {
        if (hit instanceof Hit.OnSocket socket) {
            List<CableEnds> plugged = editor.cables().at(socket.port());
            if (!socket.port().isInput() || plugged.isEmpty() || extendsSelection(event)) {
                return new CableDrag(editor, layers, socket.port(), null, start, search);
            }
            CableEnds ends =
                    editor.selection().onlyCable().filter(plugged::contains).orElse(plugged.get(plugged.size() - 1));
            return new CableDrag(editor, layers, Probe.output(ends.from()), ends, start, search);
        }
        if (hit instanceof Hit.OnCable cable) {
            CableEnds ends = cable.ends();
            boolean isNearerSource = layers.cables
                    .curve(ends)
                    .filter(curve ->
                            CableCurve.distance(start, curve.start()) < CableCurve.distance(start, curve.end()))
                    .isPresent();
            return new CableDrag(
                    editor,
                    layers,
                    isNearerSource ? Probe.input(ends.to()) : Probe.output(ends.from()),
                    ends,
                    start,
                    search);
        }
        if (hit instanceof Hit.OnNote note && note.isEdge()) {
            editor.endGesture();
            return point -> layers.note(note.index())
                    .ifPresent(view -> editor.notes()
                            .resize(note.index(), point.x() - view.box().x()));
        }
        return hit instanceof Hit.OnNothing
                ? new BoxDrag(editor, layers, start)
                : new MoveDrag(editor, layers, editor.selection(), start);
    }

    private void open(Hit hit) {
        if (hit instanceof Hit.OnNothing) {
            search.accept(null, point());
        } else if (hit instanceof Hit.OnNote note) {
            layers.note(note.index()).ifPresent(view -> view.write(surface.getParent()));
        } else if (hit instanceof Hit.OnCard on
                && editor.subpatches().selected().isPresent()) {
            editor.subpatches().enter(on.card().getId());
        } else if (hit instanceof Hit.OnCard on && point().y() < on.card().box().y() + CardShape.HEADER) {
            ContextMenus.rename(editor, on.card().getId(), on.card().frame());
        }
    }

    private void hover(Hit hit) {
        layers.cables.hover(hit instanceof Hit.OnCable cable ? cable.ends() : null);
        portPreview.hover(hit instanceof Hit.OnSocket socket ? socket.port() : null);
        if (!isSpaceDown) {
            boolean isPlug = hit instanceof Hit.OnSocket || hit instanceof Hit.OnCable;
            surface.setCursor(
                    isPlug ? Cursor.HAND : hit instanceof Hit.OnNote note && note.isEdge() ? Cursor.H_RESIZE : null);
        }
    }

    private void scroll(ScrollEvent event) {
        layers.expectMotion();
        event.consume();
        if (event.isShortcutDown() || event.isControlDown()) {
            viewport.zoom(Math.exp(event.getDeltaY() * ZOOM_PER_PIXEL), new Point2D(event.getX(), event.getY()));
        } else {
            viewport.pan(event.getDeltaX(), event.getDeltaY());
        }
    }

    private void panAtEdge() {
        double dx = overshoot(latest.getX(), surface.getWidth());
        double dy = overshoot(latest.getY(), surface.getHeight());
        if (drag != null && (dx != 0 || dy != 0)) {
            layers.expectMotion();
            viewport.pan(-dx, -dy);
            drag.moveTo(point());
        }
    }

    private static double overshoot(double place, double size) {
        double beyond = place - Math.max(0, Math.min(size, place));
        return Math.max(-MAX_EDGE_PAN, Math.min(MAX_EDGE_PAN, beyond * EDGE_PAN));
    }

    private static boolean extendsSelection(MouseEvent event) {
        return event.isShiftDown() || event.isShortcutDown();
    }

    private Position point() {
        return viewport.toPatch(latest);
    }
}
