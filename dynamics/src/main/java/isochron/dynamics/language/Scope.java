package isochron.dynamics.language;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Makes terms of the formulas of one system. A let is worked out when it is first used, and a function at each call. */
final class Scope {
    private static final Expression EULER = new Expression.Constant(Math.E);

    private static final Map<String, Operator> OPERATORS = Map.ofEntries(
            Map.entry("+", Operator.ADD),
            Map.entry("-", Operator.SUBTRACT),
            Map.entry("*", Operator.MULTIPLY),
            Map.entry("/", Operator.DIVIDE),
            Map.entry("^", Operator.POW),
            Map.entry("<", Operator.LESS),
            Map.entry("<=", Operator.LESS_OR_EQUAL),
            Map.entry(">", Operator.GREATER),
            Map.entry(">=", Operator.GREATER_OR_EQUAL),
            Map.entry("==", Operator.EQUAL),
            Map.entry("!=", Operator.NOT_EQUAL),
            Map.entry("∧", Operator.AND),
            Map.entry("∨", Operator.OR));

    /** No text within the limit on characters has more operands, unless its functions multiply them. */
    private static final int MAX_OPERANDS = Equations.MAX_CHARACTERS;

    private final Terms terms;
    private final Map<String, Token> declared = new LinkedHashMap<>();
    private final Map<String, Term> values = new LinkedHashMap<>();
    private final Map<String, Definition> definitions = new LinkedHashMap<>();
    private final Set<String> beingRead = new HashSet<>();
    private final boolean isMap;
    private int depth;
    private int operands;

    Scope(Terms terms, boolean isMap) {
        this.isMap = isMap;
        this.terms = terms;
        values.put("force", Term.moving(Expression.Given.FORCE));
        values.put("t", Term.moving(Expression.Given.TIME));
        values.put("pi", Term.constant(Math.PI));
    }

    /** Declares a state or a parameter. */
    void declare(Token name, Term value) {
        if (BuiltIns.PORTS.contains(name.text())) {
            throw taken(name, "a port that every flow has");
        }
        claim(name);
        values.put(name.text(), value);
    }

    void define(Definition let) {
        claim(let.name());
        definitions.put(let.name().text(), let);
        Set<String> seen = new HashSet<>();
        for (Token argument : let.arguments()) {
            if (!seen.add(argument.text())) {
                throw argument.error(argument.shown() + " names two arguments", "Rename one of them.");
            }
        }
    }

    /** The index of the state that an event sets. */
    int state(Token name) {
        Term value = definitions.containsKey(name.text()) ? null : values.get(name.text());
        if (value != null && value.expression() instanceof Expression.State state) {
            return state.index();
        }
        throw name.error(
                name.shown() + " is not a state, and an event sets only states",
                "A number that only events change is a state with `" + Hints.shortened(name.text()) + "' = 0`.");
    }

    Term term(Formula formula) {
        return term(formula, Map.of());
    }

    /** The letter e is Euler's number, and {@code noise} is noise, unless the text gives them another meaning. */
    Term value(Token name) {
        Term value = values.get(name.text());
        Definition let = definitions.get(name.text());
        if (value == null && let != null && let.arguments().isEmpty()) {
            value = terms.shared(read(name, let, Map.of()));
            values.put(name.text(), value);
        } else if (value == null && name.is(BuiltIns.NOISE)) {
            return terms.noise(name);
        } else if (value == null && !name.is("e")) {
            throw name.error(name.shown() + " is not a value", "Something is missing before it.");
        }
        return value == null ? Term.constant(Math.E) : value;
    }

    Term call(Token name, List<Term> arguments) {
        Definition let = definitions.get(name.text());
        if (let == null || let.arguments().isEmpty()) {
            Operator operator = BuiltIns.operator(name.text());
            if (operator == null) {
                return delay(name, arguments);
            }
            requireCount(name, operator.arity(), arguments.size());
            return terms.apply(operator, arguments.toArray(Term[]::new));
        }
        requireCount(name, let.arguments().size(), arguments.size());
        Map<String, Term> bound = new LinkedHashMap<>();
        for (int i = 0; i < arguments.size(); i++) {
            bound.put(let.arguments().get(i).text(), terms.shared(arguments.get(i)));
        }
        return read(name, let, bound);
    }

