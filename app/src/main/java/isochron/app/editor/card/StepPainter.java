package isochron.app.editor.card;

import isochron.app.editor.layout.Box;
import isochron.app.editor.model.KnobValue;
import isochron.app.editor.model.PatchEditor;
import isochron.engine.patch.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import javafx.scene.Node;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;

/** Sets many steps with one drag across them. A drag that begins up or down is left to its slider. */
final class StepPainter {
    /** A slider or a switch: where it is touched, and a slider's value for a height. */
    record Target(KnobValue knob, Box box, DoubleUnaryOperator valueAt, boolean isSwitch) {}

    private static final double SLOP = 3;
    private static final double OPEN_ABOVE = 0.5;

    private final PatchEditor editor;
    private final List<Target> targets = new ArrayList<>();
    private @Nullable Target pressed;
    private Position last = new Position(0, 0);
    private boolean isPainting;
    private double switchValue;

    StepPainter(PatchEditor editor, Node steps) {
        this.editor = editor;
        steps.addEventFilter(MouseEvent.ANY, this::filter);
    }

    static boolean isOn(KnobValue gate) {
        return gate.value() > OPEN_ABOVE;
    }

    void add(Target target) {
        targets.add(target);
    }

    private void filter(MouseEvent event) {
        if (event.getButton() != MouseButton.PRIMARY) {
            return;
        }
        Position point = new Position(event.getX(), event.getY());
        boolean isRelease = event.getEventType().equals(MouseEvent.MOUSE_RELEASED);
        if (event.getEventType().equals(MouseEvent.MOUSE_PRESSED)) {
            press(event, point);
        } else if (pressed != null && (isRelease || event.getEventType().equals(MouseEvent.MOUSE_DRAGGED))) {
            drag(pressed, event, point);
            if (isRelease) {
                pressed = null;
                editor.endGesture();
            }
        }
    }

    private void press(MouseEvent event, Position point) {
        Target target = targets.stream()
                .filter(each -> each.box().contains(point))
                .findFirst()
                .orElse(null);
        pressed = target;
        last = point;
        isPainting = target != null && target.isSwitch();
        if (target != null && isPainting) {
            switchValue = isOn(target.knob()) ? 0 : 1;
            editor.beginGesture("Switch steps");
            paint(target, point);
            event.consume();
        }
    }

    private void drag(Target first, MouseEvent event, Position point) {
        double dx = Math.abs(point.x() - last.x());
        double dy = Math.abs(point.y() - last.y());
        if (!isPainting) {
            if (dx < SLOP || dx <= dy) {
                pressed = dy < SLOP ? first : null;
                return;
            }
            isPainting = true;
            editor.beginGesture("Paint steps");
        }
        paint(first, point);
        event.consume();
    }

    /** Sets each step of the first one's row between the last point and this, so that a quick drag skips none. */
    private void paint(Target first, Position point) {
        for (Target target : targets) {
            Box box = target.box();
            if (box.y() == first.box().y()
                    && box.right() >= Math.min(last.x(), point.x())
                    && box.x() <= Math.max(last.x(), point.x())) {
                double along = point.x() == last.x() ? 1 : (box.centre().x() - last.x()) / (point.x() - last.x());
                double y = last.y() + Math.max(0, Math.min(1, along)) * (point.y() - last.y());
                target.knob()
                        .set(target.isSwitch() ? switchValue : target.valueAt().applyAsDouble(y));
            }
        }
        last = point;
    }
}
