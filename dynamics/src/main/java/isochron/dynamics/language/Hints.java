package isochron.dynamics.language;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Guesses what the writer meant. */
final class Hints {
    static final String STATEMENTS =
            "A line is an equation such as `x' = -y`, or starts with param, let, start, angle, next, when or out.";

    /** Longer names are not compared, which bounds the work. */
    private static final int LONGEST_NAME = 40;

    private Hints() {}

    static String symbol(String symbol) {
        return switch (symbol) {
            case "%" -> "Write `mod(a, b)` for a remainder, and start a comment with `#`.";
            case "\\" -> "Write plain text rather than LaTeX: `mu` for `\\mu`, `x'` for `\\dot{x}`.";
            case "?" -> "Write a choice like `if(x > 0, a, b)`.";
            case "\"" -> "Leave out the quotation marks.";
            case "\uFFFD" -> "A character was lost when the text was saved: type it again.";
            default -> "The operators are + - * / and ^.";
        };
    }

    /** For a name that is not among the known values and functions. */
    static String unknown(String name, Collection<String> values, Collection<String> functions) {
        String declare = "To make it a knob, add `param " + shortened(name) + " = 1 in 0..2`.";
        if (name.length() > LONGEST_NAME) {
            return declare;
        }
        return product(name, values, 3)
                .or(() -> nearest(name, values))
                .or(() -> name.length() > 2 ? nearest(name, functions) : Optional.empty())
                .map(guess -> "Did you mean `" + guess + "`? " + declare)
                .orElse(declare);
    }

    /** The known name that is fewest slips away, if it is near enough to be what was meant. */
    static Optional<String> nearest(String name, Collection<String> known) {
        if (name.length() > LONGEST_NAME) {
            return Optional.empty();
        }
        int allowed = name.length() == 1 ? 0 : name.length() < 5 ? 1 : 2;
        return known.stream()
                .filter(other -> other.length() <= LONGEST_NAME && slips(name, other) <= allowed)
                .min(Comparator.comparingInt(other -> slips(name, other)));
    }

    static String shortened(String name) {
        return name.length() > LONGEST_NAME ? "name" : name;
    }

    /** Reads {@code mux} as {@code mu*x}. */
    private static Optional<String> product(String name, Collection<String> values, int factors) {
        if (values.contains(name)) {
            return Optional.of(name);
        }
        for (int cut = name.length() - 1; cut > 0 && factors > 1; cut--) {
            String first = name.substring(0, cut);
            Optional<String> rest =
                    values.contains(first) ? product(name.substring(cut), values, factors - 1) : Optional.empty();
            if (rest.isPresent()) {
                return Optional.of(first + "*" + rest.get());
            }
        }
        return Optional.empty();
    }

    /** The letters to add, drop, change or swap, in whichever case. */
    private static int slips(String one, String other) {
        String a = one.toLowerCase(Locale.ROOT);
        String b = other.toLowerCase(Locale.ROOT);
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
