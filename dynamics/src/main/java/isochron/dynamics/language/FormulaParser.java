package isochron.dynamics.language;

import isochron.dynamics.language.Statement.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The grammar of formulas, for every notation, by recursive descent. A power binds tighter than a sign, so {@code -x^2} is
 * {@code -(x^2)}. Values side by side are a product.
 */
final class FormulaParser {
    private static final Set<String> COMPARISONS = Words.of("< <= > >= == !=");

    private final Cursor cursor;
    private final Names names;
    private final Set<String> arguments;
    private final Remarks remarks;
    private int levels;
    private boolean isBetweenBars;

    private FormulaParser(Statement statement, Names names, Remarks remarks) {
        this.arguments = statement.arguments().stream().map(Token::text).collect(Collectors.toSet());
        this.cursor = new Cursor(names.spelt(statement.body(), arguments));
        this.names = names;
        this.remarks = remarks;
    }

    static Definition parse(Statement statement, Names names, Remarks remarks) {
        FormulaParser parser = new FormulaParser(statement, names, remarks);
        List<Formula> formulas = statement.form() == Form.ANGLE ? List.of() : parser.formulas(statement.form());
        parser.cursor.end();
        return new Definition(
                statement.form(), statement.name(), statement.arguments(), formulas, parser.cursor.comment());
    }

    private List<Formula> formulas(Form form) {
        Formula first = formula();
        if (form == Form.RATE) {
            cursor.expect("=", Hints.STATEMENTS);
            return List.of(first, formula());
        } else if (form == Form.WHEN) {
            Formula condition = cursor.accept("=") ? Formula.chain(first, "==", sum()) : first;
            cursor.expect(":", form.hint());
            return List.of(condition);
        } else if ((form == Form.PARAM || form == Form.VALUE) && cursor.accept("in")) {
            Formula min = sum();
            cursor.expect("..", Form.PARAM.hint());
            return List.of(first, min, sum());
        }
        return List.of(first);
    }

    /** From the loosest: mod and Python's choice, or, and, not, comparisons, sums. */
    private Formula formula() {
        Formula value = disjunction();
        Token word = cursor.peek();
        if (isWord(word, "if")) {
            Formula condition = nested(cursor.next(), this::disjunction);
            cursor.expect("else", "Write a choice like `if(x > 0, a, b)`.");
            return Formula.call(word, List.of(condition, value, nested(word, this::formula)));
        } else if (word.is("(") && cursor.peek(1).is("mod")) {
            cursor.next();
            return closed(word, ")", Formula.call(cursor.next(), List.of(value, product())));
        }
        return word.is("mod") ? Formula.call(cursor.next(), List.of(value, product())) : value;
    }

    private Formula disjunction() {
        Chain any = new Chain(conjunction());
        while (acceptConnective("or", "∨") || (cursor.peek(1).is("|") && cursor.accept("|") && cursor.accept("|"))) {
            any.add(cursor.peek(-1).as("∨"), conjunction());
        }
        return any.formula();
    }

    private Formula conjunction() {
        Chain all = new Chain(comparison());
        while (acceptConnective("and", "∧")) {
            all.add(cursor.peek(-1).as("∧"), comparison());
        }
        return all.formula();
    }

    private Formula comparison() {
        Token first = cursor.peek();
        if (acceptConnective("not", "¬")) {
            return Formula.prefix(first.as("¬"), nested(first, this::comparison));
        }
        Chain links = new Chain(sum());
        while (!cursor.peek().isEnd() && COMPARISONS.contains(cursor.peek().text())) {
            links.add(cursor.next(), sum());
        }
        return links.formula();
    }

    private Formula sum() {
        Chain sum = new Chain(product());
        while (cursor.peek().isAnyOf("+-")) {
            sum.add(cursor.next(), product());
        }
        return sum.formula();
    }

    private Formula product() {
        Chain product = new Chain(signed());
        while (cursor.peek().isAnyOf("*/") || startsFactor()) {
            Token operator = cursor.peek().isAnyOf("*/") ? cursor.next() : impliedTimes();
            product.add(operator, operator.is("/") ? denominator(product.last()) : signed());
        }
        return product.formula();
    }

