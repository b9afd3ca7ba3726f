package isochron.app.editor.dialog;

import isochron.app.editor.session.Question.Answer;
import isochron.app.editor.session.Question.Role;
import java.util.List;
import javafx.scene.Node;

/**
 * A dialog inside the window. Choosing any answer closes it.
 *
 * @param width in pixels, where the window has room
 */
public record Sheet(String title, Node content, double width, List<Answer> answers) {
    /** A sheet that is only looked at, or whose changes take effect as they are made. */
    public static Sheet closable(String title, Node content, double width) {
        return new Sheet(title, content, width, List.of(new Answer("Close", Role.CANCEL, () -> {})));
    }
}
