package isochron.app.editor.session;

import java.util.List;

/** A decision that is the user's. */
public record Question(String title, String text, List<Answer> answers) {
    public enum Role {
        /** What Enter chooses. It never loses work. */
        USUAL,
        RISKY,
        /** What Escape chooses. */
        CANCEL
    }

    public record Answer(String label, Role role, Runnable action) {
        public static final Answer CANCEL = new Answer("Cancel", Role.CANCEL, () -> {});
    }

    public Question(String title, String text, Answer... answers) {
        this(title, text, List.of(answers));
    }
}
