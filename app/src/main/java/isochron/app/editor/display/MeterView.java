package isochron.app.editor.display;

import isochron.app.analysis.SampleRange;
import isochron.app.plot.AxisScale;
import isochron.app.plot.Labels;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.TextAlignment;

/** A port's level as a bar and a figure: sound in decibels, and any other signal as it is. */
final class MeterView extends DisplayCanvas {
    private static final AxisScale DECIBELS = AxisScale.linear(-60, 0);

    /** The bar falls by a factor of e in this time, about as a programme meter does. */
    private static final double FALL_SECONDS = 0.25;

    private static final double FIGURE_WIDTH = 44;
    private static final double INSET = 6;

    private final SoundFeed feed;
    private final TapReader channel;
    private float[] samples = {};
    private double level;
    private double fullScale = 1;
    private double fraction;
    private String figure = "";

    MeterView(SoundFeed feed, TapReader channel) {
        super("meter", "meter");
        this.feed = feed;
        this.channel = channel;
    }

    @Override
    public void disappear() {
        channel.close();
    }

    @Override
    boolean update(double elapsedSeconds) {
        int fresh = channel.advance();
        if (fresh == 0) {
            return false;
        }
        samples = samples.length < fresh ? new float[channel.windowFrames()] : samples;
        channel.read(samples, fresh);
        level = Math.max(SampleRange.of(samples, 0, fresh).peak(), level * Math.exp(-elapsedSeconds / FALL_SECONDS));
        String before = figure;
        if (channel.probe().isSound(feed.circuit())) {
            double decibels = Math.rint(20 * Math.log10(level));
            fraction = DECIBELS.positionOf(decibels);
            figure = fraction < 0 ? "silent" : Labels.withUnit(decibels, "dB");
        } else {
            fullScale = level > fullScale ? AxisScale.roundStep(level) : fullScale;
            fraction = level / fullScale;
            figure = Labels.rounded(Math.rint(level * 100) / 100, 3);
        }
        setAccessibleText(figure);
        return !figure.equals(before);
    }

    @Override
    void paint(GraphicsContext pen, double width, double height) {
        double length = width - FIGURE_WIDTH - 2 * INSET;
        pen.setFill(grid.get());
        pen.fillRoundRect(INSET, height / 2 - 2, length, 4, 4, 4);
        pen.setFill(trace.get());
        pen.fillRoundRect(INSET, height / 2 - 2, length * Math.max(0, Math.min(1, fraction)), 4, 4, 4);
        write(pen, figure, width - INSET, height / 2, TextAlignment.RIGHT);
    }
}
