package isochron.dynamics.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A formula as it was written, with every product and call made explicit. Walks over one may recurse, as its depth is
 * bounded.
 *
 * @param token the number, the name with its primes, the function, or the first operator
 * @param operators those between the operands of a chain
 * @param terms how many numbers and names it has
 */
record Formula(Kind kind, Token token, List<Formula> operands, List<Token> operators, int terms, int depth) {
    enum Kind {
        NUMBER,
        NAME,
        CALL,
        /** A minus or a not. */
        PREFIX,
        /** Operators of one precedence, taken from the left. */
        CHAIN
    }

    /** A level of brackets has at most one node of each precedence. */
    static final int MAX_DEPTH = 10 * Equations.MAX_LEVELS;

    private static final Map<String, String> WORDS = Map.of("∨", "or", "∧", "and");
    private static final int OR = 1;
    private static final int AND = 2;
    private static final int NOT = 3;
    private static final int COMPARISON = 4;
    private static final int SUM = 5;
    private static final int PRODUCT = 6;
    private static final int MINUS = 7;
    private static final int POWER = 8;
    private static final int ATOM = 9;

    /** A number or a name. */
    static Formula of(Token token) {
        return of(token.isNumber() ? Kind.NUMBER : Kind.NAME, token, List.of(), List.of());
    }

    static Formula call(Token function, List<Formula> arguments) {
        return of(Kind.CALL, function, arguments, List.of());
    }

    static Formula prefix(Token operator, Formula operand) {
        return of(Kind.PREFIX, operator, List.of(operand), List.of());
    }

    /** Of one operand, that operand. */
    static Formula chain(List<Formula> operands, List<Token> operators) {
        return operators.isEmpty() ? operands.get(0) : of(Kind.CHAIN, operators.get(0), operands, operators);
    }

    static Formula chain(Formula left, String operator, Formula right) {
        return chain(List.of(left, right), List.of(right.token.as(operator)));
    }

    private static Formula of(Kind kind, Token token, List<Formula> operands, List<Token> operators) {
        int terms = operands.isEmpty() ? 1 : 0;
        int depth = 0;
        for (Formula operand : operands) {
            terms += operand.terms;
            depth = Math.max(depth, operand.depth);
        }
        if (terms > Equations.MAX_CHARACTERS || depth >= MAX_DEPTH) {
            throw depth >= MAX_DEPTH ? Hints.tooDeep(token) : Hints.tooManyTerms(token);
        }
        return new Formula(kind, token, List.copyOf(operands), List.copyOf(operators), terms, depth + 1);
    }

    /** Whether it is this name or number alone. */
    boolean is(String text) {
        return operands.isEmpty() && token.is(text);
    }

    boolean isSum() {
        return precedence() == SUM;
    }

    boolean isProduct() {
        return precedence() == PRODUCT;
    }

    boolean isNegation() {
        return precedence() == MINUS;
    }

    boolean isComparison() {
        return precedence() == COMPARISON;
    }

    /** Where it starts. */
    Token first() {
        return kind == Kind.CHAIN ? operands.get(0).first() : token;
    }

    /** Whether any of its names or functions is wanted. */
    boolean mentions(Predicate<String> wanted) {
        for (Formula operand : operands) {
            if (operand.mentions(wanted)) {
                return true;
            }
        }
        return token.isName() && wanted.test(token.text());
    }

    /** With each of its names replaced, from left to right. */
    Formula withNames(UnaryOperator<Formula> replacement) {
        List<Formula> changed = new ArrayList<>();
        for (Formula operand : operands) {
            changed.add(operand.withNames(replacement));
        }
        return kind == Kind.NAME ? replacement.apply(this) : of(kind, token, changed, operators);
    }

    /** In the plain language, with no more brackets than it needs. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        print(text, OR);
        return text.toString();
    }

    String shown() {
        return Typography.quoted(toString());
    }

    private void print(StringBuilder text, int loosest) {
        int own = precedence();
        text.append(own < loosest ? "(" : "");
        text.append(kind == Kind.CHAIN ? "" : own == NOT ? "not " : token.text())
                .append(kind == Kind.CALL ? "(" : "");
        for (int i = 0; i < operands.size(); i++) {
            if (i > 0) {
                String operator = kind == Kind.CALL ? "," : operators.get(i - 1).text();
                text.append(own < PRODUCT ? " " : "").append(WORDS.getOrDefault(operator, operator));
                text.append(own < PRODUCT || kind == Kind.CALL ? " " : "");
            }
            operands.get(i).print(text, loosestOperand(i));
        }
        text.append(kind == Kind.CALL ? ")" : "").append(own < loosest ? ")" : "");
    }

    private int loosestOperand(int index) {
        int own = precedence();
        if (own == ATOM || own == POWER) {
            return own == ATOM ? OR : index == 0 ? ATOM : MINUS;
        }
        return index == 0 && kind == Kind.CHAIN && own != COMPARISON ? own : own + 1;
    }

    private int precedence() {
        if (kind != Kind.CHAIN) {
            return kind != Kind.PREFIX ? ATOM : token.is("-") ? MINUS : NOT;
        }
        return switch (token.text()) {
            case "∨" -> OR;
            case "∧" -> AND;
            case "+", "-" -> SUM;
            case "*", "/" -> PRODUCT;
            case "^" -> POWER;
            default -> COMPARISON;
        };
    }
}