    private boolean startsFactor() {
        Token next = cursor.peek();
        if (next.is("|")) {
            return !isBetweenBars && !cursor.peek(1).is("|");
        } else if (next.is("mod") || isWord(next, "if")) {
            return Tokens.items(cursor.rest(), 1).size() > 1 || (!next.is("mod") && !Tokens.has(cursor.rest(), "else"));
        } else if (next.is("(")) {
            return !cursor.peek(1).is("mod") || Tokens.items(cursor.rest(), 2).size() > 1;
        }
        boolean isConnective =
                isWord(next, "and") || isWord(next, "or") || isWord(next, "then") || isWord(next, "else");
        return next.isNumber() || (next.isName() && !next.is("in") && !isConnective);
    }

    /** A number after a value may be a power that has lost its raising, as in text from a PDF. */
    private Token impliedTimes() {
        Token before = cursor.peek(-1);
        Token next = cursor.peek();
        if (next.isNumber() && (before.isNumber() || !names.isLatex())) {
            remarks.offerSymbol("Read " + next.shown() + " as a power", "^", next);
            remarks.offerSymbol("Read " + next.shown() + " as a factor", "*", next);
            throw next.error(
                    "there is no operator between " + before.shown() + " and " + next.shown(),
                    "Write `^` for a power, or `*` for a product.");
        }
        return next.as("*");
    }

    /** As papers mean them: {@code x/2π} divides by both, while {@code 1/2x} and {@code g/l sin θ} multiply the quotient. */
    private Formula denominator(Formula numerator) {
        Token first = cursor.peek();
        Chain below = new Chain(signed());
        Token next = cursor.peek();
        if (!startsFactor()) {
            return below.formula();
        }
        Formula above = numerator.isNegation() ? numerator.operands().get(0) : numerator;
        boolean isFraction = above.kind() == Formula.Kind.NUMBER && first.isNumber() && !next.is("pi");
        while (!isFraction && !first.is("(") && !cursor.peek().spaced() && startsLetter()) {
            below.add(impliedTimes(), signed());
        }
        Formula denominator = below.formula();
        remarks.add(first, "The divisor is read as " + denominator.shown() + ". Brackets would say otherwise.");
        if (!next.equals(cursor.peek()) && next.column() != first.column()) {
            remarks.offerSymbol("Divide by " + below.operands.get(0).shown() + " alone", "*", next);
        }
        return denominator;
    }

    private boolean startsLetter() {
        Token next = cursor.peek();
        return next.isName()
                && startsFactor()
                && !isFunction(next)
                && !cursor.peek(1).is("'");
    }

    private Formula signed() {
        Token sign = cursor.peek();
        boolean negative = false;
        while (cursor.peek().isAnyOf("+-")) {
            negative ^= cursor.next().is("-");
        }
        Formula value = operand();
        if (cursor.peek().is("^")) {
            Formula exponent = nested(cursor.next(), this::signed);
            Token last = cursor.peek(-1);
            if (!last.is(")")
                    && (value.is("e") || last.isName())
                    && !cursor.peek().spaced()
                    && startsLetter()) {
                remarks.add(last, "The exponent is read as " + exponent.shown() + ". Brackets would say otherwise.");
            }
            value = Formula.chain(value, "^", exponent);
        }
        return negative ? Formula.prefix(sign.as("-"), value) : value;
    }

    private Formula operand() {
        Token token = cursor.peek();
        if (token.isNumber()) {
            return number(cursor.next());
        } else if (token.isName()) {
            return isFunction(token) ? call(cursor.next()) : value(cursor.primed(cursor.next()));
        } else if (cursor.accept("(")) {
            return closed(token, ")", inside(token, this::formula));
        } else if (cursor.accept("|")) {
            return closed(token, "|", Formula.call(token.as("abs"), List.of(inside(token, this::sum))));
        }
        throw cursor.expected(
                "a number, a name or `(`",
                "Something is missing after " + cursor.peek(-1).shown() + ".");
    }

