package isochron.app.editor.session;

import java.nio.file.Path;
import java.util.Optional;

/** The person at the editor, as the session sees them. Threads: the editor's. */
public interface User {
    void tell(Message message);

    /** Returns at once. The answer's action runs when it is chosen. */
    void ask(Question question);

    Optional<Path> pickToOpen(FileKind kind);

    /** The user has agreed to replace the file, if it exists. */
    Optional<Path> pickToSave(FileKind kind, Path suggestion);
}
