package isochron.app.editor.canvas;

import isochron.app.editor.card.CardNodes;
import isochron.app.editor.layout.Grid;
import isochron.engine.patch.Position;
import javafx.animation.PauseTransition;
import javafx.geometry.Point2D;
import javafx.scene.Group;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.shape.Rectangle;
import javafx.util.Duration;

/**
 * The grid of dots and the cables that lie still. It is kept as one picture, so that a moving card or a live display does
 * not have hundreds of curves drawn again behind it.
 */
final class CanvasBackground extends Group {
    private static final double DOT_SPACING = 3 * Grid.STEP;
    private static final double CLOSEST_DOTS = 18;
    private static final Duration REST = Duration.millis(300);

    private final Viewport viewport;
    private final Canvas dots = new Canvas();
    private final Rectangle clip = new Rectangle();

    /** Never seen: the style sheet gives it the colours of the background and of the dots. */
    private final Rectangle swatch = CardNodes.styled(new Rectangle(), "canvas-swatch");

    CanvasBackground(Viewport viewport, Group cables) {
        this.viewport = viewport;
        getChildren().addAll(swatch, dots, viewport.layer(cables));
        setManaged(false);
        setMouseTransparent(true);
        setClip(clip);
        swatch.fillProperty().addListener((property, was, now) -> draw());
        swatch.strokeProperty().addListener((property, was, now) -> draw());
        swatch.setVisible(false);
        PauseTransition rest = new PauseTransition(REST);
        rest.setOnFinished(event -> setCache(true));
        viewport.addListener(() -> {
            setCache(false); // While the view moves, each picture would be used only once.
            rest.playFromStart();
            draw();
        });
    }

    void setSize(double width, double height) {
        dots.setWidth(width);
        dots.setHeight(height);
        clip.setWidth(width);
        clip.setHeight(height);
    }

    private void draw() {
        GraphicsContext pen = dots.getGraphicsContext2D();
        pen.setFill(swatch.getFill());
        pen.fillRect(0, 0, dots.getWidth(), dots.getHeight());
        double spacing = DOT_SPACING * viewport.zoom();
        while (spacing < CLOSEST_DOTS) {
            spacing *= 2;
        }
        Point2D origin = viewport.toView(new Position(0, 0));
        pen.setFill(swatch.getStroke());
        for (double y = origin.getY() % spacing; y < dots.getHeight(); y += spacing) {
            for (double x = origin.getX() % spacing; x < dots.getWidth(); x += spacing) {
                pen.fillRect(Math.rint(x) - 1, Math.rint(y) - 1, 2, 2);
            }
        }
    }
}
