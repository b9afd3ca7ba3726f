package isochron.app.editor.card;

import javafx.geometry.Point2D;
import javafx.scene.Group;
import javafx.scene.shape.Arc;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Line;

/** The picture of a knob: its value as an arc, and round that a ring for what its cables add. */
public final class Dial extends Group {
    /** The travel runs clockwise from the lower left to the lower right. */
    private static final double START_DEGREES = 225;

    private static final double SWEEP_DEGREES = 270;

    /** A move of less than this, in travels, is not worth a repaint. */
    private static final double VISIBLE = 0.004;

    /** The shortest ring that still shows that there is a cable, in travels. */
    private static final double SHORTEST_RING = 0.02;

    private final double radius;
    private final double capRadius;
    private final Arc value;
    private final Arc ring;
    private final Line pointer = CardNodes.styled(new Line(), "dial-pointer");
    private final Circle live = CardNodes.styled(new Circle(2), "dial-live");
    private double livePosition = Double.NaN;

    /** {@code gap} lies between the ring, the track and the cap. */
    public Dial(double radius, double gap) {
        this.radius = radius;
        capRadius = radius - 2 * gap;
        ring = arc(radius, "dial-ring");
        value = arc(radius - gap, "dial-value");
        Arc track = arc(radius - gap, "dial-track");
        span(track, 0, 1);
        ring.setVisible(false);
        live.setVisible(false);
        getChildren().addAll(track, value, ring, CardNodes.styled(new Circle(capRadius), "dial-cap"), pointer, live);
        setMouseTransparent(true);
    }

    /** Points at a position, 0..1, with the arc drawn from that of zero. */
    public void point(double zero, double position) {
        span(value, zero, position);
        Point2D direction = direction(position);
        pointer.setStartX(direction.getX() * capRadius / 3);
        pointer.setStartY(direction.getY() * capRadius / 3);
        pointer.setEndX(direction.getX() * (capRadius - 1));
        pointer.setEndY(direction.getY() * (capRadius - 1));
    }

    void showRing(double from, double to) {
        double missing = Math.max(0, SHORTEST_RING - (to - from)) / 2;
        span(ring, from - missing, to + missing);
        ring.setVisible(true);
    }

    void hideRing() {
        ring.setVisible(false);
        live.setVisible(false);
    }

    /** Marks where the input is at this moment, or nowhere for NaN. */
    void mark(double position) {
        live.setVisible(!Double.isNaN(position));
        if (live.isVisible() && !(Math.abs(position - livePosition) < VISIBLE)) {
            livePosition = position;
            live.setCenterX(direction(position).getX() * radius);
            live.setCenterY(direction(position).getY() * radius);
        }
    }

    private static Point2D direction(double position) {
        double angle = Math.toRadians(START_DEGREES - SWEEP_DEGREES * position);
        return new Point2D(Math.cos(angle), -Math.sin(angle));
    }

    private static void span(Arc arc, double from, double to) {
        arc.setStartAngle(START_DEGREES - SWEEP_DEGREES * from);
        arc.setLength(-SWEEP_DEGREES * (to - from));
    }

    private static Arc arc(double radius, String styleClass) {
        return CardNodes.styled(new Arc(0, 0, radius, radius, 0, 0), styleClass);
    }
}
