package isochron.dynamics.language;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Chooses the front ends for a text, and gives the tokens of the one grammar. Each is chosen by a mark that no text in the
 * plain language has.
 *
 * @param tokens with an end after each line
 * @param isLatex whether letters side by side are a product by the notation's own rule
 */
record FrontEnds(List<Token> tokens, boolean isLatex) {
    private static final String HASH_OR_SLASHES = "(?:#|//)(\\V*+)";
    private static final Pattern PLAIN_COMMENT = Pattern.compile(HASH_OR_SLASHES);

    /** Also Mathematica's, Python's doc strings, a Markdown fence and Wikipedia's tags. */
    private static final String COMMENTS = HASH_OR_SLASHES
            + "|\\(\\*(?:[^*]*+\\*(?!\\))){0,30}+[^*]*+\\*\\)|\"\"\"(?s:.*?)\"\"\"|</?math\\b[^>\\n]*+>|^:++(?=\\h*+<math)"
            + "|^[\\h\\uFEFF]*+(?:`{3,}+|~{3,}+)[\\w+-]*+\\h*+(?=#|//|$)";

    /** Elsewhere a percent sign may be meant as a remainder, and is refused. */
    private static final String MATLAB_COMMENT =
            "|(?:^\\h*+|(?<=[;,])\\h*+)%\\V*+|%(?=\\h*+\\p{L}{2,}+\\h++\\p{L})\\V*+";

    private static final Pattern COMMENT = Pattern.compile(COMMENTS + MATLAB_COMMENT, Pattern.MULTILINE);
    private static final Pattern COMMENT_OR_PERCENT = Pattern.compile(COMMENTS + "|%\\V*+", Pattern.MULTILINE);
    private static final Pattern MATLAB = Pattern.compile("^\\h*+function\\h|@\\(", Pattern.MULTILINE);

    static FrontEnds read(String text, Remarks remarks) {
        Source given = Mathematica.withLetters(Source.of(text));
        Source code = given.replace(PLAIN_COMMENT, comment -> "");
        if (Xppaut.recognizes(code)) {
            return new FrontEnds(Xppaut.tokens(code, remarks), false);
        }
        boolean isLatex = Latex.recognizes(given.replace(COMMENT, comment -> ""));
        Map<Integer, String> comments = new HashMap<>();
        Source bare = given.replace(isLatex || MATLAB.matcher(code).find() ? COMMENT_OR_PERCENT : COMMENT, comment -> {
            if (comment.group(1) != null) {
                comments.put(given.at(comment.start()).line(), Typography.printable(comment.group(1)));
            }
            return "";
        });
        List<Token> tokens = Lexer.tokens(isLatex ? Latex.plain(bare, remarks) : bare, comments);
        return new FrontEnds(
                Mathematica.recognizes(tokens)
                        ? Mathematica.tokens(tokens, remarks)
                        : ProgramCode.tokens(tokens, remarks),
                isLatex);
    }
}
