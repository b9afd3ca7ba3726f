package isochron.app.editor.display;

import isochron.app.map.MapAxis;
import isochron.app.map.MapMeasure;
import isochron.app.map.MapPicture;
import isochron.app.plot.AxisScale;
import isochron.app.plot.Labels;
import isochron.app.plot.Palette;
import java.util.Arrays;
import java.util.function.Consumer;
import javafx.geometry.Orientation;
import javafx.geometry.Point2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.Image;
import javafx.scene.input.MouseEvent;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;

/** Paints a map with its axes and legend, and a ring where the knobs stand. Places on it are 0..1 from the bottom left. */
final class MapPlane extends DisplayCanvas {

    private static final double LEFT = 32;
    private static final double TOP = 8;
    private static final double RIGHT = 8;

    /** The marks of the lower axis, the legend's bar and the legend's marks. */
    private static final double BELOW = 52;

    private static final double LARGEST_SIDE = 480;
    private static final int BAR_HEIGHT = 8;
    private static final double RING_RADIUS = 5;

    private final Bitmap plane = new Bitmap();
    private final Bitmap bar = new Bitmap();
    private @Nullable MapAxis across;
    private @Nullable MapAxis up;
    private @Nullable MapPicture picture;
    private @Nullable Image image;

    private Point2D knobs = Point2D.ZERO;

    MapPlane() {
        super("map-plane", "parameter map");
    }

    void setAxes(MapAxis x, MapAxis y) {
        across = x;
        up = y;
        repaint();
    }

    void setPicture(@Nullable MapPicture shown) {
        picture = shown;
        image = null;
        repaint();
    }

    /** The value under a place, with its unit; empty if there is none. */
    String readingAt(Point2D place) {
        double value = picture == null ? Double.NaN : picture.valueAt(place.getX(), place.getY());
        return picture == null || Double.isNaN(value)
                ? ""
                : Labels.withUnit(value, picture.request().measure().unit());
    }

    void setKnobs(Point2D place) {
        if (!place.equals(knobs)) {
            knobs = place;
            repaint();
        }
    }

    /** Where the pointer is; beyond 0..1 outside the plane. */
    Point2D placeOf(MouseEvent event) {
        double side = side(getWidth());
        return new Point2D((event.getX() - LEFT) / side, 1 - (event.getY() - TOP) / side);
    }

    /** The point of this node that shows a place. */
    Point2D pointOf(Point2D place) {
        double side = side(getWidth());
        return new Point2D(LEFT + side * place.getX(), TOP + side * (1 - place.getY()));
    }

    static boolean holds(Point2D place) {
        return place.getX() >= 0 && place.getX() <= 1 && place.getY() >= 0 && place.getY() <= 1;
    }

    @Override
    public Orientation getContentBias() {
        return Orientation.HORIZONTAL;
    }

    @Override
    protected double computePrefHeight(double width) {
        return TOP + side(width < 0 ? getWidth() : width) + BELOW;
    }

    @Override
    protected double computeMinHeight(double width) {
        return computePrefHeight(width);
    }

    @Override
    boolean update(double elapsedSeconds) {
        return false;
    }

    @Override
    void paint(GraphicsContext pen, double width, double height) {
        double side = side(width);
        double floor = TOP + side;
        pen.setFill(grid.get());
        pen.fillRect(LEFT, TOP, side, side);
        if (picture != null) {
            MapMeasure measure = picture.request().measure();
            // The same in both themes, and in the PNG of `isochron map`.
            Palette palette = measure.palette();
            int size = (int) Math.round(side * pixelScale());
            if (image == null || image.getWidth() != size) {
                image = plane.of(picture.pixels(size, size, palette), size);
            }
            pen.drawImage(image, LEFT, TOP, side, side);
            int[] colours = new int[BAR_HEIGHT * (int) side];
            Arrays.setAll(colours, i -> palette.at(i % side / (side - 1)));
            pen.drawImage(bar.of(colours, (int) side), LEFT, floor + 26);
            write(pen, measure.unit(), LEFT - 6, floor + 26 + BAR_HEIGHT / 2.0, TextAlignment.RIGHT);
            marksBelow(pen, picture.legend(), side, floor + 26 + BAR_HEIGHT);
        }
        if (across != null && up != null) {
            marksBelow(pen, across.scale(), side, floor);
            for (double tick : up.scale().ticks((int) (side / 28))) {
                double y = floor - 1 - (side - 1) * up.scale().positionOf(tick);
                write(pen, Labels.tick(tick), LEFT - 6, Math.max(TOP + 3, y), TextAlignment.RIGHT);
                pen.fillRect(LEFT - 3, Math.rint(y), 3, 1);
            }
            paintRing(pen);
        }
    }

    private void marksBelow(GraphicsContext pen, AxisScale scale, double side, double edge) {
        for (double tick : scale.ticks((int) (side / 34))) {
            double x = LEFT + (side - 1) * scale.positionOf(tick);
            boolean isLast = x > LEFT + side - 8;
            write(
                    pen,
                    Labels.tick(tick),
                    isLast ? LEFT + side + 2 : x,
                    edge + 11,
                    isLast ? TextAlignment.RIGHT : TextAlignment.CENTER);
            pen.fillRect(Math.rint(x), edge, 1, 3);
        }
    }

    /** Light within dark, so that it shows on every colour. Knobs beyond the plane get a broken ring at its edge. */
    private void paintRing(GraphicsContext pen) {
        Point2D at =
                pointOf(new Point2D(Math.max(0, Math.min(1, knobs.getX())), Math.max(0, Math.min(1, knobs.getY()))));
        Consumer<Double> ring = lineWidth -> {
            pen.setLineWidth(lineWidth);
            pen.strokeOval(at.getX() - RING_RADIUS, at.getY() - RING_RADIUS, 2 * RING_RADIUS, 2 * RING_RADIUS);
        };
        pen.setStroke(trace.get());
        ring.accept(4.0);
        pen.setStroke(hot.get());
        pen.setLineDashes(holds(knobs) ? 0 : 4);
        ring.accept(2.0);
    }

    private static double side(double width) {
        return Math.max(16, Math.min(LARGEST_SIDE, Math.floor(width - LEFT - RIGHT)));
    }
}
