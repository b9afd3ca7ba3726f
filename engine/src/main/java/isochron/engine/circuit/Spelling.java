package isochron.engine.circuit;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the name that someone meant.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class Spelling {
    /** Only this much of a name is compared, which bounds the cost. */
    private static final int COMPARED_CHARACTERS = 48;

    private Spelling() {}

    /** The known name that is fewest edits away. A type is also compared without its maker's prefix. */
    public static Optional<String> nearest(String name, Collection<String> known) {
        String wanted = folded(name);
        return known.stream().min(Comparator.comparingInt(candidate -> {
            String other = folded(candidate);
            return Math.min(2 * distance(wanted, other), 2 * distance(lastPart(wanted), lastPart(other)) + 1);
        }));
    }

    /** A sentence, with a space before it, that offers the nearest name; empty if there are none. */
    public static String suggestion(String name, Collection<String> known) {
        return nearest(name, known)
                .map(near -> " Did you mean \"" + near + "\"?")
                .orElse("");
    }

    private static String folded(String name) {
        return name.substring(0, Math.min(name.length(), COMPARED_CHARACTERS)).toLowerCase(Locale.ROOT);
    }

    private static String lastPart(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    /** Insertions and deletions only, so that "freq" is nearer to "frequency" than any short, unrelated name is. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int above = row[j];
                row[j] = a.charAt(i - 1) == b.charAt(j - 1) ? diagonal : Math.min(above, row[j - 1]) + 1;
                diagonal = above;
            }
        }
        return row[b.length()];
    }
}
