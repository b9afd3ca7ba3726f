package isochron.app.plot;

import isochron.engine.io.AtomicFile;
import isochron.engine.io.FileType;
import isochron.engine.io.OutputGuard;
import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A picture with axes and text, drawn without a screen and saved as a PNG. Its colours are the dark theme's. */
public final class Figure {
    public static final int WELL = 0xff0d0f14;
    public static final int GRID = 0xff232834;
    public static final int TEXT = 0xffe4e7ee;
    public static final int MUTED = 0xffa0a8ba;
    public static final int ACCENT = 0xff3ddbc0;

    private static final int PAPER = 0xff191c24;
    private static final String TYPEFACE = "/isochron/app/editor/theme/fonts/Inter-Regular.otf";
    private static final float TEXT_SIZE = 12;
    private static final float TITLE_SIZE = 16;
    private static final int TICK_LENGTH = 4;
    private static final int LEGEND_WIDTH = 12;

    /** The pixels that each mark of an axis needs. */
    private static final int ROOM_ACROSS = 56;

    private static final int ROOM_UP = 28;

    /** Which part of a text lies at the place given. */
    public enum Anchor {
        START,
        MIDDLE,
        END
    }

    private final BufferedImage image;
    private final Graphics2D pen;
    private final Font font;

    /**
     * An empty figure.
     *
     * @throws IOException if this Java cannot draw text
     */
    public Figure(int width, int height) throws IOException {
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        try (InputStream typeface = Objects.requireNonNull(Figure.class.getResourceAsStream(TYPEFACE))) {
            image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
            pen = image.createGraphics();
            font = Font.createFont(Font.TRUETYPE_FONT, typeface).deriveFont(TEXT_SIZE);
        } catch (IOException | FontFormatException | LinkageError | InternalError | AWTError e) {
            throw new IOException(
                    "Java cannot draw text here. On Linux, install fontconfig and a font. (" + e + ")", e);
        }
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        fill(new Rectangle(width, height), PAPER);
    }

    public void fill(Shape shape, int argb) {
        pen.setColor(new Color(argb, true));
        pen.fill(shape);
    }

    public void stroke(Shape shape, int argb, float width) {
        pen.setColor(new Color(argb, true));
        pen.setStroke(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        pen.draw(shape);
    }

    /** Lays premultiplied ARGB pixels, row by row, over an area of just their size. */
    public void pixels(Rectangle area, int[] argb) {
        BufferedImage layer = new BufferedImage(area.width, area.height, BufferedImage.TYPE_INT_ARGB_PRE);
        layer.getRaster().setDataElements(0, 0, area.width, area.height, argb);
        pen.drawImage(layer, area.x, area.y, null);
    }

    public void title(String text, int x, int baseline) {
        pen.setFont(font.deriveFont(TITLE_SIZE));
        pen.setColor(new Color(TEXT));
        pen.drawString(text, x, baseline);
    }

    public void text(String text, double x, double baseline, Anchor anchor) {
        pen.setFont(font);
        pen.setColor(new Color(MUTED));
        double width = pen.getFontMetrics().stringWidth(text);
        double shift =
                switch (anchor) {
                    case START -> 0;
                    case MIDDLE -> width / 2;
                    case END -> width;
                };
        pen.drawString(text, (int) Math.round(x - shift), (int) Math.round(baseline));
    }

    /** Marks a scale under an area, and names it. */
    public void axisBelow(Rectangle area, AxisScale scale, String name) {
        int bottom = area.y + area.height;
        for (double tick : scale.ticks(area.width / ROOM_ACROSS)) {
            int x = area.x + (int) Math.round(scale.positionOf(tick) * (area.width - 1));
            fill(new Rectangle(x, bottom, 1, TICK_LENGTH), MUTED);
            text(Labels.tick(tick), x, bottom + 18, Anchor.MIDDLE);
        }
        text(name, area.getCenterX(), bottom + 38, Anchor.MIDDLE);
    }

    /** Marks a scale to the left of an area, and names it. */
    public void axisLeft(Rectangle area, AxisScale scale, String name) {
        marksUp(area, scale, area.x - TICK_LENGTH, Anchor.END);
        upright(name, area.x - 48, area.getCenterY());
    }

    /** Draws a bar of a palette's colours to the right of an area, with the values that they stand for. */
    public void legend(Rectangle area, Palette palette, AxisScale scale, String name) {
        Rectangle bar = new Rectangle(area.x + area.width + 16, area.y, LEGEND_WIDTH, area.height);
        for (int row = 0; row < bar.height; row++) {
            fill(new Rectangle(bar.x, bar.y + row, bar.width, 1), palette.at(1 - row / (bar.height - 1.0)));
        }
        marksUp(bar, scale, bar.x + bar.width, Anchor.START);
        upright(name, bar.x + bar.width + 60, bar.getCenterY());
    }

    /** Saves the figure, all at once or not at all. */
    public void write(Path file) throws IOException {
        OutputGuard.check(file, List.of(FileType.PNG));
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(image, "png", out);
        }
        AtomicFile.write(file, png.toByteArray());
    }

    private void marksUp(Rectangle area, AxisScale scale, int x, Anchor anchor) {
        for (double tick : scale.ticks(area.height / ROOM_UP)) {
            int y = area.y + (int) Math.round((1 - scale.positionOf(tick)) * (area.height - 1));
            fill(new Rectangle(x, y, TICK_LENGTH, 1), MUTED);
            text(Labels.tick(tick), anchor == Anchor.END ? x - 4 : x + TICK_LENGTH + 4, y + 5, anchor);
        }
    }

    private void upright(String text, double baselineX, double middleY) {
        AffineTransform level = pen.getTransform();
        pen.translate(Math.rint(baselineX), Math.rint(middleY));
        pen.rotate(-Math.PI / 2);
        text(text, 0, 0, Anchor.MIDDLE);
        pen.setTransform(level);
    }
}
