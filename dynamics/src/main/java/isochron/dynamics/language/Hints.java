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
    private static final int MAX_NAME_LENGTH = 40;

    private Hints() {}

    static String symbol(String symbol) {
        return switch (symbol) {
            case "%" -> "Write `mod(a, b)` for a remainder, and start a comment with `#`.";
            case "∑", "∫", "∇" -> "Write out the terms: only ordinary differential equations and maps are read.";
            case "?" -> "Write a choice like `if(x > 0, a, b)`.";
            case "\"" -> "Leave out the quotation marks.";
            case "\uFFFD" -> "A character was lost when the text was saved: type it again.";
            default -> "The operators are + - * / and ^.";
        };
    }

    static EquationException tooDeep(Token at) {
        return at.error(
                "this is nested more than " + Equations.MAX_LEVELS + " levels deep",
                "Give the inner parts names with `let`, each before its use.");
    }

    static EquationException tooManyTerms(Token at) {
        return at.error(
                "with its functions written out, the system has more than 20,000 terms",
                "Use `let` without arguments for a value that is needed twice.");
    }

    static EquationException tooManyStates(Token at) {
        return at.error(
                "a system has at most " + Equations.MAX_STATES + " states",
                "Split it into modules, coupled by `force`.");
    }

    static EquationException complex(Token unit) {
        return unit.error(
                unit.shown() + " may be the imaginary unit, and states are real",
                "Write one equation for the real part and one for the imaginary part; or, if it is a number, add `"
                        + unit.text() + " = 1`.");
    }

    /** The known name that is fewest slips away, if it is near enough to be what was meant. */
    static Optional<String> nearest(String name, Collection<String> known) {
        if (name.length() > MAX_NAME_LENGTH) {
            return Optional.empty();
        }
        int allowed = name.length() == 1 ? 0 : name.length() < 5 ? 1 : 2;
        return known.stream()
                .filter(other -> other.length() <= MAX_NAME_LENGTH && slips(name, other) <= allowed)
                .min(Comparator.comparingInt(other -> slips(name, other)));
    }

    static String shortened(String name) {
        return name.length() > MAX_NAME_LENGTH ? "name" : name;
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
