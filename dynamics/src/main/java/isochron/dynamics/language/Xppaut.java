package isochron.dynamics.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The front end for XPPAUT's {@code .ode} files: their statements. {@link XppautFormulas} has their formulas. */
final class Xppaut {
    private static final int LINES = Pattern.MULTILINE | Pattern.CASE_INSENSITIVE;

    /** A line that only XPPAUT has, unless it continues a formula. */
    private static final Pattern MARK = Pattern.compile(
            "^[\\h\\uFEFF]*+(?:@\\h*+\\w++\\h*+=|(?:p|par|params|init|number|num|aux)\\h++[\\w.]++\\h*+="
                    + "|(?:wiener|table|markov|special|volt|bndry|bdry)\\h++\\w|global\\h++-?[01]\\h++[\\w{(]"
                    + "|(?:d|done)\\h*+$|\\w++\\[\\d++\\.\\.\\d++\\])",
            LINES);

    private static final Pattern DONE = Pattern.compile("^\\h*+(?:d|done)\\h*+(?:#.*+)?$", LINES);
    private static final Pattern CONTINUATION = Pattern.compile("\\\\\\h*+\\n");
    private static final Pattern LINE = Pattern.compile("^[\\h\\uFEFF]*+([^\\s\"`].*+\\n)", LINES);

    /** What is not supported, by the start of its statement. */
    private static final Map<String, String> REFUSED = Map.of(
            "tab.*", "tables",
            "mark.*", "Markov chains",
            "spec.*", "special functions of arrays",
            "volt.*", "integral equations",
            "solv.*|0", "algebraic equations",
            "export", "external libraries",
            "mksol", "chemical solutions");

    private final Remarks remarks;
    private final List<List<Token>> statements = new ArrayList<>();
    private final Map<String, List<Token>> starts = new LinkedHashMap<>();
    private final Map<String, List<Token>> options = new HashMap<>();
    private final List<Token> folded = new ArrayList<>();

    private Xppaut(Remarks remarks) {
        this.remarks = remarks;
    }

    static boolean recognizes(Source code) {
        String text = code.toString();
        return MARK.matcher(text).results().anyMatch(mark -> !continuesFormula(text, mark.start()));
    }

    /** Where statements may be added to a text: before its {@code done}. */
    static int end(String text) {
        Matcher done = DONE.matcher(text);
        return done.find() && !continuesFormula(text, done.start()) ? done.start() : text.length();
    }

    private static boolean continuesFormula(String text, int lineStart) {
        List<Token> before =
                Lexer.tokens(Source.of(lastLine(text, lineStart).replaceFirst("(?:#|//).*", "")), Map.of());
        return before.size() > 1 && before.get(before.size() - 2).isAnyOf("+-*/^(=∧∨");
    }

    private static String lastLine(String text, int before) {
        String earlier = text.substring(0, before).stripTrailing();
        return earlier.substring(earlier.lastIndexOf('\n') + 1);
    }

    static List<Token> tokens(Source code, Remarks remarks) {
        Xppaut file = new Xppaut(remarks);
        Source text = code.subSequence(0, end(code.toString())).replace(CONTINUATION, joint -> "");
        Matcher line = LINE.matcher(text.toString());
        while (line.find()) {
            Source written = text.subSequence(line.start(1), line.end(1));
            int array = written.toString().indexOf('[');
            List<Token> tokens = Lexer.tokens(written, Map.of());
            if (array >= 0 && written.toString().matches("(?is)(?!.*int\\[|aux|set|@|%[^\\[]).*")) {
                throw unsupported(written.at(array), "arrays");
            } else if (!tokens.isEmpty()) {
                file.statement(tokens.subList(0, tokens.size() - 1));
            }
        }
        return file.system();
    }

    static EquationException unsupported(Token at, String feature) {
        return at.error(
                "XPPAUT's " + feature + " are not supported",
                "Only differential equations and maps of single variables are read.");
    }

    private void statement(List<Token> line) {
        Token first = line.get(0);
        Token second = Tokens.at(line, 1);
        boolean isDirective = !first.isName() || (second.spaced() && !second.is("=") && !second.is("'"));
        if (!isDirective || first.is("¬")) {
            definition(first.is("¬") && line.size() > 1 ? Tokens.from(line, 1) : line);
            return;
        }
        String word = first.text().toLowerCase(Locale.ROOT);
        List<Token> rest = Tokens.from(line, 1);
        REFUSED.forEach((start, feature) -> {
            if (word.matches(start)) {
                throw unsupported(first, feature);
            }
        });
        if (word.matches("start|out|angle|let") || (word.equals("param") && Tokens.has(line, "in"))) {
            statements.add(line);
        } else if (word.matches("p|par.*|n|num.*")) {
            String keyword = word.startsWith("p") ? "param" : "let";
            pairs(rest).forEach(pair -> statements.add(Tokens.join(pair.get(0), keyword, pair)));
        } else if (word.matches("i|init.*")) {
            pairs(rest).forEach(this::start);
        } else if (word.matches("w|wie.*")) {
            pairs(rest)
                    .forEach(pair -> statements.add(Tokens.join(first, "let", pair.get(0), "=", XppautFormulas.NOISE)));
        } else if (word.matches("g|glob.*")) {
            event(first, rest);
        } else if (word.equals("@")) {
            pairs(rest).forEach(this::option);
        } else if (word.matches("b|bdry|bndry|bound.*")) {
            remarks.add(first, "Boundary conditions are passed over: the system runs from its start.");
        } else if (!word.matches("a|aux.*|set|only|options?|%")) {
            throw first.error(
                    first.shown() + " is not a statement of XPPAUT", "Remove the line, or start it with `#`.");
        }
    }

