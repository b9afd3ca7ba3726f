package isochron.dynamics.language;

import isochron.dynamics.language.Token.Kind;
import java.util.List;

/** A place in the tokens of one statement. It never moves past the last, which is an {@link Kind#END}. */
final class Cursor {
    private final List<Token> tokens;
    private int at;

    Cursor(List<Token> tokens) {
        this.tokens = tokens;
    }

    /** What is left. */
    List<Token> rest() {
        return tokens.subList(at, tokens.size());
    }

    Token peek() {
        return peek(0);
    }

    /** The token so many ahead, or behind. */
    Token peek(int offset) {
        return tokens.get(Math.max(0, Math.min(at + offset, tokens.size() - 1)));
    }

    Token next() {
        Token token = peek();
        at = Math.min(at + 1, tokens.size() - 1);
        return token;
    }

    boolean accept(String word) {
        boolean found = peek().is(word);
        if (found) {
            next();
        }
        return found;
    }

    /** A name that has been read, with the primes that follow it. */
    Token primed(Token name) {
        int primes = 0;
        while (name.isName() && accept("'")) {
            primes++;
        }
        return primes == 0 ? name : name.as(name.text() + "'".repeat(primes));
    }

    void expect(String word, String hint) {
        if (!accept(word)) {
            throw expected("`" + word + "`", hint);
        }
    }

    Token name(String hint) {
        if (peek().kind() != Kind.NAME) {
            throw expected("a name", hint);
        }
        return next();
    }

    void end() {
        if (peek().kind() != Kind.END) {
            throw peek().is(")")
                    ? peek().error("this `)` closes nothing", "Remove it, or add a `(` before it.")
                    : expected("the end of the line", "Put each statement on a line of its own.");
        }
    }

    /** The comment on the statement's line. */
    String comment() {
        return tokens.get(tokens.size() - 1).text();
    }

    EquationException expected(String what, String hint) {
        return peek().error("expected " + what + ", but found " + peek().shown(), hint);
    }
}
