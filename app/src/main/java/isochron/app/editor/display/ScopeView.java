package isochron.app.editor.display;

import isochron.app.analysis.NearestNote;
import isochron.app.analysis.SampleRange;
import isochron.app.plot.AxisScale;
import isochron.app.plot.Labels;
import isochron.app.plot.ScopeTrace;
import java.util.Arrays;
import java.util.Objects;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.shape.StrokeLineJoin;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;

/** A port against time. */
final class ScopeView extends DisplayCanvas {
    /** What is drawn beside the trace. */
    enum Detail {
        NONE(6, 8, 8),
        READOUT(6, 24, 8),
        AXES(40, 12, 22);

        private final double left;
        private final double top;
        private final double bottom;

        Detail(double left, double top, double bottom) {
            this.left = left;
            this.top = top;
            this.bottom = bottom;
        }
    }

    private static final double RIGHT = 6;

    /** Beyond the signal at each end, so that a wave that peaks just short of 1 gets its line at 1. */
    private static final double HEADROOM = 0.02;

    /** Figures that change faster than this cannot be read. */
    private static final double READOUT_SECONDS = 0.25;

    private final SoundFeed feed;
    private final TapReader channel;
    private final Detail detail;
    private @Nullable ScopeTrace scopeTrace;
    private float[] window = {};
    private float[] lows = {};
    private float[] highs = {};
    private String readout = "";
    private double readoutAgeSeconds;
    private int paintedHash;

    ScopeView(SoundFeed feed, TapReader channel, Detail detail) {
        super("scope", "scope");
        this.feed = feed;
        this.channel = channel;
        this.detail = detail;
    }

    @Override
    public void disappear() {
        channel.close();
        scopeTrace = null;
    }

    @Override
    boolean update(double elapsedSeconds) {
        int fresh = channel.advance();
        if (scopeTrace == null && fresh > 0) {
            window = new float[channel.windowFrames()];
            scopeTrace = new ScopeTrace(
                    channel.sampleRate(), window.length, channel.probe().isSound(feed.circuit()));
            readoutAgeSeconds = READOUT_SECONDS;
        }
        if (scopeTrace == null || fresh == 0) {
            return false;
        }
        channel.read(window, window.length);
        scopeTrace.advance(window, fresh);
        int columns = (int) Math.max(2, getWidth() - detail.left - RIGHT);
        if (lows.length != columns) {
            lows = new float[columns];
            highs = new float[columns];
        }
        scopeTrace.trace(window, lows, highs);
        readoutAgeSeconds += elapsedSeconds;
        if (readoutAgeSeconds >= READOUT_SECONDS) {
            readoutAgeSeconds = 0;
            readout = describe(scopeTrace.hz(), SampleRange.of(window, window.length - fresh, window.length));
            setAccessibleText(readout);
        }
        int before = paintedHash;
        paintedHash =
                Objects.hash(roughHash(scopeTrace.range()), readout, scopeTrace.spanSeconds(), scopeTrace.range());
        return paintedHash != before;
    }

    @Override
    void paint(GraphicsContext pen, double width, double height) {
        if (scopeTrace == null) {
            return;
        }
        double headroom = HEADROOM * scopeTrace.range().span();
        AxisScale values = AxisScale.linear(
                scopeTrace.range().low() - headroom, scopeTrace.range().high() + headroom);
        double floor = height - detail.bottom;
        double rise = floor - detail.top;
        if (detail == Detail.AXES) {
            paintAxes(pen, scopeTrace, values, floor);
        } else if (values.from() <= 0 && values.to() >= 0) {
            ruleAcross(pen, floor - rise * values.positionOf(0), detail.left, width - RIGHT);
        }
        if (detail == Detail.READOUT) {
            write(pen, readout, 8, 12, TextAlignment.LEFT);
            String voice = channel.width() > 1 ? (channel.voice() + 1) + "/" + channel.width() : "";
            write(pen, voice, width - 8, 12, TextAlignment.RIGHT);
        }
        paintTrace(pen, values, floor, rise);
    }

