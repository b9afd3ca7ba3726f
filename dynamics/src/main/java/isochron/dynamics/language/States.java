package isochron.dynamics.language;

import isochron.dynamics.language.Statement.Form;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The variables of a text, the order of each one's equation, and the plain names of their derivatives. */
final class States {
    private final Map<String, Integer> orders = new HashMap<>();
    private final Set<String> onTheLeft = new HashSet<>();
    private final Map<String, String> plainNames = new HashMap<>();
    private final Set<String> names = new HashSet<>();
    private final Set<String> highest = new HashSet<>();

    /** {@code taken} has the names that a derivative cannot be given. */
    States(List<List<Token>> statements, Set<String> taken, boolean isMap) {
        for (List<Token> tokens : statements) {
            int primes = Tokens.primes(tokens, 1);
            boolean isStart = Tokens.match(tokens, 1 + primes, "(")
                    && Tokens.at(tokens, 2 + primes).isNumber()
                    && Tokens.match(tokens, 3 + primes, ")");
            if (tokens.get(0).isWord("next") && primes == 0) {
                orders.merge(tokens.get(1).text(), 1, Math::max);
            } else if ((Form.startedBy(tokens.get(0)).isEmpty() || primes > 0)
                    && !Statements.isEvent(tokens)
                    && !isStart) {
                findDerivatives(tokens);
            }
        }
        orders.forEach((state, order) -> {
            names.add(state);
            highest.add(state + "'".repeat(order));
            for (int k = 1; k <= order; k++) {
                String plain = state + (isMap ? "_next" : "_" + "d".repeat(k) + "ot");
                while (taken.contains(plain) || orders.containsKey(plain)) {
                    plain += "_";
                }
                plainNames.put(state + "'".repeat(k), plain);
                if (k < order) {
                    names.addAll(List.of(plain, state + "'".repeat(k)));
                }
            }
        });
    }

    /** Whether a name, with its primes, is a state of the first-order system. */
    boolean has(String name) {
        return names.contains(name);
    }

    /** Whether a name, with its primes, is what an equation is solved for. */
    boolean isHighest(String name) {
        return highest.contains(name);
    }

    /** Whether a statement has, on its right side, a highest derivative that no left side has. */
    boolean isOnlyEquationOf(List<Token> tokens) {
        for (int i = 0; i < tokens.size(); i++) {
            String name = tokens.get(i).text() + "'".repeat(tokens.get(i).isName() ? Tokens.primes(tokens, i + 1) : 0);
            if (isHighest(name) && !onTheLeft.contains(name)) {
                return true;
            }
        }
        return false;
    }

    /** {@code x_dot} for {@code x'}; a name without primes as it is. */
    Token plain(Token name) {
        String plain = plainNames.get(name.text());
        if (plain == null && name.text().endsWith("'")) {
            throw name.error(name.shown() + " has no equation", "Give it one, or remove a prime.");
        }
        return plain == null ? name : name.as(plain);
    }

    private void findDerivatives(List<Token> tokens) {
        int equals = Tokens.find(tokens, token -> token.is("="));
        for (int i = 0; i < tokens.size(); i++) {
            int primes = tokens.get(i).isName() ? Tokens.primes(tokens, i + 1) : 0;
            if (primes > Equations.MAX_STATES) {
                throw Hints.tooManyStates(tokens.get(i));
            } else if (primes > 0) {
                orders.merge(tokens.get(i).text(), primes, Math::max);
                if (i < equals) {
                    onTheLeft.add(tokens.get(i).text() + "'".repeat(primes));
                }
            }
        }
    }
}
