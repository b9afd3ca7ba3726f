package isochron.app.editor.display;

import java.util.List;
import javafx.css.CssMetaData;
import javafx.css.SimpleStyleableObjectProperty;
import javafx.css.Styleable;
import javafx.css.StyleablePropertyFactory;
import javafx.geometry.VPos;
import javafx.scene.AccessibleRole;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import javafx.scene.transform.Scale;

/** A well in which a view paints, in the colours that the style sheet gives it, and only when it has something new. */
abstract class DisplayCanvas extends Region implements VisibleTask {
    private static final StyleablePropertyFactory<DisplayCanvas> STYLE =
            new StyleablePropertyFactory<>(Region.getClassCssMetaData());
    private static final CssMetaData<DisplayCanvas, Color> TRACE =
            STYLE.createColorCssMetaData("-trace", canvasView -> canvasView.trace);
    private static final CssMetaData<DisplayCanvas, Color> HOT =
            STYLE.createColorCssMetaData("-hot", canvasView -> canvasView.hot);
    private static final CssMetaData<DisplayCanvas, Color> GRID =
            STYLE.createColorCssMetaData("-grid", canvasView -> canvasView.grid);
    private static final CssMetaData<DisplayCanvas, Color> INK =
            STYLE.createColorCssMetaData("-ink", canvasView -> canvasView.ink);
    private static final CssMetaData<DisplayCanvas, Font> FONT =
            STYLE.createFontCssMetaData("-fx-font", canvasView -> canvasView.font);

    /** The canvas's pixels follow the zoom in steps, so that it is sharp from near and cheap from afar. */
    private static final double DENSITY_STEP = 0.125;

    private static final double MAX_DENSITY = 2.5;

    final Look<Color> trace = new Look<>(TRACE, Color.TRANSPARENT);

    /** What the brightest parts of a trace go over to. */
    final Look<Color> hot = new Look<>(HOT, Color.TRANSPARENT);

    final Look<Color> grid = new Look<>(GRID, Color.TRANSPARENT);

    /** For figures and words. */
    final Look<Color> ink = new Look<>(INK, Color.TRANSPARENT);

    final Look<Font> font = new Look<>(FONT, Font.getDefault());

    private final Canvas canvas = new Canvas();
    private final Scale shrink = new Scale();
    private double density = 1;
    private boolean isStale = true;

    DisplayCanvas(String styleClass, String accessibleName) {
        getStyleClass().addAll("display", styleClass);
        setAccessibleRole(AccessibleRole.IMAGE_VIEW);
        setAccessibleRoleDescription(accessibleName);
        canvas.setManaged(false);
        canvas.getTransforms().add(shrink);
        getChildren().add(canvas);
    }

    /** Takes in what is new, and says whether the picture has changed. */
    abstract boolean update(double elapsedSeconds);

    /** Paints on a clear canvas. */
    abstract void paint(GraphicsContext pen, double width, double height);

    @Override
    public final void frame(double elapsedSeconds) {
        density = Math.max(DENSITY_STEP, Math.min(MAX_DENSITY, DENSITY_STEP * Math.ceil(zoom() / DENSITY_STEP - 0.01)));
        if (canvas.getWidth() != density * getWidth() || canvas.getHeight() != density * getHeight()) {
            canvas.setWidth(density * getWidth());
            canvas.setHeight(density * getHeight());
            shrink.setX(1.0 / density);
            shrink.setY(1.0 / density);
            isStale = true;
        }
        if (getWidth() < 8 || getHeight() < 8) {
            return;
        }
        isStale |= update(elapsedSeconds);
        if (isStale) {
            isStale = false;
            GraphicsContext pen = canvas.getGraphicsContext2D();
            pen.setTransform(1, 0, 0, 1, 0, 0);
            pen.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
            pen.scale(density, density);
            pen.setFont(font.get());
            pen.setTextBaseline(VPos.CENTER);
            paint(pen, getWidth(), getHeight());
        }
    }

    @Override
    public List<CssMetaData<? extends Styleable, ?>> getCssMetaData() {
        return STYLE.getCssMetaData();
    }

    /** The canvas's pixels for each of this node's. */
    final double pixelScale() {
        return density * getScene().getWindow().getRenderScaleX();
    }

    final void repaint() {
        isStale = true;
    }

    final void write(GraphicsContext pen, String text, double x, double middleY, TextAlignment alignment) {
        pen.setFill(ink.get());
        pen.setTextAlign(alignment);
        pen.fillText(text, Math.rint(x), Math.rint(middleY));
    }

    /** A line of the grid, one pixel wide, and sharp. */
    final void ruleAcross(GraphicsContext pen, double y, double fromX, double toX) {
        pen.setFill(grid.get());
        pen.fillRect(Math.rint(fromX), Math.floor(y), Math.rint(toX - fromX), 1);
    }

    final void ruleDown(GraphicsContext pen, double x, double fromY, double toY) {
        pen.setFill(grid.get());
        pen.fillRect(Math.floor(x), Math.rint(fromY), 1, Math.rint(toY - fromY));
    }

    static Color faded(Color colour, double opacity) {
        return colour.deriveColor(0, 1, 1, opacity);
    }

    static int argb(Color colour) {
        int argb = 0;
        for (double part : new double[] {colour.getOpacity(), colour.getRed(), colour.getGreen(), colour.getBlue()}) {
            argb = (argb << 8) | (int) Math.round(255 * part);
        }
        return argb;
    }

    private double zoom() {
        return Math.abs(getLocalToSceneTransform().getMxx());
    }

    /** A property that the style sheet sets. */
    final class Look<T> extends SimpleStyleableObjectProperty<T> {
        Look(CssMetaData<DisplayCanvas, T> meta, T initial) {
            super(meta, DisplayCanvas.this, meta.getProperty(), initial);
        }

        @Override
        protected void invalidated() {
            get();
            repaint();
        }
    }
}
