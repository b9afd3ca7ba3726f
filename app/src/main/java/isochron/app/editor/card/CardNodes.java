package isochron.app.editor.card;

import isochron.api.SignalKind;
import isochron.app.editor.layout.Box;
import isochron.app.editor.theme.Controls;
import isochron.app.editor.theme.Theme;
import java.util.function.Supplier;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Tooltip;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Polygon;
import javafx.scene.shape.Polyline;
import javafx.scene.shape.Rectangle;
import javafx.scene.shape.Shape;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;

/** Bare shapes and texts. A card is made of these, as hundreds of cards of stock controls would be slow to style. */
public final class CardNodes {
    private CardNodes() {}

    public static <N extends Node> N styled(N node, String... styleClasses) {
        node.getStyleClass().addAll(styleClasses);
        return node;
    }

    public static Rectangle rounded(Box box, double radius, String styleClass) {
        Rectangle rectangle = styled(new Rectangle(), styleClass);
        place(rectangle, box);
        rectangle.setArcWidth(2 * radius);
        rectangle.setArcHeight(2 * radius);
        return rectangle;
    }

    public static void place(Rectangle rectangle, Box box) {
        rectangle.setX(box.x());
        rectangle.setY(box.y());
        rectangle.setWidth(box.width());
        rectangle.setHeight(box.height());
    }

    /** A line of text that starts at {@code x}, with its middle at {@code y}. */
    public static Text text(String words, double x, double y, String styleClass) {
        Text text = styled(new Text(x, y, words), styleClass);
        text.setTextOrigin(VPos.CENTER);
        text.setMouseTransparent(true);
        return text;
    }

    /** A line of text that ends at {@code x}, or is centred on it. */
    public static Text text(String words, double x, double y, String styleClass, TextAlignment alignment) {
        Text text = text(words, x, y, styleClass);
        double fraction = alignment == TextAlignment.RIGHT ? 1 : 0.5;
        text.layoutBoundsProperty().addListener((property, was, now) -> text.setTranslateX(-fraction * now.getWidth()));
        text.setTranslateX(-fraction * text.getLayoutBounds().getWidth());
        return text;
    }

    /** The mark of a kind of signal: a circle for audio, a diamond for pitch, a square for a gate, a triangle for the rest. */
    public static Shape socket(SignalKind kind) {
        Shape shape =
                switch (kind) {
                    case AUDIO -> new Circle(4.25);
                    case PITCH -> new Polygon(0, -5, 5, 0, 0, 5, -5, 0);
                    case GATE -> new Rectangle(-3.75, -3.75, 7.5, 7.5);
                    case CONTROL -> new Polygon(-3.5, -4.5, 4.5, 0, -3.5, 4.5);
                };
        return styled(shape, "socket", Theme.styleClass(kind));
    }

    /** A flat button with a sign such as + or ×. The icon font's own have holes where their strokes cross. */
    public static Button signButton(String sign, String name, Runnable action) {
        Button button = Controls.button(sign, action, "icon-button", "sign-button");
        Controls.name(button, name);
        return button;
    }

    /** The mark of a chip that drops a menu. */
    public static Shape chevron() {
        return styled(new Polyline(0, 0, 3, 3, 6, 0), "chevron");
    }

    /** Gives a node a tooltip that is made only when the pointer first comes. */
    static void explain(Node node, Supplier<String> words) {
        node.setOnMouseEntered(event -> {
            Tooltip tooltip = (Tooltip) node.getProperties().computeIfAbsent(Tooltip.class, key -> {
                Tooltip made = Controls.tooltip("");
                Tooltip.install(node, made);
                return made;
            });
            tooltip.setText(words.get());
        });
    }
}
