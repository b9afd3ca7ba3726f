package isochron.api;

/**
 * A line of plain words for a module's card. Threads: any.
 *
 * @param isProblem whether the user should do something about it
 */
public record Status(String text, boolean isProblem) {
    /** Nothing to say. */
    public static final Status NONE = note("");

    /** Something worth knowing. */
    public static Status note(String text) {
        return new Status(text, false);
    }

    /** Something that is wrong. */
    public static Status problem(String text) {
        return new Status(text, true);
    }
}
