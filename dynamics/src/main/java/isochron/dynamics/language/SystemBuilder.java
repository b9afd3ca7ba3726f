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

/** Checks the definitions of a first-order system, and makes its expressions. */
final class SystemBuilder {
    /** A knob travels as a signal, in a float, and must leave room for its powers. */
    private static final double MAX_KNOB = 1e6;

    /** A float holds nothing much smaller. */
    private static final double MIN_KNOB = 1e-30;

    private final List<Definition> definitions;
    private final List<Definition> rules;
    private final Terms terms = new Terms();
    private final Scope scope;
    private final List<Definition> knobs;

    private SystemBuilder(List<Definition> definitions) {
        this.definitions = definitions;
        this.rules = all(Form.RATE, Form.NEXT);
        this.scope = new Scope(terms, !all(Form.NEXT).isEmpty());
        this.knobs = chooseKnobs();
    }

    static Equations build(List<Definition> definitions) {
        return new SystemBuilder(definitions).system();
    }

    private Equations system() {
        declareNames();
        List<Equations.Parameter> parameters =
                knobs.stream().map(this::parameter).toList();
        all(Form.PARAM).stream().filter(param -> !knobs.contains(param)).forEach(param -> number(param.formula()));
        all(Form.PARAM).forEach(param -> scope.value(param.name()));
        all(Form.LET).stream().filter(let -> let.arguments().isEmpty()).forEach(let -> scope.value(let.name()));
        Map<String, Definition> starts = byState(Form.START);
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
    private List<Definition> chooseKnobs() {
        List<Definition> ranged = all(Form.PARAM).stream()
                .filter(param -> param.formulas().size() > 1)
                .toList();
        if (ranged.size() > Equations.MAX_PARAMETERS) {
            throw ranged.get(Equations.MAX_PARAMETERS)
                    .name()
                    .error(
                            "a system has at most " + Equations.MAX_PARAMETERS + " knobs",
                            "Leave out the range of a number that needs no knob.");
        }
        List<Definition> others = all(Form.PARAM).stream()
                .filter(param -> !ranged.contains(param) && fitsKnob(param))
                .limit(Equations.MAX_PARAMETERS - ranged.size())
                .toList();
        return all(Form.PARAM).stream()
                .filter(param -> ranged.contains(param) || others.contains(param))
                .toList();
    }

    /** A value that is made of other names cannot be read yet, and is checked when it is. */
    private static boolean fitsKnob(Definition param) {
        try {
            Term value = new Scope(new Terms(), false).term(param.formula());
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
        for (Definition definition : all(Form.RATE, Form.NEXT, Form.PARAM, Form.LET)) {
            Token name = definition.name();
            if (definition.form() == Form.LET) {
                scope.define(definition);
            } else if (definition.form() == Form.PARAM) {
                if (knobs.contains(definition)) {
                    scope.declare(name, new Term(new Expression.Parameter(knobs.indexOf(definition)), 1, false));
                } else {
                    scope.define(definition);
                }
            } else if (states == Equations.MAX_STATES) {
                throw Hints.tooManyStates(name);
            } else if (definition.form() != rules.get(0).form()) {
                throw name.error(
                        "a system is a flow or a map, not both", "Use `x' = ...` for all states, or `next x = ...`.");
            } else {
                scope.declare(name, Term.moving(new Expression.State(states++)));
            }
        }
    }

    private Equations.Parameter parameter(Definition definition) {
        List<Formula> formulas = definition.formulas();
        Token first = definition.formula().first();
        double initial = knobNumber(definition.formula());
        // Without a range, the knob starts in the middle of its travel.
        double min = initial == 0 ? -1 : Math.min(0, 2 * initial);
        double max = initial == 0 ? 1 : Math.max(0, 2 * initial);
        if (formulas.size() > 1) {
            Token range = formulas.get(1).first();
            min = knobNumber(formulas.get(1));
            max = knobNumber(formulas.get(2));
            if (!((float) min < (float) max)) {
                throw range.error("this range is empty", "Put the lower end first, as in `0..10`.");
            }
        }
        if (initial < min || initial > max) {
            throw first.error(
                    definition.name().shown() + " starts outside its range", "Change the value, or widen the range.");
        }
        return new Equations.Parameter(definition.name().text(), initial, min, max, definition.comment());
    }

    private double number(Formula formula) {
        Token first = formula.first();
        if (!(scope.term(formula).expression() instanceof Expression.Constant constant)) {
            throw first.error("a parameter's value and range must be plain numbers", Form.PARAM.hint());
        }
        return constant.value();
    }

    private double knobNumber(Formula formula) {
        Token first = formula.first();
        double value = number(formula);
        if (Math.abs(value) > MAX_KNOB) {
            throw first.error(
                    "a knob must stay within a million",
                    "Make it a constant with `let`, or scale a smaller knob in the equations.");
        }
        return value;
    }

    private List<Equations.State> states(Map<String, Definition> starts, Set<String> angles) {
        List<Equations.State> states = new ArrayList<>();
        for (Definition rule : rules) {
            String name = rule.name().text();
            Expression change = scope.term(rule.formula()).expression();
            Term start = Optional.ofNullable(starts.get(name)).map(this::start).orElse(Term.constant(0));
            states.add(new Equations.State(name, change, start.expression(), angles.contains(name)));
        }
        return states;
    }

    private Term start(Definition definition) {
        Token first = definition.formula().first();
        Term start = scope.term(definition.formula());
        if (start.moving()) {
            throw first.error("a start may depend on parameters only", Form.START.hint());
        }
        return start;
    }

    private Expression out() {
        List<Definition> outs = all(Form.OUT);
        if (outs.size() > 1) {
            throw outs.get(1)
                    .name()
                    .error("there is only one `out`", "Each state is an output too; or hear a sum, as in `out x + y`.");
        }
        return outs.isEmpty()
                ? new Expression.State(0)
                : scope.term(outs.get(0).formula()).expression();
    }

    /** Finds the mistakes in functions that nothing calls. It adds to the lets, so it comes after they are taken. */
    private void checkFunctions() {
        for (Definition let : all(Form.LET)) {
            if (!let.arguments().isEmpty()) {
                terms.forgetInputs();
                scope.call(
                        let.name(), Collections.nCopies(let.arguments().size(), Term.moving(new Expression.State(0))));
            }
        }
    }

    private static void checkStart(Equations equations, Map<String, Definition> starts) {
        double[] start = equations.start(equations.parameters().stream()
                .mapToDouble(Equations.Parameter::initial)
                .toArray());
        for (int i = 0; i < start.length; i++) {
            Definition definition = starts.get(equations.states().get(i).name());
            if (definition != null && !Double.isFinite(start[i])) {
                throw definition.name().error("this start is not a finite number", "Look for a division by zero.");
            }
        }
    }

    private Map<String, Definition> byState(Form form) {
        List<String> states = rules.stream().map(rule -> rule.name().text()).toList();
        Map<String, Definition> byState = new HashMap<>();
        for (Definition definition : all(form)) {
            Token name = definition.name();
            if (!states.contains(name.text())) {
                throw name.error(
                        name.shown() + " is not a state",
                        Hints.nearest(name.text(), states)
                                .map(guess -> "Did you mean `" + guess + "`?")
                                .orElse("Give it an equation, as in `" + Hints.shortened(name.text()) + "' = 1`."));
            }
            if (byState.put(name.text(), definition) != null) {
                throw name.error("this is said twice of " + name.shown(), "Remove one of the two.");
            }
        }
        return byState;
    }

    private List<Definition> all(Form... forms) {
        return definitions.stream()
                .filter(definition -> List.of(forms).contains(definition.form()))
                .toList();
    }
}
