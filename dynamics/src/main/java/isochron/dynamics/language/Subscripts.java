package isochron.dynamics.language;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Makes one name of a letter and its subscript, and puts the dots that stood above it after that, as primes. */
final class Subscripts {
    private Subscripts() {}

    /** An index such as that of <code>x_{n+1}</code> is left in its brackets. */
    static List<Token> joined(List<Token> tokens, Set<String> declared) {
        List<Token> joined = new ArrayList<>();
        for (int i = 0; i < tokens.size(); ) {
            // Text from a PDF has the dot before its letter.
            int primes = Tokens.at(tokens, i - 1).isName() ? 0 : Tokens.primes(tokens, i);
            Token token = Tokens.at(tokens, i + primes);
            if (!token.isName()) {
                joined.add(tokens.get(i++));
                continue;
            }
            String name = token.text();
            String decomposed = Normalizer.normalize(name, Normalizer.Form.NFD);
            if (decomposed.matches("\\p{L}\u0308") && !declared.contains(name)) {
                name = decomposed.substring(0, 1);
                primes = 2;
            }
            for (i += Tokens.at(tokens, i).is("'") ? Tokens.primes(tokens, i) + 1 : 1; ; i++) {
                Token next = Tokens.at(tokens, i);
                if (next.is("'")) {
                    primes++;
                } else if (!next.spaced() && next.text().matches(primes > 0 ? "_.*|\\d+" : "_.*")) {
                    name += next.text();
                } else if (name.matches(".+_") && next.is("(") && !declared.contains(name) && isLabel(tokens, i)) {
                    int close = Tokens.closer(tokens, i);
                    name += label(tokens.subList(i + 1, close));
                    i = close;
                } else {
                    break;
                }
            }
            boolean isIndexed = name.matches(".+_") && Indices.shift(tokens, i).isPresent() && !declared.contains(name);
            joined.addAll(Derivatives.primed(
                    token.as(isIndexed ? name.substring(0, name.length() - 1) : name), primes));
        }
        return joined;
    }

    private static boolean isLabel(List<Token> tokens, int open) {
        int close = Tokens.closer(tokens, open);
        return close > open + 1 && Indices.shift(tokens, open).orElse(0) == 0;
    }

    private static String label(List<Token> tokens) {
        StringBuilder label = new StringBuilder();
        tokens.forEach(token -> label.append(token.text()));
        return label.toString().replace("-", "m").replace("+", "p").replaceAll("[^\\p{L}\\d_]", "");
    }
}
