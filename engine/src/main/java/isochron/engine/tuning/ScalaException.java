package isochron.engine.tuning;

/** Says on which line, and why, the text of a Scala file cannot be read. */
public final class ScalaException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final int line;
    private final String reason;

    ScalaException(int line, String reason) {
        super("line " + line + ": " + reason);
        this.line = line;
        this.reason = reason;
    }

    /** The line, from 1. */
    public int line() {
        return line;
    }

    /** The cause, without the place. */
    public String reason() {
        return reason;
    }
}
