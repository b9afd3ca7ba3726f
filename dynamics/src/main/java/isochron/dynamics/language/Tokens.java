package isochron.dynamics.language;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Finds its way among the brackets in a list of tokens. */
final class Tokens {
    private Tokens() {}

    /** The token at an index; outside the list, which must not be empty, an end. */
    static Token at(List<Token> tokens, int index) {
        return index >= 0 && index < tokens.size()
                ? tokens.get(index)
                : tokens.get(index < 0 ? 0 : tokens.size() - 1).asEnd("");
    }

    /** The index of the bracket that closes the one at {@code open}; -1 if there is none at either end. */
    static int closer(List<Token> tokens, int open) {
        if (open >= tokens.size() || !tokens.get(open).is("(")) {
            return -1;
        }
        int found = find(tokens.subList(open + 1, tokens.size()), token -> token.is(")"));
        return found < 0 ? -1 : open + 1 + found;
    }

    /** The index of the first wanted token outside brackets, or -1. */
    static int find(List<Token> tokens, Predicate<Token> wanted) {
        int depth = 0;
        for (int i = 0; i < tokens.size(); i++) {
            if (depth <= 0 && wanted.test(tokens.get(i))) {
                return i;
            }
            depth += nesting(tokens.get(i));
        }
        return -1;
    }

    /** The pieces between the separators that stand outside brackets, without the empty ones. */
    static List<List<Token>> split(List<Token> tokens, Predicate<Token> separator) {
        List<List<Token>> pieces = new ArrayList<>();
        for (int from = 0; from < tokens.size(); ) {
            int found = find(from(tokens, from), separator);
            int to = found < 0 ? tokens.size() : from + found;
            if (to > from) {
                pieces.add(tokens.subList(from, to));
            }
            from = to + 1;
        }
        return pieces;
    }

    /** What the bracket at {@code open} holds, cut at commas and semicolons; nothing if it is no closed bracket. */
    static List<List<Token>> items(List<Token> tokens, int open) {
        int close = closer(tokens, open);
        return close < 0 ? List.of() : split(tokens.subList(open + 1, close), token -> token.isAnyOf(",;"));
    }

    static List<Token> from(List<Token> tokens, int index) {
        return tokens.subList(Math.min(index, tokens.size()), tokens.size());
    }

    static boolean has(List<Token> tokens, String word) {
        return tokens.stream().anyMatch(token -> token.is(word));
    }

    /** Whether these words stand at an index. */
    static boolean match(List<Token> tokens, int index, String... words) {
        for (int i = 0; i < words.length; i++) {
            if (!at(tokens, index + i).is(words[i])) {
                return false;
            }
        }
        return true;
    }

    /** How many primes stand at an index. */
    static int primes(List<Token> tokens, int index) {
        int count = 0;
        while (at(tokens, index + count).is("'")) {
            count++;
        }
        return count;
    }

    /** 1 for a bracket that opens, -1 for one that closes, and otherwise 0. */
    static int nesting(Token token) {
        return token.is("(") ? 1 : token.is(")") ? -1 : 0;
    }

    /** A new list of tokens, of lists of tokens, and of words, which take the given place. */
    static List<Token> join(Token place, Object... parts) {
        List<Token> joined = new ArrayList<>();
        for (Object part : parts) {
            if (part instanceof List<?> list) {
                list.forEach(token -> joined.add((Token) token));
            } else {
                joined.add(part instanceof Token token ? token : place.as((String) part));
            }
        }
        return joined;
    }

    /** As {@link #join}, with an end. */
    static List<Token> line(Token place, Object... parts) {
        List<Token> line = join(place, parts);
        line.add(line.get(line.size() - 1).asEnd(""));
        return line;
    }

    /** The tokens as a message quotes them. */
    static String shown(List<Token> tokens) {
        StringBuilder text = new StringBuilder();
        tokens.stream()
                .filter(token -> !token.isEnd())
                .forEach(token -> text.append(token.spaced() ? " " : "").append(token.text()));
        return Typography.quoted(Typography.printable(text.toString()));
    }
}
