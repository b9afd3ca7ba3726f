package isochron.app.editor.model;

import java.util.ArrayList;
import java.util.List;

/** Modules put code between backticks in their messages. No backtick that has a partner is shown. */
public final class Backticks {
    private Backticks() {}

    /** The prose and the code of a message in turn, beginning with prose. */
    public static List<String> split(String message) {
        List<String> parts = new ArrayList<>(List.of(message.split("`", -1)));
        if (parts.size() % 2 == 0) {
            String unpaired = parts.remove(parts.size() - 1);
            parts.set(parts.size() - 1, parts.get(parts.size() - 1) + "`" + unpaired);
        }
        return parts;
    }

    /** A message for where there is only one font: its code stands in quotation marks. */
    public static String quoted(String message) {
        return message.replaceAll("`([^`]*)`", "“$1”");
    }
}
