package isochron.dynamics.language;

import isochron.dynamics.language.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads a formula by recursive descent. A power binds tighter than a sign, so {@code -x^2} is {@code -(x^2)}. */
final class FormulaParser {
    private static final Expression EULER = new Expression.Constant(Math.E);

    private static final Map<String, Operator> COMPARISONS = Map.of(
            "<", Operator.LESS,
            "<=", Operator.LESS_OR_EQUAL,
            ">", Operator.GREATER,
            ">=", Operator.GREATER_OR_EQUAL,
            "==", Operator.EQUAL,
            "!=", Operator.NOT_EQUAL);

    private final Cursor cursor;
    private final Scope scope;
    private final Terms terms;
    private final Map<String, Term> arguments;

    FormulaParser(Cursor cursor, Scope scope, Terms terms, Map<String, Term> arguments) {
        this.cursor = cursor;
        this.scope = scope;
        this.terms = terms;
        this.arguments = arguments;
    }

    /** A formula that must end its statement. */
    Term whole() {
        Term term = formula();
        cursor.end();
        return term;
    }

    /** From the loosest: or, and, not, comparisons, sums. Between bars there is only a sum, so {@code ||} is no doubt. */
    Term formula() {
        Term any = conjunction();
        while (acceptConnective("or", "∨") || acceptTwoBars()) {
            any = terms.apply(Operator.OR, any, conjunction());
        }
        return any;
    }

    private Term conjunction() {
        Term all = comparison();
        while (acceptConnective("and", "∧")) {
            all = terms.apply(Operator.AND, all, comparison());
        }
        return all;
    }

    /** A chain such as {@code a < x < b} holds where each of its links does. */
    private Term comparison() {
        Token first = cursor.peek();
        if (acceptConnective("not", "¬")) {
            return terms.apply(Operator.NOT, scope.nested(first, this::comparison));
        }
        Term left = sum();
        Term chain = left;
        for (int links = 0; cursor.peek().kind() == Kind.SYMBOL; links++) {
            Operator operator = COMPARISONS.get(cursor.peek().text());
            if (operator == null) {
                break;
            }
            cursor.next();
            Term right = sum();
            Term link = terms.apply(operator, links == 0 ? left : terms.shared(left), right);
            chain = links == 0 ? link : terms.apply(Operator.AND, chain, link);
            left = right;
        }
        return chain;
    }

    private boolean acceptConnective(String word, String symbol) {
        boolean found = isWord(cursor.peek(), word) || cursor.peek().is(symbol);
        if (found) {
            cursor.next();
        }
        return found;
    }

    private boolean acceptTwoBars() {
        return cursor.peek(1).is("|") && cursor.accept("|") && cursor.accept("|");
    }

    /** Whether a token is this word of the language, and not a name that the text defines. */
    private boolean isWord(Token token, String word) {
        return token.kind() == Kind.NAME
                && token.text().equalsIgnoreCase(word)
                && !arguments.containsKey(token.text())
                && !scope.isDeclared(token.text());
    }

    Term sum() {
        Term sum = product();
        while (cursor.peek().isAnyOf("+-")) {
            sum = terms.apply(cursor.next().is("+") ? Operator.ADD : Operator.SUBTRACT, sum, product());
        }
        return sum;
    }

    private Term product() {
        Term product = signed();
        while (cursor.peek().isAnyOf("*/")) {
            product = terms.apply(cursor.next().is("*") ? Operator.MULTIPLY : Operator.DIVIDE, product, signed());
        }
        Token next = cursor.peek();
        if (next.kind() == Kind.NUMBER
                || next.is("(")
                || (next.kind() == Kind.NAME && !next.is("in") && !isWord(next, "and") && !isWord(next, "or"))) {
            String left = Hints.shortened(cursor.peek(-1).text());
            String right = Hints.shortened(next.text());
            throw next.error(
                    "there is no operator between " + cursor.peek(-1).shown() + " and " + next.shown(),
                    "A product needs a `*`: write `" + left + "*" + right + "`.");
        }
        return product;
    }

    private Term signed() {
        boolean negative = false;
        while (cursor.peek().isAnyOf("+-")) {
            negative ^= cursor.next().is("-");
        }
        Term term = operand();
        if (cursor.peek().is("^")) {
            Term exponent = scope.nested(cursor.next(), this::signed);
            term = term.expression().equals(EULER)
                    ? terms.apply(Operator.EXP, exponent)
                    : terms.apply(Operator.POW, term, exponent);
        }
        return negative ? terms.apply(Operator.NEGATE, term) : term;
    }

    private Term operand() {
        Token token = cursor.peek();
        scope.countOperand(token);
        if (token.kind() == Kind.NUMBER) {
            return number(cursor.next());
        } else if (token.kind() == Kind.NAME) {
            return named(cursor.next());
        } else if (cursor.accept("(")) {
            return closed(token, ")", scope.nested(token, this::formula));
        } else if (cursor.accept("|")) {
            return closed(token, "|", terms.apply(Operator.ABS, scope.nested(token, this::sum)));
        }
        throw cursor.expected(
                "a number, a name or `(`",
                "Something is missing after " + cursor.peek(-1).shown() + ".");
    }

    private Term number(Token token) {
        double value = Double.parseDouble(token.text());
        if (Double.isInfinite(value)) {
            throw token.error(token.shown() + " is too large", "Numbers go up to about 1e308.");
        }
        // A point after a whole number, as in "2.*x".
        cursor.accept(".");
        return Term.constant(value);
    }

    private Term named(Token written) {
        Token name = arguments.containsKey(written.text()) ? written : scope.inProperCase(written);
        if (cursor.peek().is("'")) {
            throw name.error(
                    "a rate of change cannot be used in a formula",
                    "Give its right-hand side a name with `let`, and use that.");
        }
        Term argument = arguments.get(name.text());
        if (argument != null) {
            return argument;
        } else if (scope.isValue(name.text())) {
            return scope.value(name);
        } else if (isWord(name, "noise")) {
            return terms.noise(name);
        } else if (cursor.peek().is("(")) {
            return scope.call(name, bracketedArguments());
        } else if (scope.isFunction(name.text())) {
            return scope.call(name, List.of(bareArgument(name)));
        }
        throw scope.unknown(name, arguments.keySet());
    }

    private List<Term> bracketedArguments() {
        Token open = cursor.next();
        List<Term> values = new ArrayList<>();
        do {
            values.add(scope.nested(open, this::formula));
        } while (cursor.accept(","));
        return closed(open, ")", values);
    }

    /** Papers write {@code cos theta}. That is read only where it cannot be taken in two ways. */
    private Term bareArgument(Token function) {
        boolean single = cursor.peek().kind() == Kind.NAME || cursor.peek().kind() == Kind.NUMBER;
        if (single && (cursor.peek(1).kind() == Kind.END || cursor.peek(1).isAnyOf("+-),|<>:"))) {
            return scope.nested(function, this::operand);
        }
        String call = Hints.shortened(function.text()) + "(x)";
        throw function.error(
                function.shown() + " is a function, and needs brackets",
                "Write it like `" + call + (cursor.peek().is("^") ? "^2`." : "`."));
    }

    private <T> T closed(Token open, String closer, T inside) {
        if (cursor.peek().kind() == Kind.END) {
            throw open.error("this " + open.shown() + " is never closed", "Add a `" + closer + "`.");
        }
        cursor.expect(
                closer,
                cursor.peek().is(",")
                        ? "Write a decimal with a point, as in `0.5`."
                        : "Close the " + open.shown() + " in column " + open.column() + " first.");
        return inside;
    }
}
