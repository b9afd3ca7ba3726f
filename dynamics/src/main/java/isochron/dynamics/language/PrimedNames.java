package isochron.dynamics.language;

import isochron.dynamics.language.Statement.Form;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides whether a primed name of several letters is a state, as {@code vx'} may be, or has a factor, as {@code mx''} has. */
final class PrimedNames {
    private final Set<String> declared;
    private final Set<String> states;
    private final Set<String> withOwnEquation = new HashSet<>();
    private final Set<String> leading = new HashSet<>();
    private final Set<String> unprimed = new HashSet<>();
    private final Set<String> unknown = new HashSet<>();

    private PrimedNames(List<List<Token>> statements, Set<String> declared, Set<String> certain) {
        this.declared = declared;
        this.states = new HashSet<>(certain);
        for (List<Token> tokens : statements) {
            leading.add(tokens.get(0).text());
            if (Tokens.match(tokens, 1, "'", "=")) {
                withOwnEquation.add(tokens.get(0).text());
            }
            for (int i = 0; i < tokens.size() - 1; i++) {
                Token token = tokens.get(i);
                boolean isWord =
                        BuiltIns.provides(token.text()) || Form.startedBy(token).isPresent() || token.is("when");
                if (token.isName() && !tokens.get(i + 1).is("'")) {
                    unprimed.add(token.text());
                } else if (token.isName() && Letters.of(token.text()).size() == 1) {
                    states.add(token.text());
                }
                if (token.isName() && !isWord && !declared.contains(token.text()) && !certain.contains(token.text())) {
                    unknown.add(token.text());
                }
            }
        }
    }

    /** {@code certain} has the names that are states in any case. */
    static List<List<Token>> split(
            List<List<Token>> statements, Set<String> declared, Set<String> certain, Remarks remarks) {
        PrimedNames names = new PrimedNames(statements, declared, certain);
        Map<String, Integer> factors = new HashMap<>();
        List<List<Token>> split = new ArrayList<>();
        for (List<Token> tokens : statements) {
            List<Token> parts = new ArrayList<>();
            for (int i = 0; i < tokens.size(); i++) {
                Token token = tokens.get(i);
                boolean isPrimed = token.isName() && tokens.get(i + 1).is("'");
                int factor = isPrimed ? factors.computeIfAbsent(token.text(), names::lengthOfFactor) : 0;
                if (factor > 0) {
                    Token state = token.touching(token.text().substring(factor));
                    parts.addAll(List.of(token.as(token.text().substring(0, factor)), state));
                    remarks.add(
                            token,
                            token.shown() + " is read as "
                                    + parts.get(parts.size() - 2).shown() + " times a derivative of " + state.shown()
                                    + ".");
                } else {
                    parts.add(token);
                }
            }
            split.add(parts);
        }
        return split;
    }

    private int lengthOfFactor(String name) {
        List<String> letters = Letters.of(name);
        String last = letters.get(letters.size() - 1);
        if (states.contains(name)
                || letters.size() > Runs.MAX_LETTERS
                || (leading.contains(name) && unprimed.contains(name))) {
            return 0;
        }
        boolean isLastAState = states.contains(last) || withOwnEquation.contains(last);
        boolean isLastUnexplained = !declared.contains(last)
                && unprimed.stream().noneMatch(other -> other.contains(name))
                && unknown.stream()
                        .anyMatch(other ->
                                !other.equals(name) && Letters.of(other).contains(last));
        boolean hasFactor =
                withOwnEquation.contains(name) ? !isLastAState && isLastUnexplained : isLastAState || isLastUnexplained;
        return hasFactor ? name.length() - last.length() : 0;
    }
}
