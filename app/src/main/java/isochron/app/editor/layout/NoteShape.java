package isochron.app.editor.layout;

import isochron.engine.patch.Note;

/** The room that a note takes. */
public final class NoteShape {
    public static final double PADDING = 12;
    public static final double NARROWEST = 96;
    public static final double WIDEST = 1600;

    private static final double LINE = 17;

    private NoteShape() {}

    public static double width(Note note) {
        return Math.max(NARROWEST, Math.min(WIDEST, note.width()));
    }

    public static Box of(Note note) {
        double room = width(note) - 2 * PADDING;
        int lines = Math.max(
                1, note.text().lines().mapToInt(line -> wrapped(line, room)).sum());
        return new Box(note.at().x(), note.at().y(), width(note), Grid.roundUp(lines * LINE + 2 * PADDING));
    }

    private static int wrapped(String paragraph, double room) {
        int lines = 1;
        double used = 0;
        for (String word : paragraph.split(" ", -1)) {
            double width = TextWidth.width(word + " ", TextWidth.TITLE);
            if (used > 0 && used + width > room) {
                lines++;
                used = 0;
            }
            lines += (int) (width / room);
            used += width % room;
        }
        return lines;
    }
}
