package isochron.app.editor.display;

import isochron.api.Display;
import isochron.api.Point;
import isochron.api.Setting;
import isochron.api.SettingException;
import isochron.app.editor.theme.Controls;
import isochron.engine.guard.ModuleGuard;
import isochron.engine.patch.PatchModule;
import java.util.ArrayList;
import java.util.List;
import javafx.event.Event;
import javafx.geometry.Point2D;
import javafx.scene.AccessibleRole;
import javafx.scene.Group;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Line;
import javafx.scene.shape.Polygon;
import javafx.scene.shape.Polyline;
import org.jspecify.annotations.Nullable;

/** A loop whose points are dragged, added and removed while it sounds, with its waveform beside it. */
final class LoopEditor extends Region {
    private static final double HEADER = 24;
    private static final double SIDE = DisplaySize.LOOP.height() - HEADER;
    private static final double MIDDLE = SIDE / 2;

    /** The pixels from 0 to 1, which leave room for a handle at the edge. */
    private static final double UNIT = MIDDLE - 10;

    private static final double HANDLE_RADIUS = 3.5;
    private static final double NUDGE = 0.05;
    private static final String MOVE = "Move point";

    private final Display.Loop loop;
    private final ModuleHandle module;
    private final Label name;
    private final MenuButton presets = FlatMenus.button("Preset shapes", "loop-presets");
    private final Pane plane = new Pane();
    private final Polygon outline = new Polygon();
    private final Polyline waveform = new Polyline();
    private final Group handles = new Group();
    private List<Point> points = List.of();
    private @Nullable PatchModule shown;
    private boolean isDragging;

    LoopEditor(Display.Loop loop, ModuleHandle module, SoundFeed feed) {
        this.loop = loop;
        this.module = module;
        getStyleClass().addAll("display", "loop-editor");
        name = Controls.label(loop.points().name(), "caption");
        for (Setting.Preset<List<Point>> preset : loop.points().presets()) {
            presets.getItems().add(Controls.menuItem(preset.name(), () -> store("Choose shape", preset.name())));
        }
        outline.getStyleClass().add("loop-outline");
        waveform.getStyleClass().add("loop-waveform");
        plane.getStyleClass().add("loop-plane");
        plane.getChildren()
                .addAll(rule(8, MIDDLE, DisplaySize.LOOP.width() - 8, MIDDLE), rule(MIDDLE, 6, MIDDLE, SIDE - 6));
        plane.getChildren().addAll(waveform, outline, handles);
        Tooltip.install(name, Controls.tooltip("Drag a point. Double-click to add one, and on a point to remove it."));
        plane.setOnMouseClicked(this::addOnDoubleClick);
        plane.addEventHandler(MouseEvent.ANY, Event::consume);
        plane.setOnContextMenuRequested(Event::consume);
        getChildren().addAll(name, presets, plane);
        refresh();
        feed.clock().add(this, VisibleTask.of(elapsedSeconds -> refresh(), this::endDrag), false);
    }

    @Override
    protected void layoutChildren() {
        double menuWidth = snapSizeX(presets.prefWidth(HEADER));
        presets.resizeRelocate(getWidth() - menuWidth - 2, 2, menuWidth, HEADER - 2);
        name.resizeRelocate(8, 2, getWidth() - menuWidth - 12, HEADER - 2);
        plane.resizeRelocate(0, HEADER, getWidth(), SIDE);
    }

    private void refresh() {
        PatchModule now = module.module();
        if (now.equals(shown)) {
            return;
        }
        shown = now;
        try {
            points = now.settings().get(loop.points());
        } catch (SettingException wrong) {
            // The card says what is wrong, and choosing a preset corrects it.
            points = List.of();
        }
        presets.setText(loop.points().presets().stream()
                .filter(preset -> preset.value().equals(points))
                .map(Setting.Preset::name)
                .findFirst()
                .orElse(points.size() + " points"));
        placeHandles();
        draw(trace(now));
    }

    private Display.Trace trace(PatchModule now) {
        // Straight sides still let the points be edited.
        return ModuleGuard.call(
                () -> loop.tracer().trace(points, now::knob), failure -> new Display.Trace(points, List.of()));
    }

