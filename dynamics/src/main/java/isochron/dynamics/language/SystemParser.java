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
    /** A knob travels as a signal, in a float, and must leave room for its powers. */
    private static final double MAX_KNOB = 1e6;

    /** A float holds nothing much smaller. */
    private static final double MIN_KNOB = 1e-30;

    private final List<Statement> statements;
    private final List<Statement> rules;
    private final Terms terms = new Terms();
    private final Scope scope;
    private final List<Statement> knobs;

    private SystemParser(List<Statement> statements) {
        this.statements = statements;
        this.rules = all(Form.RATE, Form.NEXT);
        this.scope = new Scope(terms, !all(Form.NEXT).isEmpty());
        this.knobs = chooseKnobs();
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
                knobs.stream().map(this::parameter).toList();
        all(Form.PARAM).stream()
                .filter(param -> !knobs.contains(param))
                .forEach(param -> number(param.body().rest()));
        all(Form.PARAM).forEach(param -> scope.value(param.name()));
        all(Form.LET).stream().filter(let -> let.arguments().isEmpty()).forEach(let -> scope.value(let.name()));
        Map<String, Statement> starts = byState(Form.START);
        List<Equations.State> states = states(starts, byState(Form.ANGLE).keySet());
        Expression out = out();
        Kind kind = rules.get(0).form() == Form.NEXT ? Kind.MAP : Kind.FLOW;
        if (kind == Kind.MAP && !all(Form.WHEN).isEmpty()) {
            throw all(Form.WHEN)
                    .get(0)
                    .name()
                    .error("a map has no events", "Choose with `if(x > 1, a, b)` in its rule.");
        }
        List<Equations.Event> events = Events.of(all(Form.WHEN, Form.ASSIGN), scope, terms);
        Equations equations = new Equations(kind, states, parameters, terms.lets(), out, events);
        checkFunctions();
        checkStart(equations, starts);
        return equations;
    }

    /** Each parameter that has a range is a knob, and so are the first of the others that fit. The rest are constants. */
    private List<Statement> chooseKnobs() {
        List<Statement> ranged = all(Form.PARAM).stream()
                .filter(param -> param.body().hasAhead("in"))
                .toList();
        if (ranged.size() > Equations.MAX_PARAMETERS) {
            throw ranged.get(Equations.MAX_PARAMETERS)
                    .name()
                    .error(
                            "a system has at most " + Equations.MAX_PARAMETERS + " knobs",
                            "Leave out the range of a number that needs no knob.");
        }
        List<Statement> others = all(Form.PARAM).stream()
                .filter(param -> !ranged.contains(param) && fitsKnob(param))
                .limit(Equations.MAX_PARAMETERS - ranged.size())
                .toList();
        return all(Form.PARAM).stream()
                .filter(param -> ranged.contains(param) || others.contains(param))
                .toList();
    }

    /** A value that is made of other names cannot be read yet, and is checked when it is. */
    private static boolean fitsKnob(Statement param) {
        Terms apart = new Terms();
        try {
            Term value = new FormulaParser(param.body().rest(), new Scope(apart, false), apart, Map.of()).whole();
            double size = value.expression() instanceof Expression.Constant constant ? Math.abs(constant.value()) : 0;
            return size == 0 || (size >= MIN_KNOB && size <= MAX_KNOB);
        } catch (EquationException usesNames) {
            return true;
        }
    }

    private void declareNames() {
        if (rules.isEmpty()) {
            throw new EquationException(1, 1, "there is no equation", "Try `x' = y` and `y' = -x`, each on a line.");
        }
        int states = 0;
        for (Statement statement : all(Form.RATE, Form.NEXT, Form.PARAM, Form.LET)) {
            Token name = statement.name();
            if (statement.form() == Form.LET) {
                scope.define(statement);
            } else if (statement.form() == Form.PARAM) {
                if (knobs.contains(statement)) {
                    scope.declare(name, new Term(new Expression.Parameter(knobs.indexOf(statement)), 1, false));
                } else {
                    scope.define(statement);
                }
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
        double initial = knobNumber(body);
        // Without a range, the knob starts in the middle of its travel.
        double min = initial == 0 ? -1 : Math.min(0, 2 * initial);
        double max = initial == 0 ? 1 : Math.max(0, 2 * initial);
        if (body.accept("in")) {
            Token range = body.peek();
            min = knobNumber(body);
            body.expect("..", Form.PARAM.hint());
            max = knobNumber(body);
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
        return constant.value();
    }

    private double knobNumber(Cursor body) {
        Token first = body.peek();
        double value = number(body);
        if (Math.abs(value) > MAX_KNOB) {
            throw first.error(
                    "a knob must stay within a million",
                    "Make it a constant with `let`, or scale a smaller knob in the equations.");
        }
        return value;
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
                terms.forgetInputs();
                scope.call(
                        let.name(), Collections.nCopies(let.arguments().size(), Term.moving(new Expression.State(0))));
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
