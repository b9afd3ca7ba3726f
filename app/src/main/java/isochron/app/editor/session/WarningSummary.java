package isochron.app.editor.session;

import java.util.List;

/** Puts what a reader found odd into one message. */
final class WarningSummary {
    private WarningSummary() {}

    static void tell(User user, List<String> warnings) {
        if (!warnings.isEmpty()) {
            user.tell(Message.warning(summary(warnings)));
        }
    }

    static String summary(List<String> warnings) {
        return "Note: " + warnings.get(0) + (warnings.size() > 1 ? " (and " + (warnings.size() - 1) + " more)" : "");
    }
}
