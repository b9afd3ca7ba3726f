package isochron.app.editor.dialog;

import isochron.app.editor.session.FileKind;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Lets the user name a file. */
public interface FilePicker {
    Optional<Path> toOpen(FileKind kind, List<String> otherExtensions);

    /** The user has agreed to replace the file, if it exists. */
    Optional<Path> toSave(FileKind kind, Path suggestion);
}
