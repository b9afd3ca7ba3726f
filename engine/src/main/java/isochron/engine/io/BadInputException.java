package isochron.engine.io;

import java.io.IOException;
import java.nio.file.Path;

/** A file that cannot be used. The message names the file, the place and the cause, and is ready to be shown. */
public final class BadInputException extends IOException {
    private static final long serialVersionUID = 1;

    private final String source;
    private final int line;
    private final int column;
    private final String reason;

    /** A fault at a place. */
    public BadInputException(Place place, String reason) {
        super(place.say(reason));
        this.source = place.source();
        this.line = place.line();
        this.column = place.column();
        this.reason = SafeText.line(reason);
    }

    /** A fault of a file as a whole. */
    public BadInputException(Path file, String reason) {
        this(Place.of(file.toString()), reason);
    }

    public Place place() {
        return new Place(source, line, column);
    }

    /** The cause, without the place. */
    public String reason() {
        return reason;
    }
}
