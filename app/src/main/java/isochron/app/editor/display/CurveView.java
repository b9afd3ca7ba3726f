package isochron.app.editor.display;

import isochron.api.Display;
import isochron.api.Point;
import isochron.api.dsp.Signals;
import isochron.engine.guard.ModuleGuard;
import isochron.engine.patch.PatchModule;
import java.util.List;
import java.util.Map;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.shape.StrokeLineJoin;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;

/** What a module's knobs make it do, as the module graphs it. It is painted again only when one is turned. */
final class CurveView extends DisplayCanvas {
    private static final double INSET = 4;

    private final Display.Curve curve;
    private final ModuleHandle module;
    private @Nullable Map<String, Double> knobs;
    private List<Point> points = List.of();

    CurveView(Display.Curve curve, ModuleHandle module) {
        super("curve", curve.title());
        this.curve = curve;
        this.module = module;
    }

    @Override
    boolean update(double elapsedSeconds) {
        PatchModule now = module.module();
        if (now.inputs().equals(knobs)) {
            return false;
        }
        knobs = now.inputs();
        points = ModuleGuard.call(
                () -> List.copyOf(curve.grapher()
                        .graph(input -> Signals.clamp(now.knob(input), input.lowerLimit(), input.upperLimit()))),
                failure -> List.of());
        return true;
    }

    @Override
    void paint(GraphicsContext pen, double width, double height) {
        if (points.isEmpty()) {
            write(pen, "Failed to draw", width / 2, height / 2, TextAlignment.CENTER);
            return;
        }
        int count = points.size();
        double[] x = new double[count + 2];
        double[] y = new double[count + 2];
        for (int i = 0; i < count; i++) {
            x[i] = INSET + (width - 2 * INSET) * Signals.clamp(points.get(i).x(), 0, 1);
            y[i] = height
                    - INSET
                    - (height - 2 * INSET) * Signals.clamp(points.get(i).y(), 0, 1);
        }
        x[count] = x[count - 1];
        x[count + 1] = x[0];
        y[count] = height - INSET;
        y[count + 1] = height - INSET;
        pen.setFill(faded(trace.get(), 0.18));
        pen.fillPolygon(x, y, count + 2);
        pen.setStroke(trace.get());
        pen.setLineWidth(1.25);
        pen.setLineJoin(StrokeLineJoin.ROUND);
        pen.strokePolyline(x, y, count);
    }
}