    private void definition(List<Token> line) {
        Token name = line.get(0);
        int equals = Tokens.find(line, token -> token.is("="));
        if (equals < 1) {
            throw name.error(name.shown() + " is not a statement of XPPAUT", "Remove the line, or start it with `#`.");
        }
        List<Token> formula = Tokens.from(line, equals + 1);
        XppautFormulas.checkSupported(formula);
        String left =
                Tokens.shown(line.subList(1, equals)).replaceAll("[` ]", "").toLowerCase(Locale.ROOT);
        if (left.equals("(0)")) {
            if (formula.stream().anyMatch(token -> token.isWord("t"))) {
                throw unsupported(name, "histories that vary in time");
            }
            start(Tokens.join(name, name, "=", formula));
        } else if (left.equals("'") || left.equals("(t+1)")) {
            statements.add(Tokens.join(name, name, "'", "=", formula));
            if (!left.equals("'")) {
                options.putIfAbsent("meth", List.of(name.as("discrete")));
            }
        } else if (left.equals("/dt") && name.text().matches("[dD]\\p{L}.*")) {
            statements.add(Tokens.join(name, name.text().substring(1), "'", "=", formula));
        } else {
            statements.add(Tokens.join(name, "let", line));
        }
    }

    /** Each {@code name=value}, with or without commas. A name alone is zero. */
    private static List<List<Token>> pairs(List<Token> tokens) {
        List<List<Token>> pairs = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            Token before = Tokens.at(tokens, i - 1);
            if (token.is(",")) {
                continue;
            } else if (pairs.isEmpty() || before.is(",") || (token.isName() && token.spaced() && !before.is("="))) {
                pairs.add(new ArrayList<>());
            }
            pairs.get(pairs.size() - 1).add(token);
        }
        pairs.replaceAll(pair -> pair.size() == 1 ? Tokens.join(pair.get(0), pair, "=", "0") : pair);
        return pairs;
    }

    private void start(List<Token> pair) {
        starts.put(pair.get(0).text().toLowerCase(Locale.ROOT), Tokens.join(pair.get(0), "start", pair));
    }

    private void option(List<Token> pair) {
        String name = pair.get(0).text().toLowerCase(Locale.ROOT);
        if (name.equals("fold")) {
            folded.add(Tokens.at(pair, 2));
        } else if (pair.size() > 2) {
            options.put(name.startsWith("meth") ? "meth" : name, Tokens.from(pair, 2));
        }
    }

    /** XPPAUT makes an event's assignments one after the other, so each reads the new values of those before it. */
    private void event(Token keyword, List<Token> rest) {
        int sign = !rest.isEmpty() && rest.get(0).isAnyOf("+-") ? 1 : 0;
        int open = rest.size() - 1;
        for (int depth = 0; open > sign && (depth += Tokens.nesting(rest.get(open))) != 0; ) {
            open--;
        }
        if (open <= sign + 1 || !rest.get(open).is("(")) {
            throw keyword.error("this event is not complete", "Write it like `global 1 v-1 {v=0}`.");
        } else if (!rest.get(sign).is("1")) {
            throw unsupported(keyword, "events without a direction");
        }
        XppautFormulas.checkSupported(rest);
        String comparison = rest.get(0).is("-") ? "<=" : ">=";
        statements.add(Tokens.join(keyword, "when", "(", rest.subList(sign + 1, open), ")", comparison, "0", ":"));
        Map<String, List<Token>> assigned = new LinkedHashMap<>();
        for (List<Token> assignment : Tokens.items(rest, open)) {
            List<Token> value = new ArrayList<>();
            for (Token token : Tokens.from(assignment, 2)) {
                List<Token> earlier = assigned.get(token.text().toLowerCase(Locale.ROOT));
                value.addAll(earlier == null ? List.of(token) : Tokens.join(token, "(", Tokens.from(earlier, 2), ")"));
                if (value.size() > Equations.MAX_CHARACTERS / Equations.MAX_STATES) {
                    throw Hints.tooManyTerms(token);
                }
            }
            Token target = assignment.get(0);
            assigned.put(target.text().toLowerCase(Locale.ROOT), Tokens.join(target, target, "=", value));
        }
        statements.addAll(assigned.values());
    }

    private List<Token> system() {
        boolean isMap =
                option("meth").filter(method -> method.matches("(?i)d|dis.*")).isPresent();
        if (isMap) {
            statements.replaceAll(each -> Tokens.at(each, 1).is("'")
                    ? Tokens.join(each.get(0), "next", each.get(0), Tokens.from(each, 2))
                    : each);
        }
        statements.addAll(starts.values());
        for (Token state : folded) {
            if (option("tor_per").orElse("6.283").startsWith("6.28") && state.isName()) {
                statements.add(Tokens.join(state, "angle", state));
            }
        }
        return new XppautFormulas(statements, options.getOrDefault("t0", List.of()), remarks).tokens();
    }

    private Optional<String> option(String name) {
        return Optional.ofNullable(options.get(name)).map(value -> value.get(0).text());
    }
}
