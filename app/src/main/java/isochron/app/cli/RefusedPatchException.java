package isochron.app.cli;

import java.io.IOException;
import java.util.List;

/** A patch that was read but cannot be played as it is, with all that is wrong with it. */
final class RefusedPatchException extends IOException {
    private static final long serialVersionUID = 1;

    /** @param errors one line each */
    RefusedPatchException(List<String> errors) {
        super(String.join("\n", errors));
    }

    List<String> errors() {
        return String.valueOf(getMessage()).lines().toList();
    }
}
