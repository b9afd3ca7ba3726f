package isochron.dynamics.language;

import isochron.dynamics.language.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a text without comments into tokens. It refuses nothing: a front end may have a use for any symbol. */
final class Lexer {
    private static final Pattern QUOTED_NUMBER = Pattern.compile("[\"“„]([-+−]?+[\\d.]++(?:[eE][-+]?+\\d++)?+)[\"”“]");
    private static final Pattern QUOTE_FOR_TWO_PRIMES = Pattern.compile("(?<=\\p{L})[\"”](?=\\h*+[-+=(\\[])");

    /** A point belongs to a number only before a digit or an exponent, so that {@code 0..1} is a range. */
    private static final Pattern WORD =
            Pattern.compile("(?<number>(?:\\d++(?:\\.\\d++|\\.(?=[eE][-+]?\\d))?+|\\.\\d++)(?:[eE][-+]?\\d++)?+)"
                    + "|(?<name>[\\p{L}_][\\p{L}\\d_]*+)"
                    + "|(?<symbol>\\.{2,3}+|\\*\\*|->|[-+*:<>=!~]=|&&|[^\\s\\p{Z}" + Source.BOUNDARY + "])"
                    + "|\\n");

    private Lexer() {}

    /**
     * The tokens, with an {@link Kind#END} after each line that has any.
     *
     * @param comments by the numbers of their lines
     */
    static List<Token> tokens(Source text, Map<Integer, String> comments) {
        Source plain = Typography.plain(text.replace(QUOTED_NUMBER, number -> " " + number.group(1) + " ")
                .replace(QUOTE_FOR_TWO_PRIMES, quote -> "''"));
        List<Token> tokens = new ArrayList<>();
        Matcher word = WORD.matcher(plain.toString());
        int last = -1;
        while (word.find()) {
            if (!word.group().equals("\n")) {
                Kind kind = word.start("number") >= 0 ? Kind.NUMBER : word.start("name") >= 0 ? Kind.NAME : Kind.SYMBOL;
                tokens.add(plain.token(kind, usual(word.group()), word.start()));
                last = word.end() - 1;
            } else if (last >= 0) {
                Token end = plain.at(last);
                tokens.add(
                        new Token(Kind.END, comments.getOrDefault(end.line(), ""), end.line(), end.column() + 1, true));
                last = -1;
            }
        }
        return tokens;
    }

    private static String usual(String symbol) {
        return switch (symbol) {
            case "**" -> "^";
            case ":=", "≡", "≈" -> "=";
            case "≤", "⩽" -> "<=";
            case "≥", "⩾" -> ">=";
            case "≠", "~=" -> "!=";
            case "&", "&&" -> "∧";
            case "!" -> "¬";
            case "->", "←", "↦", "⟶", "⟵" -> "→";
            case "..." -> "..";
            case "[", "{" -> "(";
            case "]", "}" -> ")";
            default -> symbol;
        };
    }
}
