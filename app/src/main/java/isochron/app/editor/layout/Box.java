package isochron.app.editor.layout;

import isochron.engine.patch.Position;
import java.util.Collection;
import java.util.Optional;

/** A rectangle, in pixels at 100% zoom. */
public record Box(double x, double y, double width, double height) {
    /** The rectangle that has these two opposite corners. */
    public static Box between(Position a, Position b) {
        return new Box(
                Math.min(a.x(), b.x()), Math.min(a.y(), b.y()), Math.abs(a.x() - b.x()), Math.abs(a.y() - b.y()));
    }

    /** The smallest rectangle round all of these, if there are any. */
    public static Optional<Box> around(Collection<Box> boxes) {
        return boxes.stream().reduce(Box::union);
    }

    public double right() {
        return x + width;
    }

    public double bottom() {
        return y + height;
    }

    public Position corner() {
        return new Position(x, y);
    }

    public Position centre() {
        return new Position(x + width / 2, y + height / 2);
    }

    public boolean contains(Position point) {
        return point.x() >= x && point.x() <= right() && point.y() >= y && point.y() <= bottom();
    }

    public boolean overlaps(Box other) {
        return x < other.right() && other.x < right() && y < other.bottom() && other.y < bottom();
    }

    public Box grown(double margin) {
        return new Box(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
    }

    public Box movedTo(Position corner) {
        return new Box(corner.x(), corner.y(), width, height);
    }

    private Box union(Box other) {
        return between(
                new Position(Math.min(x, other.x), Math.min(y, other.y)),
                new Position(Math.max(right(), other.right()), Math.max(bottom(), other.bottom())));
    }
}