    /** Every recursion passes here, which bounds the stack and the work. */
    private Term term(Formula formula, Map<String, Term> arguments) {
        Token token = formula.token();
        if (++depth > Formula.MAX_DEPTH) {
            throw Hints.tooDeep(token);
        } else if (token.kind() != Token.Kind.SYMBOL && ++operands > MAX_OPERANDS) {
            throw Hints.tooManyTerms(token);
        }
        Term term =
                switch (formula.kind()) {
                    case NUMBER -> Term.constant(Double.parseDouble(token.text()));
                    case NAME -> arguments.containsKey(token.text()) ? arguments.get(token.text()) : value(token);
                    case PREFIX ->
                        terms.apply(
                                formula.isNegation() ? Operator.NEGATE : Operator.NOT,
                                term(formula.operands().get(0), arguments));
                    case CALL -> {
                        List<Term> given = new ArrayList<>();
                        for (Formula operand : formula.operands()) {
                            given.add(term(operand, arguments));
                        }
                        yield call(token, given);
                    }
                    case CHAIN -> chain(formula, arguments);
                };
        depth--;
        return term;
    }

    /** A chain of comparisons such as {@code a < x < b} holds where each of its links does. */
    private Term chain(Formula chain, Map<String, Term> arguments) {
        Term left = term(chain.operands().get(0), arguments);
        Term result = left;
        for (int i = 0; i < chain.operators().size(); i++) {
            Operator operator = Objects.requireNonNull(
                    OPERATORS.get(chain.operators().get(i).text()));
            Term right = term(chain.operands().get(i + 1), arguments);
            if (i > 0 && chain.isComparison()) {
                result = terms.apply(Operator.AND, result, terms.apply(operator, terms.shared(left), right));
            } else if (operator == Operator.POW && result.expression().equals(EULER)) {
                result = terms.apply(Operator.EXP, right);
            } else {
                result = terms.apply(operator, result, right);
            }
            left = right;
        }
        return result;
    }

    private Term delay(Token name, List<Term> arguments) {
        requireCount(name, 2, arguments.size());
        Term lag = arguments.get(1);
        if (isMap) {
            throw name.error("a map has no `delay`", "Keep the earlier value in a state, as in `next y = x`.");
        } else if (!(arguments.get(0).expression() instanceof Expression.State state)) {
            throw name.error("only a state can be delayed", "Delay each state, as in `sin(delay(x, 2))`.");
        } else if (lag.expression() instanceof Expression.Constant constant && constant.value() < 0) {
            throw name.error("a delay cannot be negative", "`delay(x, 2)` is `x` as it was 2 ago.");
        } else {
            return lag.expression().equals(new Expression.Constant(0))
                    ? arguments.get(0)
                    : terms.delay(name, state.index(), lag);
        }
    }

    private Term read(Token use, Definition let, Map<String, Term> arguments) {
        if (!beingRead.add(use.text())) {
            throw use.error(
                    use.shown() + " is defined in terms of itself", "Only a state may depend on its own value.");
        }
        if (beingRead.size() > Equations.MAX_LEVELS) {
            throw Hints.tooDeep(use);
        }
        Term term = term(let.formula(), arguments);
        beingRead.remove(use.text());
        return term;
    }

    private void claim(Token name) {
        String word = name.text();
        Token earlier = declared.putIfAbsent(word, name);
        if (earlier != null) {
            throw name.error(
                    name.shown() + " is already defined on line " + earlier.line(), "Remove or rename one of the two.");
        }
        BuiltIns.reservation(name).ifPresent(by -> {
            throw taken(name, by);
        });
    }

    private static EquationException taken(Token name, String by) {
        return name.error(name.shown() + " is " + by, "Choose another name, such as `" + name.text() + "1`.");
    }

    private static void requireCount(Token name, int wanted, int found) {
        if (wanted != found) {
            throw name.error(
                    name.shown() + " takes " + wanted + (wanted == 1 ? " argument" : " arguments") + ", not " + found,
                    "Commas separate arguments; a decimal has a point, as in `0.5`.");
        }
    }
}