    private Formula number(Token token) {
        if (Double.isInfinite(Double.parseDouble(token.text()))) {
            throw token.error(token.shown() + " is too large", "Numbers go up to about 1e308.");
        }
        // A point after a whole number, as in "2. + x".
        cursor.accept(".");
        return Formula.of(token);
    }

    private Formula value(Token name) {
        String text = name.text();
        boolean isOfTime = Tokens.match(cursor.rest(), 0, "(", "t", ")") && !name.is("pi");
        if (arguments.contains(text)) {
            return Formula.of(name);
        } else if (isOfTime && cursor.peek().spaced() && names.isNumber(text)) {
            remarks.add(name, name.shown() + " is a number, so it multiplies `(t)`.");
            names.use(name, cursor.rest());
            return Formula.of(name);
        } else if (isOfTime) {
            cursor.next();
            cursor.next();
            cursor.next();
        } else if (names.isState(text)
                && cursor.peek().is("(")
                && (cursor.peek(1).is("t") || cursor.peek(2).is(")"))
                && !isLetterInBrackets()) {
            return delayed(name);
        }
        if (!names.isDefined(text) && isOfTime && text.matches("(?:xi|eta|zeta)(?:_?\\w)?")) {
            remarks.add(name, name.as(text + "(t)").shown() + " is read as white noise, a new source each time.");
            return Formula.of(name.as(BuiltIns.NOISE));
        } else if (!names.isDefined(text) && text.endsWith("_tau") && names.isState(text.replaceFirst("_tau$", ""))) {
            Formula delay = Formula.call(
                    name.as(BuiltIns.DELAY),
                    List.of(Formula.of(name.as(text.replaceFirst("_tau$", ""))), Formula.of(name.as("tau"))));
            names.use(name.as("tau"), List.of(name.asEnd("")));
            remarks.add(name, name.shown() + " is read as " + delay.shown() + ".");
            return delay;
        } else if (isOfTime && !names.isState(text) && !text.endsWith("'") && !text.matches("d[WB].*")) {
            remarks.add(name, name.as(text + "(t)").shown() + " is read as " + name.shown() + ", not as a product.");
        }
        names.use(name, cursor.rest());
        return Formula.of(name);
    }

    private boolean isLetterInBrackets() {
        return cursor.peek(1).isName() && !cursor.peek(1).is("t");
    }

    /** A state at another time: only {@code x(t - lag)} can be had. */
    private Formula delayed(Token state) {
        Token open = cursor.peek();
        Formula time = operand();
        remarks.offerSymbol("Multiply " + state.shown() + " by " + time.shown(), "*", open);
        if (!time.isSum() || !time.operands().get(0).is("t") || !time.token().is("-")) {
            throw state.error(
                    "this is a product, or " + state.shown() + " at another time",
                    "Write `*` before the bracket for a product. A delay is `x(t - 2)`.");
        }
        List<Token> flipped = Tokens.from(time.operators(), 1).stream()
                .map(operator -> operator.as(operator.is("-") ? "+" : "-"))
                .toList();
        Formula lag = Formula.chain(time.operands().subList(1, time.operands().size()), flipped);
        remarks.add(state, state.shown() + " at " + time.shown() + " is read as a delay.");
        return Formula.call(state.as(BuiltIns.DELAY), List.of(Formula.of(state), lag));
    }

