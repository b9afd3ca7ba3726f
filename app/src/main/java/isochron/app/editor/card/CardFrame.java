package isochron.app.editor.card;

import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CardShape;
import java.util.List;
import javafx.scene.Group;
import javafx.scene.shape.ArcTo;
import javafx.scene.shape.Line;
import javafx.scene.shape.LineTo;
import javafx.scene.shape.MoveTo;
import javafx.scene.shape.Path;
import javafx.scene.shape.PathElement;
import javafx.scene.shape.Rectangle;

/**
 * A card's body, outline and shadow. The outline is four thin pieces, because the software renderer visits every pixel
 * that a stroke encloses.
 */
final class CardFrame extends Group {
    private static final double RADIUS = 8;
    private static final double SHADOW_DROP = 1.5;

    private final Rectangle body = CardNodes.rounded(new Box(0, 0, 0, 0), RADIUS, "card-body");
    private final Path shadow = CardNodes.styled(new Path(), "card-shadow");
    private final Path top = CardNodes.styled(new Path(), "card-edge");
    private final Path bottom = CardNodes.styled(new Path(), "card-edge");
    private final Line left = CardNodes.styled(new Line(), "card-edge");
    private final Line right = CardNodes.styled(new Line(), "card-edge");
    private final Rectangle strip = CardNodes.rounded(new Box(0, 0, 0, 0), 1, "card-strip");

    CardFrame() {
        getStyleClass().add("card-frame");
        getChildren().addAll(shadow, body, top, bottom, left, right, strip);
    }

    void setSize(double width, double height) {
        if (width == body.getWidth() && height == body.getHeight()) {
            return;
        }
        CardNodes.place(body, new Box(0, 0, width, height));
        CardNodes.place(strip, new Box(CardShape.INSET, -0.5, width - 2 * CardShape.INSET, 2.5));
        // A line one pixel wide is sharp when it runs through the middles of pixels.
        Box edge = new Box(0, 0, width, height).grown(-0.5);
        top.getElements().setAll(cap(edge, edge.y(), RADIUS));
        bottom.getElements().setAll(cap(edge, edge.bottom(), -RADIUS));
        shadow.getElements().setAll(cap(edge.grown(-0.5), edge.bottom() + SHADOW_DROP, -RADIUS));
        side(left, edge.x(), edge);
        side(right, edge.right(), edge);
    }

    /** The edge at {@code y} with its two corners, which bend by {@code inward}. */
    private static List<PathElement> cap(Box edge, double y, double inward) {
        boolean clockwise = inward > 0;
        return List.of(
                new MoveTo(edge.x(), y + inward),
                new ArcTo(RADIUS, RADIUS, 0, edge.x() + RADIUS, y, false, clockwise),
                new LineTo(edge.right() - RADIUS, y),
                new ArcTo(RADIUS, RADIUS, 0, edge.right(), y + inward, false, clockwise));
    }

    private static void side(Line line, double x, Box edge) {
        line.setStartX(x);
        line.setEndX(x);
        line.setStartY(edge.y() + RADIUS);
        line.setEndY(edge.bottom() - RADIUS);
    }
}
