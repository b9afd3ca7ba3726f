package isochron.app.editor.session;

import isochron.app.editor.session.Question.Answer;
import isochron.app.editor.session.Question.Role;
import isochron.engine.io.FileType;
import isochron.engine.io.OutputGuard;
import isochron.engine.wav.SoundWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Has the user name a file to write. */
final class SaveTarget {
    private SaveTarget() {}

    static void pick(User user, FileKind kind, Path suggestion, Consumer<Path> then) {
        user.pickToSave(kind, kind.completed(suggestion)).ifPresent(picked -> {
            Path file = kind.completed(picked);
            try {
                OutputGuard.check(
                        file,
                        switch (kind) {
                            case WAV -> SoundWriter.TYPES;
                            case WAVETABLE -> List.of(FileType.WAV);
                            default -> List.of(FileType.PATCH);
                        });
            } catch (IOException refused) {
                user.tell(Message.failure("Nothing was written.", refused));
                return;
            }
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
