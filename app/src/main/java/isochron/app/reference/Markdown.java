package isochron.app.reference;

import java.util.List;
import java.util.Locale;

/** The little Markdown that the reference needs. */
final class Markdown {
    private Markdown() {}

    static String blocks(List<String> blocks) {
        return String.join("\n\n", blocks) + "\n";
    }

    static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |";
    }

    static String table(List<String> headings, List<String> rows) {
        return row(headings.toArray(String[]::new)) + "\n|" + "---|".repeat(headings.size()) + "\n"
                + String.join("\n", rows);
    }

    static String code(String text) {
        return "`" + text + "`";
    }

    static String listing(String text) {
        return "```\n" + text.strip() + "\n```";
    }

    /** Plain words as one line, in which nothing is taken for markup. */
    static String escaped(String text) {
        return text.strip().replaceAll("\\s+", " ").replaceAll("([\\\\|*_<\\[])", "\\\\$1");
    }

    /** The fragment that links to a heading on GitHub. */
    static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N} _-]", "")
                .replace(' ', '-');
    }
}
