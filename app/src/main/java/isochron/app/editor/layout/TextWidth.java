package isochron.app.editor.layout;

/** How wide text is in Inter, judged without a font, so that a patch is laid out alike on every machine. */
public final class TextWidth {
    /** The size of the names and values on a card. */
    public static final double SMALL = 11;

    /** The size of a card's title and of a note's text. */
    public static final double TITLE = 12;

    private TextWidth() {}

    public static double width(String text, double size) {
        return size * text.codePoints().mapToDouble(TextWidth::ems).sum();
    }

    /** The first line of a text, cut short with an ellipsis if it is wider than {@code room}. */
    public static String fitted(String text, double size, double room) {
        String line = text.lines().findFirst().orElse("");
        if (width(line, size) <= room) {
            return line;
        }
        double used = size * ems('…');
        int end = 0;
        while (end < line.length() && (used += size * ems(line.codePointAt(end))) <= room) {
            end = line.offsetByCodePoints(end, 1);
        }
        return line.substring(0, end).stripTrailing() + "…";
    }

    /** The advance of each class of letter, rounded up a little. */
    private static double ems(int letter) {
        if ("iljI.,:;'| ".indexOf(letter) >= 0) {
            return 0.28;
        }
        if ("tfr()/".indexOf(letter) >= 0) {
            return 0.39;
        }
        if ("mwMW%@…".indexOf(letter) >= 0) {
            return 0.9;
        }
        if (Character.isIdeographic(letter) || letter > 0x2fff) {
            return 1.05;
        }
        return Character.isUpperCase(letter) ? 0.72 : 0.61;
    }
}
