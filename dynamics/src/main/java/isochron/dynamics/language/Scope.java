package isochron.dynamics.language;

import isochron.dynamics.language.Statement.Form;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** What the names of one system mean. A let is read when it is first used, and a function at each call. */
final class Scope {
    private static final Map<String, Operator> FUNCTIONS = builtInFunctions();

    private static final String DELAY = "delay";

    /** The functions whose names a text may not take. Any other gives way to the text's own use of its name. */
    private static final Set<String> RESERVED_FUNCTIONS = Set.of(
            "sin", "cos", "tan", "atan", "atan2", "tanh", "exp", "log", "sqrt", "abs", "sign", "min", "max", "floor",
            "mod", "pow", "ln", "arctan", "sgn");

    /** A state becomes an output and a parameter an input, beside these that every flow has. */
    private static final Set<String> PORTS = Set.of("freq", "pitch", "reset", "lock", "ac");

    /** No text within the limit on characters has more operands, unless its functions multiply them. */
    private static final int MAX_OPERANDS = Equations.MAX_CHARACTERS;

    private final Terms terms;
    private final Map<String, Token> declared = new LinkedHashMap<>();
    private final Map<String, Term> values = new LinkedHashMap<>();
    private final Map<String, Statement> definitions = new LinkedHashMap<>();
    private final Set<String> beingRead = new HashSet<>();
    private final boolean isMap;
    private int levels;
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
        if (PORTS.contains(name.text())) {
            throw taken(name, "a port that every flow has");
        }
        claim(name);
        values.put(name.text(), value);
    }

    void define(Statement let) {
        claim(let.name());
        definitions.put(let.name().text(), let);
        Set<String> seen = new HashSet<>();
        for (Token argument : let.arguments()) {
            if (!seen.add(argument.text())) {
                throw argument.error(argument.shown() + " names two arguments", "Rename one of them.");
            }
        }
    }

    /** A function, {@code pi} or {@code force} may be written in any case, unless the text has its own use for that. */
    Token inProperCase(Token name) {
        String lower = name.text().toLowerCase(Locale.ROOT);
        boolean isBuiltIn = isBuiltInFunction(lower) || lower.equals("pi") || lower.equals("force");
        return isBuiltIn && !isDeclared(name.text()) && !isDeclared(lower)
                ? new Token(name.kind(), lower, name.line(), name.column())
                : name;
    }

    boolean isDeclared(String name) {
        return declared.containsKey(name);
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

    private boolean isBuiltInFunction(String name) {
        return (FUNCTIONS.containsKey(name) || name.equals(DELAY)) && !isDeclared(name);
    }

    boolean isFunction(String name) {
        Statement let = definitions.get(name);
        return let == null ? isBuiltInFunction(name) : !let.arguments().isEmpty();
    }

    /** Whether a name is a value. The letter e is Euler's number unless the text gives it another meaning. */
    boolean isValue(String name) {
        return !isFunction(name) && (values.containsKey(name) || declared.containsKey(name) || name.equals("e"));
    }

    Term value(Token name) {
        Term value = values.get(name.text());
        Statement let = definitions.get(name.text());
        if (value == null && let != null) {
            value = terms.shared(read(name, let, Map.of()));
            values.put(name.text(), value);
        }
        return value == null ? Term.constant(Math.E) : value;
    }

    Term call(Token name, List<Term> arguments) {
        if (isBuiltInFunction(name.text())) {
            Operator operator = FUNCTIONS.get(name.text());
            if (operator == null) {
                return delay(name, arguments);
            }
            requireCount(name, operator.arity(), arguments.size());
            return terms.apply(operator, arguments.toArray(Term[]::new));
        }
        Statement let = definitions.get(name.text());
        if (let == null) {
            throw unknownFunction(name);
        }
        requireCount(name, let.arguments().size(), arguments.size());
        Map<String, Term> bound = new LinkedHashMap<>();
        for (int i = 0; i < arguments.size(); i++) {
            bound.put(let.arguments().get(i).text(), terms.shared(arguments.get(i)));
        }
        return read(name, let, bound);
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

    /** Reads something one level further in. Every recursion of the parser passes here, which bounds its stack. */
    Term nested(Token at, Supplier<Term> reading) {
        if (++levels > Equations.MAX_LEVELS) {
            throw at.error(
                    "this is nested more than " + Equations.MAX_LEVELS + " levels deep",
                    "Give the inner parts names with `let`, each before its use.");
        }
        Term term = reading.get();
        levels--;
        return term;
    }

    void countOperand(Token at) {
        if (++operands > MAX_OPERANDS) {
            throw at.error(
                    "with its functions written out, the system has more than 20,000 terms",
                    "Use `let` without arguments for a value that is needed twice.");
        }
    }

    EquationException unknown(Token name, Set<String> arguments) {
        Set<String> known = new LinkedHashSet<>(arguments);
        declared.keySet().stream().filter(this::isValue).forEach(known::add);
        known.addAll(values.keySet());
        return name.error(name.shown() + " is not known", Hints.unknown(name.text(), known, functionNames()));
    }

    private EquationException unknownFunction(Token name) {
        String define = "Define one of your own like `let " + Hints.shortened(name.text()) + "(u) = u - u^3`.";
        return name.error(
                name.shown() + " is not a known function",
                Hints.nearest(name.text(), functionNames())
                        .map(guess -> "Did you mean `" + guess + "`? " + define)
                        .orElse(define));
    }

    private Set<String> functionNames() {
        Set<String> names = new LinkedHashSet<>(FUNCTIONS.keySet());
        names.add(DELAY);
        definitions.keySet().stream().filter(this::isFunction).forEach(names::add);
        return names;
    }

    private Term read(Token use, Statement let, Map<String, Term> arguments) {
        if (!beingRead.add(use.text())) {
            throw use.error(
                    use.shown() + " is defined in terms of itself", "Only a state may depend on its own value.");
        }
        Term term = nested(use, () -> new FormulaParser(let.body().rest(), this, terms, arguments).whole());
        beingRead.remove(use.text());
        return term;
    }

    private void claim(Token name) {
        String word = name.text();
        Token earlier = declared.putIfAbsent(word, name);
        if (earlier != null) {
            throw name.error(
                    name.shown() + " is already defined on line " + earlier.line(), "Remove or rename one of the two.");
        } else if (values.containsKey(word)) {
            throw taken(name, "given to every system");
        } else if (RESERVED_FUNCTIONS.contains(word)) {
            throw taken(name, "a function");
        } else if (Form.startedBy(name).isPresent() || word.equals("in")) {
            throw taken(name, "a word of the language");
        }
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

    private static Map<String, Operator> builtInFunctions() {
        Map<String, Operator> functions = new LinkedHashMap<>();
        for (Operator operator : EnumSet.range(Operator.SIN, Operator.IF)) {
            functions.put(operator.name().toLowerCase(Locale.ROOT), operator);
        }
        functions.put("ln", Operator.LOG);
        functions.put("arctan", Operator.ATAN);
        functions.put("arcsin", Operator.ASIN);
        functions.put("arccos", Operator.ACOS);
        functions.put("heaviside", Operator.HEAV);
        functions.put("sgn", Operator.SIGN);
        return functions;
    }
}