    private void draw(Display.Trace trace) {
        List<Double> curve = new ArrayList<>();
        for (Point point : trace.outline()) {
            curve.addAll(List.of(pixel(point.x()), pixel(-point.y())));
        }
        outline.getPoints().setAll(curve);
        List<Double> wave = new ArrayList<>();
        int steps = trace.waveform().size();
        for (int step = 0; steps > 0 && step <= steps; step++) {
            double x = SIDE + 4 + (DisplaySize.LOOP.width() - SIDE - 12) * step / steps;
            wave.addAll(List.of(x, pixel(-trace.waveform().get(step % steps))));
        }
        waveform.getPoints().setAll(wave);
    }

    /** Handles are kept while they last, since one may be in the middle of a drag or have the focus. */
    private void placeHandles() {
        while (handles.getChildren().size() < points.size()) {
            handles.getChildren().add(handle(handles.getChildren().size()));
        }
        handles.getChildren().remove(points.size(), handles.getChildren().size());
        for (int i = 0; i < points.size(); i++) {
            Circle handle = (Circle) handles.getChildren().get(i);
            handle.setCenterX(pixel(points.get(i).x()));
            handle.setCenterY(pixel(-points.get(i).y()));
        }
    }

    private Circle handle(int index) {
        Circle handle = new Circle(HANDLE_RADIUS);
        handle.getStyleClass().add("loop-handle");
        handle.setPickOnBounds(true);
        handle.setAccessibleRole(AccessibleRole.THUMB);
        handle.setAccessibleText("Point " + (index + 1) + " of " + loop.points().name());
        handle.setOnMousePressed(event -> handle.requestFocus());
        handle.setOnMouseDragged(event -> drag(index, event));
        handle.setOnMouseReleased(event -> endDrag());
        handle.setOnMouseClicked(event -> {
            event.consume();
            if (event.isStillSincePress()
                    && (event.getButton() == MouseButton.SECONDARY || event.getClickCount() == 2)) {
                remove(index);
            }
        });
        handle.setOnKeyPressed(event -> press(index, event));
        return handle;
    }

    private void drag(int index, MouseEvent event) {
        if (event.isPrimaryButtonDown() && index < points.size()) {
            if (!isDragging) {
                isDragging = true;
                module.beginGesture(MOVE);
            }
            store(MOVE, LoopEdits.moved(points, index, pointAt(event)));
        }
    }

    private void endDrag() {
        if (isDragging) {
            isDragging = false;
            module.endGesture();
        }
    }

    private void press(int index, KeyEvent event) {
        switch (event.getCode()) {
            case LEFT -> nudge(index, -NUDGE, 0);
            case RIGHT -> nudge(index, NUDGE, 0);
            case UP -> nudge(index, 0, NUDGE);
            case DOWN -> nudge(index, 0, -NUDGE);
            case DELETE, BACK_SPACE -> remove(index);
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void nudge(int index, double right, double up) {
        Point point = points.get(index);
        store(MOVE, LoopEdits.moved(points, index, new Point(point.x() + right, point.y() + up)));
    }

    private void remove(int index) {
        if (points.size() > loop.points().min()) {
            store("Remove point", LoopEdits.without(points, index));
        }
    }

    private void addOnDoubleClick(MouseEvent event) {
        boolean hasRoom = !points.isEmpty() && points.size() < loop.points().max();
        if (hasRoom && event.getButton() == MouseButton.PRIMARY && event.getClickCount() == 2 && event.getX() < SIDE) {
            store("Add point", LoopEdits.with(points, pointAt(event)));
        }
    }

    private void store(String editName, Object value) {
        module.edit(editName, before -> before.withSetting(loop.points().name(), value));
        refresh();
    }

    private Point pointAt(MouseEvent event) {
        Point2D local = plane.sceneToLocal(event.getSceneX(), event.getSceneY());
        return new Point((local.getX() - MIDDLE) / UNIT, (MIDDLE - local.getY()) / UNIT);
    }

    /** What lies beyond the plane is drawn along its edge. */
    private static double pixel(double coordinate) {
        return Double.isNaN(coordinate) ? MIDDLE : Math.max(2, Math.min(SIDE - 2, MIDDLE + UNIT * coordinate));
    }

    private static Line rule(double fromX, double fromY, double toX, double toY) {
        Line line = new Line(fromX + 0.5, fromY + 0.5, toX + 0.5, toY + 0.5);
        line.getStyleClass().add("loop-rule");
        return line;
    }
}
