package isochron.dynamics.language;

import isochron.dynamics.language.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts one line into tokens. */
final class Lexer {
    private static final Pattern FENCE = Pattern.compile("[\\s\\uFEFF]*+(?:`{3,}+|~{3,}+)[\\w+-]*+\\s*+");
    private static final Pattern COMMENT = Pattern.compile("#|//");

    private static final Pattern QUOTED_NUMBER = Pattern.compile("[\"“„]([-+−]?+[\\d.]++(?:[eE][-+]?+\\d++)?+)[\"”“]");

    /** A point belongs to a number only before a digit, so that {@code 0..1} is a range. */
    private static final Pattern WORD =
            Pattern.compile("(?<number>(?:\\d++(?:\\.\\d++)?+|\\.\\d++)(?:[eE][-+]?\\d++)?+)"
                    + "|(?<name>[\\p{L}_][\\p{L}\\d_]*+)"
                    + "|(?<symbol>\\.{2,3}+|\\*\\*|:=|[<>=!~]=|&&|[-+*/^=,;'|.<>≤≥≠&∧∨¬!:()\\[\\]{}])"
                    + "|(?<other>[^\\s\\p{Z}])");

    private final int line;
    private final StringBuilder plain = new StringBuilder();

    /** For each character of {@link #plain}, the column that it came from. */
    private final List<Integer> columns = new ArrayList<>();

    private Lexer(int line) {
        this.line = line;
    }

    /** The tokens of a line, of which the last is an {@link Kind#END}. */
    static List<Token> tokens(String text, int line) {
        Matcher comment = COMMENT.matcher(text);
        boolean commented = comment.find();
        String code = commented ? text.substring(0, comment.start()) : text;
        Lexer lexer = new Lexer(line);
        if (!FENCE.matcher(code).matches()) {
            // Spaces in place of the quotes keep the columns.
            lexer.respell(QUOTED_NUMBER.matcher(code).replaceAll(" $1 "));
        }
        List<Token> tokens = lexer.words();
        String help = commented ? Typography.printable(text.substring(comment.end())) : "";
        tokens.add(new Token(Kind.END, help, line, code.stripTrailing().length() + 1));
        return tokens;
    }

    private void respell(String code) {
        boolean raised = false;
        for (int at = 0; at < code.length(); at = code.offsetByCodePoints(at, 1)) {
            int character = code.codePointAt(at);
            if (raised != Typography.isSuperscript(character)) {
                raised = !raised;
                append(raised ? "^(" : ")", at);
            }
            append(Typography.plain(character), at);
        }
        if (raised) {
            append(")", code.length() - 1);
        }
    }

    private void append(String text, int from) {
        plain.append(text);
        while (columns.size() < plain.length()) {
            columns.add(from + 1);
        }
    }

    private List<Token> words() {
        List<Token> tokens = new ArrayList<>();
        Matcher word = WORD.matcher(plain);
        while (word.find()) {
            int column = columns.get(word.start());
            if (word.group("number") != null) {
                tokens.add(new Token(Kind.NUMBER, word.group(), line, column));
            } else if (word.group("name") != null) {
                tokens.add(new Token(Kind.NAME, word.group(), line, column));
            } else if (word.group("symbol") != null) {
                tokens.add(new Token(Kind.SYMBOL, usual(word.group()), line, column));
            } else {
                throw new EquationException(
                        line,
                        column,
                        Typography.quoted(word.group()) + " has no meaning here",
                        Hints.symbol(word.group()));
            }
        }
        return tokens;
    }

    private static String usual(String symbol) {
        return switch (symbol) {
            case "**" -> "^";
            case ":=" -> "=";
            case "≤" -> "<=";
            case "≥" -> ">=";
            case "≠", "~=" -> "!=";
            case "&", "&&" -> "∧";
            case "!" -> "¬";
            case "..." -> "..";
            case "[", "{" -> "(";
            case "]", "}" -> ")";
            default -> symbol;
        };
    }
}