    /** The band between the columns' extremes is filled and outlined. For a slow wave it has no width, and is a line. */
    private void paintTrace(GraphicsContext pen, AxisScale values, double floor, double rise) {
        int first = 0;
        while (first < lows.length && Float.isNaN(lows[first])) {
            first++;
        }
        int count = lows.length - first;
        double[] xs = new double[2 * count];
        double[] ys = new double[2 * count];
        boolean isBand = false;
        for (int i = 0; i < count; i++) {
            int back = 2 * count - 1 - i;
            xs[i] = detail.left + first + i + 0.5;
            xs[back] = xs[i];
            ys[i] = floor - rise * Math.max(-0.05, Math.min(1.05, values.positionOf(highs[first + i])));
            ys[back] = floor - rise * Math.max(-0.05, Math.min(1.05, values.positionOf(lows[first + i])));
            isBand |= ys[back] - ys[i] > 1;
        }
        pen.setLineJoin(StrokeLineJoin.BEVEL);
        pen.setStroke(trace.get());
        if (isBand) {
            pen.setFill(faded(trace.get(), 0.7));
            pen.fillPolygon(xs, ys, 2 * count);
            pen.setLineWidth(1);
            pen.strokePolygon(xs, ys, 2 * count);
        } else if (count > 1) {
            pen.setLineWidth(1.5);
            pen.strokePolyline(xs, ys, count);
            xs[count + 1] = xs[0];
            ys[count] = floor - rise * Math.max(0, Math.min(1, values.positionOf(0)));
            ys[count + 1] = ys[count];
            pen.setFill(faded(trace.get(), 0.12));
            pen.fillPolygon(xs, ys, count + 2);
        }
    }

    private void paintAxes(GraphicsContext pen, ScopeTrace shown, AxisScale values, double floor) {
        double right = getWidth() - RIGHT;
        for (double tick : values.ticks((int) ((floor - detail.top) / 17))) {
            double y = floor - (floor - detail.top) * values.positionOf(tick);
            ruleAcross(pen, y, detail.left, right);
            write(pen, Labels.tick(tick), detail.left - 6, y, TextAlignment.RIGHT);
        }
        AxisScale time = shown.rolls()
                ? AxisScale.linear(-shown.spanSeconds(), 0)
                : AxisScale.linear(0, 1000 * shown.spanSeconds());
        for (double tick : time.ticks((int) ((right - detail.left) / 48))) {
            double x = detail.left + (right - detail.left - 1) * time.positionOf(tick);
            boolean isLast = x > right - 20;
            ruleDown(pen, x, detail.top, floor);
            String label = Labels.tick(tick) + (shown.rolls() ? " s" : " ms");
            write(pen, label, isLast ? right : x, floor + 12, isLast ? TextAlignment.RIGHT : TextAlignment.CENTER);
        }
    }

    /** Changes too small to see do not count, so that silence and a steady tone are not painted again and again. */
    private int roughHash(SampleRange range) {
        double stepsPerUnit = 2 * getHeight() / range.span();
        int hash = lows.length;
        for (float[] edge : Arrays.asList(lows, highs)) {
            for (float value : edge) {
                hash = 31 * hash + (Float.isNaN(value) ? Integer.MIN_VALUE : (int) Math.round(value * stepsPerUnit));
            }
        }
        return hash;
    }

    private String describe(double hz, SampleRange latest) {
        if (!Double.isNaN(hz)) {
            return NearestNote.to(hz).name() + "  " + Labels.withUnit(hz, "Hz") + "  peak "
                    + Labels.rounded(latest.peak(), 2);
        }
        boolean isSlow = latest.isSilent() || (scopeTrace != null && scopeTrace.rolls());
        return isSlow
                ? Labels.rounded(Math.rint(window[window.length - 1] * 1e4) / 1e4, 4)
                : Labels.rounded(latest.low(), 2) + " to " + Labels.rounded(latest.high(), 2);
    }
}
