package isochron.engine.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Puts the file system's failures into words. Many of the JDK's own messages are only a path.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class FileFaults {
    private FileFaults() {}

    /** The failure to read a file, with a message that is ready to be shown. */
    public static BadInputException reading(Path file, IOException cause) {
        if (cause instanceof BadInputException explained) {
            return explained;
        }
        String reason = cause instanceof NoSuchFileException ? "there is no such file" : reason(file, cause);
        BadInputException fault = new BadInputException(file, reason);
        fault.initCause(cause);
        return fault;
    }

    /** The failure to write a file, with a message that is ready to be shown. */
    public static IOException writing(Path file, IOException cause) {
        String reason = cause instanceof NoSuchFileException ? "its folder does not exist" : reason(file, cause);
        return new IOException(Place.of(file.toString()).say("cannot be written: " + reason), cause);
    }

    private static String reason(Path file, IOException cause) {
        if (Files.isDirectory(file)) {
            return "it is a folder, not a file";
        } else if (cause instanceof AccessDeniedException) {
            return "permission denied";
        } else if (cause instanceof FileAlreadyExistsException inTheWay) {
            return inTheWay.getFile() + " is in the way";
        }
        String said = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        if (said == null || said.isEmpty()) {
            return cause.getClass().getSimpleName();
        }
        return said.substring(0, 1).toLowerCase(Locale.ROOT) + said.substring(1);
    }
}
