package isochron.engine.io;

/**
 * A place in a file, as a text editor shows it.
 *
 * @param source the file's name, or a word for where else the text came from
 * @param line counted from 1, or 0 for the file as a whole
 * @param column counted from 1, or 0 for the line as a whole
 */
public record Place(String source, int line, int column) {
    /** A message may quote a name, and a name in a damaged file may be megabytes long. */
    private static final int LONGEST_MESSAGE = 2000;

    /** A file as a whole. */
    public static Place of(String source) {
        return new Place(source, 0, 0);
    }

    /** A sentence about this place that is safe to show, whatever it quotes from the file. */
    public String say(String message) {
        return SafeText.line(this + ": " + SafeText.shortened(message, LONGEST_MESSAGE));
    }

    @Override
    public String toString() {
        return source + (line > 0 ? ", line " + line : "") + (column > 0 ? ", column " + column : "");
    }
}
