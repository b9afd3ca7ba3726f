package isochron.app.editor.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The person at the editor, as the session sees them. Threads: the editor's. */
public interface User {
    void tell(Message message);

    /** Returns at once. The answer's action runs when it is chosen. */
    void ask(Question question);

    default Optional<Path> pickToOpen(FileKind kind) {
        return pickToOpen(kind, List.of());
    }

    /** Also lists the files that have these extensions, each with its dot. */
    Optional<Path> pickToOpen(FileKind kind, List<String> otherExtensions);

    /** The user has agreed to replace the file, if it exists. */
    Optional<Path> pickToSave(FileKind kind, Path suggestion);
}
