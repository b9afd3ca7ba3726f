package isochron.dynamics.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The front end for Mathematica: it takes the equations, rules and events out of {@code NDSolve} and its lists. */
final class Mathematica {
    private static final Pattern LETTER =
            Pattern.compile("\\\\\\[(Capital|Curly)?+((?=[A-Z])(?:" + Typography.greekPattern() + "))\\]");
    private static final Pattern SOLVER = Pattern.compile("(?:Parametric)?N?DSolve(?:Value)?");
    private static final Pattern WRAPPER = Pattern.compile("With|Module|Block|Evaluate|First|Flatten|Join");
    private static final Map<String, String> NAMES =
            Words.pairs("E e UnitStep heav HeavisideTheta heav Ceiling ceil Power pow");

    private final Remarks remarks;
    private final List<Token> out = new ArrayList<>();
    private String time = "t";

    private Mathematica(Remarks remarks) {
        this.remarks = remarks;
    }

    /** Spells out the likes of {@code \[Mu]}, which would otherwise be taken for LaTeX. */
    static Source withLetters(Source text) {
        return text.replace(
                LETTER,
                letter -> "Capital".equals(letter.group(1))
                        ? letter.group(2)
                        : letter.group(2).toLowerCase(Locale.ROOT));
    }

    /** By a solver that is given an equation, or by {@code [t] ==}. */
    static boolean recognizes(List<Token> tokens) {
        boolean hasEquation = Tokens.has(tokens, "==");
        for (int i = 0; i < tokens.size() && hasEquation; i++) {
            if (SOLVER.matcher(tokens.get(i).text()).matches() || Tokens.match(tokens, i, "'", "(", "t", ")")) {
                return true;
            }
        }
        return false;
    }

    static List<Token> tokens(List<Token> tokens, Remarks remarks) {
        Mathematica reader = new Mathematica(remarks);
        ProgramCode.statements(tokens, false).forEach(statement -> reader.take(statement, 0));
        return reader.out.stream()
                .map(token -> token.is(reader.time) ? token.as("t") : token)
                .toList();
    }

    private void take(List<Token> tokens, int depth) {
        Token first = tokens.get(0);
        if (depth > Equations.MAX_LEVELS) {
            throw Hints.tooDeep(first);
        }
        int rules = rules(tokens);
        boolean isCall = first.isName() && Tokens.closer(tokens, 1) > 0;
        List<List<Token>> parts = List.of();
        if (Tokens.at(tokens, 1).is("=") && (Tokens.has(tokens, "==") || Tokens.has(tokens, "→"))) {
            parts = List.of(Tokens.from(tokens, 2));
        } else if (rules > 0) {
            parts = List.of(tokens.subList(0, rules), Tokens.from(tokens, rules + 2));
        } else if (Tokens.closer(tokens, 0) == tokens.size() - 1) {
            parts = Tokens.items(tokens, 0);
        } else if (isCall && SOLVER.matcher(first.text()).matches()) {
            parts = solved(Tokens.items(tokens, 1));
        } else if (isCall && WRAPPER.matcher(first.text()).matches()) {
            parts = Tokens.items(tokens, 1);
        } else if (first.is("WhenEvent") && Tokens.items(tokens, 1).size() > 1) {
            parts = Tokens.items(tokens, 1).subList(1, 2);
            out.addAll(Tokens.line(first, "when", plain(Tokens.items(tokens, 1).get(0)), ":"));
        } else if (isCall && first.text().matches(".*Plot.*|Show|Clear.*|Print")) {
            remarks.passOver(tokens);
        } else if (tokens.size() > 1) {
            Tokens.split(tokens, token -> token.is("∧")).forEach(this::statement);
        }
        parts.stream().filter(part -> !part.isEmpty()).forEach(part -> take(part, depth + 1));
    }

    /** The index of {@code /.} outside brackets, or -1. */
    private static int rules(List<Token> tokens) {
        int point = Tokens.find(tokens, token -> token.is("."));
        return Tokens.at(tokens, point - 1).is("/") ? point - 1 : -1;
    }

    private List<List<Token>> solved(List<List<Token>> arguments) {
        if (arguments.size() > 2) {
            List<Token> range = arguments.get(2);
            Token variable = range.get(range.size() > 1 ? 1 : 0);
            time = variable.isName() ? variable.text() : time;
        }
        return arguments.subList(0, Math.min(1, arguments.size()));
    }

    private void statement(List<Token> tokens) {
        List<Token> statement = plain(tokens);
        int sign = Tokens.find(statement, token -> token.is("→"));
        if (sign > 0) {
            statement.set(sign, statement.get(sign).as("="));
        }
        out.addAll(Tokens.line(tokens.get(0), statement));
    }

    private static List<Token> plain(List<Token> tokens) {
        List<Token> plain = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            List<List<Token>> arguments = token.is("D") || token.is("ArcTan") ? Tokens.items(tokens, i + 1) : List.of();
            if (token.is("D") && arguments.size() == 2 && Tokens.closer(arguments.get(0), 1) == 3) {
                plain.addAll(derivative(arguments.get(0).get(0), Tokens.at(arguments.get(1), 3)));
                i = Tokens.closer(tokens, i + 1);
            } else if (Tokens.match(tokens, i, "Derivative", "(") && Tokens.match(tokens, i + 3, ")", "(")) {
                plain.addAll(derivative(Tokens.at(tokens, i + 5), tokens.get(i + 2)));
                i += 6;
            } else if (token.is("(") && Tokens.match(tokens, i + 2, "/", ";")) {
                // The history of a delay, as in x[t /; t <= 0].
                plain.addAll(Tokens.join(token, "(", "0", ")"));
                i = Math.max(i, Tokens.closer(tokens, i));
            } else if (token.is("I") || (token.is("ArcTan") && arguments.size() == 2)) {
                throw token.is("I")
                        ? Hints.complex(token)
                        : token.error("`ArcTan[x, y]` is not supported", "Write `atan2(y, x)`.");
            } else {
                String name = token.text().replaceFirst("(?<=.)_$", "");
                plain.add(token.isName() ? token.as(NAMES.getOrDefault(name, name)) : token);
            }
        }
        return plain;
    }

    private static List<Token> derivative(Token name, Token order) {
        return Derivatives.primed(name, order.text().matches("[1-9]") ? Integer.parseInt(order.text()) : 1);
    }
}
