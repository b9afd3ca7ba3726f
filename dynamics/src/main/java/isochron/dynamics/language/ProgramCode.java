package isochron.dynamics.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The front end for Python, MATLAB and their like: their spellings, and where their statements end. */
final class ProgramCode {
    private static final Set<String> LIBRARIES = Words.of("np numpy math Math sp scipy jnp torch sympy self");
    private static final Map<String, String> FUNCTIONS =
            Words.pairs("fabs abs absolute abs arctan2 atan2 power pow maximum max minimum min where if");

    private ProgramCode() {}

    /** Changes nothing in a text that is no program. */
    static List<Token> tokens(List<Token> tokens, Remarks remarks) {
        List<Token> plain = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            Token next = Tokens.at(tokens, i + 1);
            boolean startsStatement = Tokens.at(tokens, i - 1).isEnd()
                    && !Tokens.at(tokens, i - 2).isAnyOf("+-*/^(=");
            if (startsStatement && (token.is("import") || token.is("from")) && isImport(tokens, i)) {
                i += Math.max(0, Tokens.find(Tokens.from(tokens, i), Token::isEnd));
            } else if (LIBRARIES.contains(token.text())
                    && next.is(".")
                    && Tokens.at(tokens, i + 2).isName()) {
                String name = tokens.get(i + 2).text();
                plain.add(token.as(FUNCTIONS.getOrDefault(name, name)));
                i += 2;
            } else if ((token.is("..") || token.is("\\")) && next.isEnd() && i + 2 < tokens.size()) {
                i++;
            } else if (!(token.is(".") && next.isAnyOf("*/^"))) {
                plain.add(token);
            }
        }
        return RateFunction.tokens(plain, remarks).orElse(plain);
    }

    private static boolean isImport(List<Token> tokens, int at) {
        for (int i = at; Tokens.at(tokens, i).isName() || Tokens.at(tokens, i).is("."); i++) {
            if (tokens.get(i).is("import")) {
                return Tokens.at(tokens, i + 1).isName() || i > at + 1;
            }
        }
        return false;
    }

    /**
     * Cuts at semicolons and line ends outside brackets. The statements have no ends.
     *
     * @param hasRows whether a line end inside brackets parts two items, as in MATLAB
     */
    static List<List<Token>> statements(List<Token> tokens, boolean hasRows) {
        List<Token> joined = new ArrayList<>();
        int depth = 0;
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            depth += Tokens.nesting(token);
            if (!token.isEnd()) {
                joined.add(token);
            } else if ((depth <= 0 || hasRows) && !Tokens.at(tokens, i - 1).isAnyOf("+-*/=")) {
                joined.add(token.as(";"));
            }
        }
        return Tokens.split(joined, token -> token.is(";"));
    }
}