    /** Also {@code sin^2 x}, {@code tan^-1 x}, and XPPAUT's {@code if(c)then(a)else(b)}. */
    private Formula call(Token function) {
        List<Token> implied = names.impliedArguments(function.text());
        if (!implied.isEmpty() && !cursor.peek().is("(") && !cursor.peek().is("^")) {
            return Formula.call(
                    function, implied.stream().map(this::impliedArgument).toList());
        }
        if (cursor.peek().is("^")) {
            Formula exponent = nested(cursor.next(), this::signed);
            boolean isInverse = exponent.toString().equals("-1") && function.isWord("sin", "cos", "tan");
            Formula call = nested(function, () -> call(isInverse ? function.as("a" + function.text()) : function));
            return isInverse ? call : Formula.chain(call, "^", exponent);
        } else if (!cursor.peek().is("(")) {
            return Formula.call(function, List.of(nested(function, () -> bareArgument(function))));
        }
        Token open = cursor.next();
        List<Formula> values = new ArrayList<>();
        do {
            values.add(inside(open, this::formula));
        } while (cursor.accept(","));
        closed(open, ")", values);
        if (function.is("if") && values.size() == 1 && cursor.accept("then")) {
            values.add(nested(function, this::operand));
            cursor.expect("else", "Write a choice like `if(x > 0, a, b)`.");
            values.add(nested(function, this::operand));
        }
        return Formula.call(function, values);
    }

    private Formula impliedArgument(Token name) {
        if (!arguments.contains(name.text())) {
            names.use(name, List.of(name.asEnd("")));
        }
        return Formula.of(name);
    }

    /** Papers write {@code cos θ} and {@code sin 2πt}: the letters up to a state or the time, and any that touch them. */
    private Formula bareArgument(Token function) {
        Token first = cursor.peek();
        if (!first.isName() && !first.isNumber() && !first.is("|")) {
            throw function.error(
                    function.shown() + " is a function, and needs brackets",
                    "Write it like `" + Hints.shortened(function.text()) + "(x)`.");
        }
        Chain argument = new Chain(signed());
        while (!function.is("sqrt") && startsLetter() && !(cursor.peek().spaced() && isMoving(argument.last()))) {
            argument.add(impliedTimes(), signed());
        }
        Formula whole = argument.formula();
        if (whole.kind() == Formula.Kind.CHAIN || cursor.peek().isAnyOf("*/") || startsLetter()) {
            remarks.add(
                    function, function.shown() + " is applied to " + whole.shown() + ". Brackets would say otherwise.");
        }
        return whole;
    }

    private boolean isMoving(Formula formula) {
        return formula.mentions(name -> name.equals("t") || names.isState(name) || arguments.contains(name));
    }

    private boolean isFunction(Token name) {
        return !arguments.contains(name.text()) && names.isFunction(name.text());
    }

    /** Whether a token is this word of the language, and not a name that the text defines. */
    private boolean isWord(Token token, String word) {
        return token.isWord(word) && !arguments.contains(token.text()) && !names.isDefined(token.text());
    }

    private boolean acceptConnective(String word, String symbol) {
        boolean found = isWord(cursor.peek(), word) || cursor.peek().is(symbol);
        if (found) {
            cursor.next();
        }
        return found;
    }

    /** Between bars, a bar after a value closes; elsewhere it opens. */
    private Formula inside(Token open, Supplier<Formula> reading) {
        boolean before = isBetweenBars;
        isBetweenBars = open.is("|");
        Formula formula = nested(open, reading);
        isBetweenBars = before;
        return formula;
    }

    /** Reads something one level further in. Every recursion of the parser passes here, which bounds its stack. */
    private Formula nested(Token at, Supplier<Formula> reading) {
        if (++levels > Equations.MAX_LEVELS) {
            throw Hints.tooDeep(at);
        }
        Formula formula = reading.get();
        levels--;
        return formula;
    }

    private <T> T closed(Token open, String closer, T inside) {
        if (cursor.peek().isEnd()) {
            throw open.error("this " + open.shown() + " is never closed", "Add a `" + closer + "`.");
        }
        cursor.expect(
                closer,
                cursor.peek().is(",")
                        ? "Write a decimal with a point, as in `0.5`."
                        : "Close the " + open.shown() + " in column " + open.column() + " first.");
        return inside;
    }

    private static final class Chain {
        final List<Formula> operands = new ArrayList<>();
        final List<Token> operators = new ArrayList<>();

        Chain(Formula first) {
            operands.add(first);
        }

        void add(Token operator, Formula operand) {
            operators.add(operator);
            operands.add(operand);
        }

        Formula last() {
            return operands.get(operands.size() - 1);
        }

        Formula formula() {
            return Formula.chain(operands, operators);
        }
    }
}
