package isochron.dynamics.language;

import isochron.dynamics.language.Statement.Form;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Where XPPAUT's formulas differ from ours: names are in any case, and some operators bind otherwise. */
final class XppautFormulas {
    /** Stands for {@code noise}, which a file may use as a name. */
    static final String NOISE = "~";

    private static final Map<String, String> REFUSED = Map.of(
            "int", "integrals",
            "sum", "sums over arrays",
            "shift", "arrays",
            "del_shft", "arrays",
            "ran", "random numbers",
            "normal", "random numbers",
            "besselj", "Bessel functions",
            "bessely", "Bessel functions",
            "besseli", "Bessel functions");

    /** From the tightest. Comparisons bind as powers do, and all group to the left. */
    private static final List<Set<String>> LEVELS =
            List.of(Words.of("^ < > <= >= == !="), Words.of("* / ∧"), Words.of("+ - |"));

    private final List<List<Token>> statements;
    private final List<Token> firstTime;
    private final Remarks remarks;
    private final Map<String, String> spellings = new HashMap<>();
    private final Map<String, Integer> mentions = new HashMap<>();

    /** The statements have our keywords, and no ends. {@code firstTime} is the option {@code t0}, or empty. */
    XppautFormulas(List<List<Token>> statements, List<Token> firstTime, Remarks remarks) {
        this.statements = statements;
        this.firstTime = firstTime;
        this.remarks = remarks;
    }

    static void checkSupported(List<Token> formula) {
        for (int i = 0; i < formula.size(); i++) {
            String feature = REFUSED.get(lower(formula.get(i)));
            if (feature != null && Tokens.at(formula, i + 1).is("(")) {
                throw Xppaut.unsupported(formula.get(i), feature);
            }
        }
    }

    List<Token> tokens() {
        for (List<Token> statement : statements) {
            statement.forEach(token -> mentions.merge(lower(token), 1, Integer::sum));
            if (Tokens.at(statement, 1).is("'")) {
                declare(statement.get(0));
            } else if (statement.get(0).isWord("param", "let", "next") && statement.size() > 1) {
                declare(statement.get(1));
            }
        }
        List<Token> tokens = new ArrayList<>();
        statements.forEach(statement -> tokens.addAll(Tokens.line(statement.get(0), bracketed(spelt(statement)))));
        return tokens;
    }

    private void declare(Token name) {
        boolean isTaken = BuiltIns.reservation(name).isPresent()
                || BuiltIns.PORTS.contains(name.text())
                || name.isWord(BuiltIns.NOISE, "when");
        if (isTaken) {
            remarks.add(
                    name,
                    name.shown() + " is taken here, and so is called "
                            + name.as(name.text() + "_").shown() + ".");
        }
        spellings.putIfAbsent(lower(name), name.text() + (isTaken ? "_" : ""));
    }

    private List<Token> spelt(List<Token> statement) {
        Token first = statement.get(0);
        boolean hasKeyword = !Tokens.at(statement, 1).is("'")
                && !Tokens.at(statement, 1).is("=")
                && (Form.startedBy(first).isPresent() || first.is("when"));
        Map<String, String> arguments = new HashMap<>();
        if (first.is("let")) {
            Tokens.items(statement, 2)
                    .forEach(each ->
                            arguments.put(lower(each.get(0)), each.get(0).text()));
        }
        List<Token> spelt = new ArrayList<>();
        if (hasKeyword) {
            // A parameter that only the plots use gets no knob.
            boolean isUnused = first.is("param")
                    && !Tokens.has(statement, "in")
                    && mentions.getOrDefault(lower(Tokens.at(statement, 1)), 0) == 1;
            spelt.add(isUnused ? first.as("let") : first);
        }
        for (Token token : Tokens.from(statement, spelt.size())) {
            String lower = lower(token);
            String own = arguments.getOrDefault(lower, spellings.get(lower));
            if (!token.isName()) {
                spelt.add(token.is(NOISE) ? token.as(BuiltIns.NOISE) : token);
            } else if (own != null) {
                spelt.add(token.as(own));
            } else if (lower.equals("t") && !firstTime.isEmpty()) {
                spelt.addAll(Tokens.join(token, "(", "t", "+", firstTime, ")"));
            } else if (BuiltIns.provides(lower) || lower.equals("flr")) {
                spelt.add(token.as(lower.equals("flr") ? "floor" : lower));
            } else {
                throw token.error(token.shown() + " is not defined", "Give it a value with `par`.");
            }
            if (own == null && lower.equals(BuiltIns.DELAY)) {
                remarks.add(
                        token,
                        "Before the start, a delayed state has its start value. XPPAUT takes 0, unless `x(0)=` gives one.");
            }
        }
        return spelt;
    }

    /** Puts brackets round each operation that our grammar would group otherwise. */
    private static List<Token> bracketed(List<Token> statement) {
        List<Token> tokens = new ArrayList<>(statement);
        for (int level = 0; level < LEVELS.size(); level++) {
            for (int i = 0; i < tokens.size(); i++) {
                Token operator = tokens.get(i);
                if (LEVELS.get(level).contains(operator.text()) && !operator.isAnyOf("+-*/")) {
                    tokens.set(i, operator.is("|") ? operator.as("∨") : operator);
                    int afterSign = Tokens.at(tokens, i + 1).is("-") ? i + 1 : i;
                    tokens.add(operandEnd(tokens, afterSign, 1, level), operator.as(")"));
                    tokens.add(operandEnd(tokens, i, -1, level + 1) + 1, operator.as("("));
                    i++;
                }
            }
        }
        return tokens;
    }

    /** The index just beyond an operand, which ends at an operator of this level or a looser one. */
    private static int operandEnd(List<Token> tokens, int from, int step, int level) {
        int depth = 0;
        int at = from + step;
        for (; at >= 0 && at < tokens.size(); at += step) {
            Token token = tokens.get(at);
            depth += step * Tokens.nesting(token);
            if (depth > Equations.MAX_LEVELS) {
                throw Hints.tooDeep(token);
            }
            boolean isLooser = depth == 0
                    && LEVELS.subList(level, LEVELS.size()).stream().anyMatch(set -> set.contains(token.text()));
            if (depth < 0 || (depth == 0 && (isLooser || token.isAnyOf("=,:") || token.isWord("when", "out")))) {
                break;
            }
        }
        return at;
    }

    private static String lower(Token token) {
        return token.text().toLowerCase(Locale.ROOT);
    }
}
