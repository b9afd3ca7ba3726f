package isochron.engine.patch;

/** A text on the canvas. */
public record Note(String text, Position at, double width, Extras extras) {
    public static final double DEFAULT_WIDTH = 240;

    public static Note of(String text, Position at) {
        return new Note(text, at, DEFAULT_WIDTH, Extras.NONE);
    }

    public Note withText(String newText) {
        return new Note(newText, at, width, extras);
    }

    public Note movedTo(Position position) {
        return new Note(text, position, width, extras);
    }
}
