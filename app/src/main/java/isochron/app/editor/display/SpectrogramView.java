package isochron.app.editor.display;

import isochron.app.plot.Labels;
import isochron.app.plot.Palette;
import isochron.app.plot.SpectrumBands;
import java.util.Arrays;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;

/** A port's spectrum over the last seconds, scrolling to the left. */
final class SpectrogramView extends DisplayCanvas {
    private static final double LEFT = 32;
    private static final double INSET = 6;

    /** With a column for each quarter of a spectrum's window, the picture moves 47 pixels a second at 48 kHz. */
    private static final int HOPS_PER_WINDOW = 4;

    private final TapReader channel;
    private final Bitmap bitmap = new Bitmap();
    private @Nullable SpectrumBands bands;
    private float[] window = {};

    /** The level of each pixel, 0..255, row by row from the top. Colours come last, so that a new theme takes hold at once. */
    private byte[] levels = {};

    private int[] pixels = {};
    private int columns;
    private int silentColumns;
    private long drawnUntil;

    SpectrogramView(TapReader channel) {
        super("spectrogram", "spectrogram");
        this.channel = channel;
    }

    @Override
    public void disappear() {
        channel.close();
        bands = null;
        drawnUntil = 0;
    }

    @Override
    boolean update(double elapsedSeconds) {
        if (channel.advance() == 0) {
            return false;
        }
        int rows = (int) Math.max(2, getHeight() - 2 * INSET);
        int wanted = (int) Math.max(2, getWidth() - LEFT - INSET);
        if (bands == null || bands.count() != rows || columns != wanted) {
            window = new float[channel.windowFrames() / 2];
            bands = new SpectrumBands(rows, window.length, channel.sampleRate());
            columns = wanted;
            levels = new byte[rows * columns];
            pixels = new int[levels.length];
            silentColumns = columns;
            repaint();
        }
        int hop = window.length / HOPS_PER_WINDOW;
        drawnUntil = Math.max(drawnUntil, channel.position() - window.length);
        boolean hasChanged = false;
        while (drawnUntil + hop <= channel.position()) {
            drawnUntil += hop;
            channel.read(drawnUntil, window, window.length);
            addColumn(bands.levels(window));
            hasChanged |= silentColumns <= columns;
        }
        return hasChanged;
    }

    @Override
    void paint(GraphicsContext pen, double width, double height) {
        if (bands == null) {
            return;
        }
        for (double tick : bands.frequencies().ticks(bands.count() / 18)) {
            double y = INSET + (bands.count() - 1) * (1 - bands.frequencies().positionOf(tick));
            ruleAcross(pen, y, LEFT, width - INSET);
            write(pen, Labels.tick(tick), LEFT - 6, y, TextAlignment.RIGHT);
        }
        int colour = argb(trace.get());
        Palette palette = Palette.through(
                0, Palette.blend(0, colour, 0.12), Palette.blend(0, colour, 0.45), colour, argb(hot.get()));
        int[] colours = new int[256];
        Arrays.setAll(colours, level -> palette.at(level / 255.0));
        Arrays.setAll(pixels, i -> colours[levels[i] & 0xff]);
        pen.drawImage(bitmap.of(pixels, columns), LEFT, INSET);
    }

    private void addColumn(float[] decibels) {
        System.arraycopy(levels, 1, levels, 0, levels.length - 1);
        silentColumns = Math.min(silentColumns, columns) + 1;
        for (int band = 0; band < decibels.length; band++) {
            int level = (int) (255 * Math.min(1, SpectrumBands.DECIBELS.positionOf(decibels[band])));
            levels[(decibels.length - band) * columns - 1] = (byte) level;
            silentColumns = level > 0 ? 0 : silentColumns;
        }
    }
}
