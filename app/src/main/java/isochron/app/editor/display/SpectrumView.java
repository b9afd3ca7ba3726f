package isochron.app.editor.display;

import isochron.app.plot.Labels;
import isochron.app.plot.SpectrumBands;
import java.util.Arrays;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.shape.StrokeLineJoin;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;

/** A port's level against frequency. */
final class SpectrumView extends DisplayCanvas {
    private static final double LEFT = 48;
    private static final double TOP = 12;
    private static final double RIGHT = 6;
    private static final double BOTTOM = 22;

    /** Peaks rise at once and fall at this speed, which steadies noise. */
    private static final double FALL_DECIBELS_PER_SECOND = 120;

    /** A smaller change is less than half a pixel. */
    private static final double VISIBLE_DECIBELS = 0.5;

    private final TapReader channel;
    private @Nullable SpectrumBands bands;
    private float[] window = {};
    private float[] shown = {};

    SpectrumView(TapReader channel) {
        super("spectrum", "spectrum");
        this.channel = channel;
    }

    @Override
    public void disappear() {
        channel.close();
        bands = null;
    }

    @Override
    boolean update(double elapsedSeconds) {
        if (channel.advance() == 0) {
            return false;
        }
        int count = (int) Math.max(2, getWidth() - LEFT - RIGHT);
        if (bands == null || bands.count() != count) {
            window = new float[channel.windowFrames()];
            bands = new SpectrumBands(count, window.length, channel.sampleRate());
            shown = new float[count];
            Arrays.fill(shown, Float.NEGATIVE_INFINITY);
        }
        channel.read(window, window.length);
        float[] levels = bands.levels(window);
        boolean hasChanged = false;
        for (int band = 0; band < count; band++) {
            float level = (float) Math.max(levels[band], shown[band] - FALL_DECIBELS_PER_SECOND * elapsedSeconds);
            if (Math.abs(level - shown[band]) > VISIBLE_DECIBELS) {
                shown[band] = level;
                hasChanged = true;
            }
        }
        return hasChanged;
    }

    @Override
    void paint(GraphicsContext pen, double width, double height) {
        if (bands == null) {
            return;
        }
        double floor = height - BOTTOM;
        for (double tick : SpectrumBands.DECIBELS.ticks((int) ((floor - TOP) / 15))) {
            double y = floor - (floor - TOP) * SpectrumBands.DECIBELS.positionOf(tick);
            ruleAcross(pen, y, LEFT, width - RIGHT);
            write(pen, Labels.tick(tick) + (tick == 0 ? " dB" : ""), LEFT - 6, y, TextAlignment.RIGHT);
        }
        for (double tick : bands.frequencies().ticks(shown.length / 36)) {
            double x = LEFT + (shown.length - 1) * bands.frequencies().positionOf(tick);
            boolean isLast = x > width - RIGHT - 12;
            ruleDown(pen, x, TOP, floor);
            write(
                    pen,
                    Labels.tick(tick),
                    isLast ? width - RIGHT : x,
                    floor + 12,
                    isLast ? TextAlignment.RIGHT : TextAlignment.CENTER);
        }
        int count = shown.length;
        double[] xs = new double[count + 2];
        double[] ys = new double[count + 2];
        for (int band = 0; band < count; band++) {
            xs[band] = LEFT + band + 0.5;
            ys[band] = Math.max(2, floor - (floor - TOP) * SpectrumBands.DECIBELS.positionOf(shown[band]));
        }
        xs[count] = xs[count - 1];
        xs[count + 1] = xs[0];
        ys[count] = floor;
        ys[count + 1] = floor;
        pen.setFill(faded(trace.get(), 0.25));
        pen.fillPolygon(xs, ys, count + 2);
        pen.setStroke(trace.get());
        pen.setLineWidth(1);
        pen.setLineJoin(StrokeLineJoin.BEVEL);
        pen.strokePolyline(xs, ys, count);
    }
}
