package isochron.app.editor.dialog;

import isochron.app.editor.session.FileKind;
import isochron.app.editor.session.Message;
import isochron.app.editor.session.Question;
import isochron.app.editor.session.User;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The user, as reached through the window. */
public record Dialogs(Toasts toasts, Sheets sheets, FilePicker files) implements User {
    @Override
    public void tell(Message message) {
        toasts.show(message);
    }

    @Override
    public void ask(Question question) {
        sheets.ask(question);
    }

    @Override
    public Optional<Path> pickToOpen(FileKind kind, List<String> otherExtensions) {
        return files.toOpen(kind, otherExtensions);
    }

    @Override
    public Optional<Path> pickToSave(FileKind kind, Path suggestion) {
        return files.toSave(kind, suggestion);
    }
}
