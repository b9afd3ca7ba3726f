package isochron.app.editor.session;

import isochron.app.editor.session.Question.Answer;
import isochron.app.editor.session.Question.Role;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Has the user name a file to write. */
final class SaveTarget {
    private SaveTarget() {}

    static void pick(User user, FileKind kind, Path suggestion, Consumer<Path> then) {
        user.pickToSave(kind, kind.completed(suggestion)).ifPresent(picked -> {
            Path file = kind.completed(picked);
            if (file.equals(picked) || !Files.exists(file)) {
                then.accept(file);
            } else {
                // The system's chooser asked only about the name as it was typed.
                user.ask(new Question(
                        "Replace " + file.getFileName() + "?",
                        "A file of that name is already in " + file.getParent() + ".",
                        Answer.CANCEL,
                        new Answer("Replace", Role.RISKY, () -> then.accept(file))));
            }
        });
    }
}
