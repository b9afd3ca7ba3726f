package isochron.engine.patch;

/** The top left corner of something on the canvas, in pixels at 100% zoom, with y downward. */
public record Position(double x, double y) {
    public Position plus(double dx, double dy) {
        return new Position(x + dx, y + dy);
    }
}
