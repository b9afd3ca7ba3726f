package isochron.dynamics.language;

import isochron.dynamics.language.Statement.Form;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Takes a text in any notation to the definitions of a first-order system. Nothing is assumed where the plain language
 * gives the text a meaning.
 *
 * @param unvalued the letters that had no value, and have become knobs
 */
record Grammar(List<Definition> definitions, List<String> unvalued) {
    static Grammar read(String text, Remarks remarks) {
        if (text.length() > Equations.MAX_CHARACTERS) {
            throw new EquationException(
                    1,
                    1,
                    "the text has " + text.length() + " characters, and the limit is 20,000",
                    "Shorten it: `let` names a formula that is used twice.");
        }
        FrontEnds front = FrontEnds.read(text, remarks);
        List<List<Token>> lines = Statements.of(front.tokens(), remarks);
        Set<String> byKeyword =
                declared(lines.stream().filter(Grammar::isInPlainForm).toList());
        lines = lines.stream().map(line -> Subscripts.joined(line, byKeyword)).toList();

        Set<String> declared = declared(lines);
        Derivatives derivatives = new Derivatives(declared, remarks);
        lines = PrimedNames.split(derivatives.withPrimes(lines), declared, derivatives.states(), remarks);
        Optional<Indices.IteratedMap> map = Indices.read(lines, declared);
        lines = map.map(Indices.IteratedMap::statements).orElse(lines);
        String time = map.map(Indices.IteratedMap::index)
                .or(derivatives::time)
                .map(Token::text)
                .orElse("t");

        States states = new States(lines, byKeyword, map.isPresent());
        List<Statement> statements = Statement.all(lines, states, remarks);
        statements.forEach(Grammar::checkStatement);
        Names names = new Names(statements, states, time, front.isLatex(), remarks);
        List<Definition> parsed = statements.stream()
                .map(each -> FormulaParser.parse(each, names, remarks))
                .toList();

        remarkOnOldValues(parsed, remarks);

        List<Definition> definitions = new ArrayList<>();
        parsed.forEach(each -> definitions.add(each.form() == Form.VALUE ? classified(each, names, remarks) : each));
        for (Token knob : names.knobs()) {
            definitions.add(Definition.of(
                    Form.PARAM, knob, Formula.of(knob.as("1")), Formula.of(knob.as("0")), Formula.of(knob.as("10"))));
        }
        return new Grammar(
                FirstOrder.of(definitions, states, map.isPresent() ? Form.NEXT : Form.RATE),
                names.knobs().stream().map(Token::text).toList());
    }

    private static boolean isInPlainForm(List<Token> line) {
        return Form.startedBy(line.get(0)).isPresent() || Statements.isRate(line);
    }

    /** The names on the left of definitions, with the arguments of functions. */
    private static Set<String> declared(List<List<Token>> lines) {
        Set<String> names = new HashSet<>();
        for (List<Token> line : lines) {
            Derivatives.stateAt(line, 0).ifPresent(names::add);
            int name = line.get(0).isWord("param", "let", "next") ? 1 : 0;
            int end = Tokens.match(line, name + 1, "'")
                    ? name + 2
                    : Math.max(name + 1, Tokens.closer(line, name + 1) + 1);
            if (Tokens.match(line, end, "=")) {
                line.subList(name, end).stream().filter(Token::isName).forEach(token -> names.add(token.text()));
            }
        }
        return names;
    }

    /** What is no other statement is an equation, and must have a derivative. */
    private static void checkStatement(Statement statement) {
        Token first = statement.name();
        if (statement.form() != Form.RATE || Tokens.has(statement.body(), "'")) {
            return;
        }
        Optional<String> keyword = Hints.nearest(first.text(), Form.keywords())
                .filter(word -> statement.body().get(1).isName());
        if (Tokens.has(statement.body(), "=") && keyword.isEmpty()) {
            throw first.error(
                    "this equation has no derivative",
                    "An equation that is not differential must be solved for a name of its own, as in `r = ...`.");
        }
        throw first.error(
                first.shown() + " does not start a statement",
                first.isNumber()
                        ? "Write a decimal with a point, as in `0.5`. " + Hints.STATEMENTS
                        : keyword.map(word -> "Did you mean `" + word + "`?").orElse(Hints.STATEMENTS));
    }

    /** A program would read the new value of what an event has already set. */
    private static void remarkOnOldValues(List<Definition> definitions, Remarks remarks) {
        Set<String> assigned = new HashSet<>();
        for (Definition each : definitions) {
            if (each.form() != Form.ASSIGN) {
                assigned.clear();
                continue;
            }
            if (each.formula().mentions(assigned::contains)) {
                remarks.add(each.name(), "All assignments of an event read the values from before it.");
            }
            assigned.add(each.name().text());
        }
    }

    /** A number that is used is a knob, {@code x0} that is not used is the start of {@code x}, and all else is a let. */
    private static Definition classified(Definition value, Names names, Remarks remarks) {
        Token name = value.name();
        String state = name.text().replaceFirst("(?<=.)_?0$", "");
        if (!value.arguments().isEmpty()) {
            if (value.formulas().size() > 1) {
                throw value.formulas().get(1).first().error("a function has no range", "Remove it.");
            }
            return value.as(Form.LET, name);
        } else if (value.formulas().size() > 1) {
            return value.as(Form.PARAM, name);
        } else if (names.isUsed(name.text())) {
            boolean isNumber = !value.formula()
                    .mentions(
                            other -> names.isDefined(other) || !(BuiltIns.isFunction(other) || other.matches("pi|e")));
            return value.as(isNumber ? Form.PARAM : Form.LET, name);
        } else if (names.isState(state)) {
            remarks.add(
                    name,
                    name.shown() + " is taken as the start of " + name.as(state).shown() + ".");
            return value.as(Form.START, name.as(state));
        }
        remarks.add(name, name.shown() + " is not used.");
        return value.as(Form.LET, name);
    }
}
