package isochron.dynamics.language;

import isochron.dynamics.language.Equations.Kind;
import isochron.dynamics.language.Statement.Form;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Makes one system of a text's statements. */
final class SystemParser {
    /** A parameter travels as a signal, in a float, and must leave room for its powers. */
    private static final double LARGEST_PARAMETER = 1e6;

    private final List<Statement> statements;
    private final List<Statement> rules;
    private final Terms terms = new Terms();
    private final Scope scope = new Scope(terms);

    private SystemParser(List<Statement> statements) {
        this.statements = statements;
        this.rules = all(Form.RATE, Form.NEXT);
    }

    static Equations parse(String text) {
        if (text.length() > Equations.MAX_CHARACTERS) {
            throw new EquationException(
                    1,
                    1,
                    "the text has " + text.length() + " characters, and the limit is 20,000",
                    "Shorten it: `let` names a formula that is used twice.");
        }
        return new SystemParser(Statements.of(text)).system();
    }

    private Equations system() {
        declareNames();
        List<Equations.Parameter> parameters =
                all(Form.PARAM).stream().map(this::parameter).toList();
        all(Form.LET).stream().filter(let -> let.arguments().isEmpty()).forEach(let -> scope.value(let.name()));
        Map<String, Statement> starts = byState(Form.START);
        List<Equations.State> states = states(starts, byState(Form.ANGLE).keySet());
        Expression out = out();
        Kind kind = rules.get(0).form() == Form.NEXT ? Kind.MAP : Kind.FLOW;
        Equations equations = new Equations(kind, states, parameters, terms.lets(), out);
        checkFunctions();
        checkStart(equations, starts);
        return equations;
    }

    private void declareNames() {
        if (rules.isEmpty()) {
            throw new EquationException(1, 1, "there is no equation", "Try `x' = y` and `y' = -x`, each on a line.");
        }
        int states = 0;
        int parameters = 0;
        for (Statement statement : all(Form.RATE, Form.NEXT, Form.PARAM, Form.LET)) {
            Token name = statement.name();
            if (statement.form() == Form.LET) {
                scope.define(statement);
            } else if (statement.form() == Form.PARAM) {
                if (parameters == Equations.MAX_PARAMETERS) {
                    throw name.error(
                            "a system has at most " + parameters + " parameters",
                            "Use `let` for a number that needs no knob.");
                }
                scope.declare(name, new Term(new Expression.Parameter(parameters++), 1, false));
            } else if (states == Equations.MAX_STATES) {
                throw name.error(
                        "a system has at most " + states + " states", "Split it into modules, coupled by `force`.");
            } else if (statement.form() != rules.get(0).form()) {
                throw name.error(
                        "a system is a flow or a map, not both", "Use `x' = ...` for all states, or `next x = ...`.");
            } else {
                scope.declare(name, Term.moving(new Expression.State(states++)));
            }
        }
    }

    private Equations.Parameter parameter(Statement statement) {
        Cursor body = statement.body();
        Token first = body.peek();
        double initial = number(body);
        // Without a range, the knob starts in the middle of its travel.
        double min = initial == 0 ? -1 : Math.min(0, 2 * initial);
        double max = initial == 0 ? 1 : Math.max(0, 2 * initial);
        if (body.accept("in")) {
            Token range = body.peek();
            min = number(body);
            body.expect("..", Form.PARAM.hint());
            max = number(body);
            if (!((float) min < (float) max)) {
                throw range.error("this range is empty", "Put the lower end first, as in `0..10`.");
            }
        }
        body.end();
        if (initial < min || initial > max) {
            throw first.error(
                    statement.name().shown() + " starts outside its range", "Change the value, or widen the range.");
        }
        return new Equations.Parameter(statement.name().text(), initial, min, max, body.comment());
    }

    private double number(Cursor body) {
        Token first = body.peek();
        if (!(formula(body).sum().expression() instanceof Expression.Constant constant)) {
            throw first.error("a parameter's value and range must be plain numbers", Form.PARAM.hint());
        }
        if (Math.abs(constant.value()) > LARGEST_PARAMETER) {
            throw first.error("a parameter must stay within a million", "Scale it in the equations instead.");
        }
        return constant.value();
    }

    private List<Equations.State> states(Map<String, Statement> starts, Set<String> angles) {
        List<Equations.State> states = new ArrayList<>();
        for (Statement rule : rules) {
            String name = rule.name().text();
            Expression change = formula(rule.body()).whole().expression();
            Term start = Optional.ofNullable(starts.get(name)).map(this::start).orElse(Term.constant(0));
            states.add(new Equations.State(name, change, start.expression(), angles.contains(name)));
        }
        return states;
    }

    private Term start(Statement statement) {
        Token first = statement.body().peek();
        Term start = formula(statement.body()).whole();
        if (start.moving()) {
            throw first.error("a start may depend on parameters only", Form.START.hint());
        }
        return start;
    }

    private Expression out() {
        List<Statement> outs = all(Form.OUT);
        if (outs.size() > 1) {
            throw outs.get(1)
                    .name()
                    .error("there is only one `out`", "Each state is an output too; or hear a sum, as in `out x + y`.");
        }
        return outs.isEmpty()
                ? new Expression.State(0)
                : formula(outs.get(0).body()).whole().expression();
    }

    /** Finds the mistakes in functions that nothing calls. It adds to the lets, so it comes after they are taken. */
    private void checkFunctions() {
        for (Statement let : all(Form.LET)) {
            if (!let.arguments().isEmpty()) {
                scope.call(let.name(), Collections.nCopies(let.arguments().size(), Term.constant(1)));
            }
        }
    }

    private static void checkStart(Equations equations, Map<String, Statement> starts) {
        double[] start = equations.start(equations.parameters().stream()
                .mapToDouble(Equations.Parameter::initial)
                .toArray());
        for (int i = 0; i < start.length; i++) {
            Statement statement = starts.get(equations.states().get(i).name());
            if (statement != null && !Double.isFinite(start[i])) {
                throw statement.name().error("this start is not a finite number", "Look for a division by zero.");
            }
        }
    }

    private Map<String, Statement> byState(Form form) {
        List<String> states = rules.stream().map(rule -> rule.name().text()).toList();
        Map<String, Statement> byState = new HashMap<>();
        for (Statement statement : all(form)) {
            Token name = statement.name();
            if (!states.contains(name.text())) {
                throw name.error(
                        name.shown() + " is not a state",
                        Hints.nearest(name.text(), states)
                                .map(guess -> "Did you mean `" + guess + "`?")
                                .orElse("Give it an equation, as in `" + Hints.shortened(name.text()) + "' = 1`."));
            }
            if (byState.put(name.text(), statement) != null) {
                throw name.error("this is said twice of " + name.shown(), "Remove one of the two.");
            }
        }
        return byState;
    }

    private FormulaParser formula(Cursor body) {
        return new FormulaParser(body, scope, terms, Map.of());
    }

    private List<Statement> all(Form... forms) {
        return statements.stream()
                .filter(statement -> List.of(forms).contains(statement.form()))
                .toList();
    }
}
