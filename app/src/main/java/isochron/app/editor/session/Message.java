package isochron.app.editor.session;

/** Something that the user should know, and need not answer. */
public record Message(Severity severity, String text) {
    public enum Severity {
        NEWS,
        WARNING,
        /** What the user asked for was not done. */
        FAILURE
    }

    public static Message news(String text) {
        return new Message(Severity.NEWS, text);
    }

    public static Message warning(String text) {
        return new Message(Severity.WARNING, text);
    }

    public static Message failure(String text) {
        return new Message(Severity.FAILURE, text);
    }

    /** What was not done, and then why. */
    public static Message failure(String outcome, Throwable cause) {
        return failure(outcome + " " + (cause.getMessage() != null ? cause.getMessage() : cause));
    }
}
