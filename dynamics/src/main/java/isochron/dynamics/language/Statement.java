package isochron.dynamics.language;

import isochron.dynamics.language.Token.Kind;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * One statement, of which only the left side has been read. Formulas wait until all names are known, so that the lines
 * may come in any order.
 *
 * @param name what the statement is about; for {@code out} and {@code when}, that word
 * @param arguments those of a let that is a function
 * @param body what follows the {@code =}, or the {@code when}
 */
record Statement(Form form, Token name, List<Token> arguments, Cursor body) {
    /** Those from {@link #NEXT} to {@link #OUT} start with a keyword that no name may be. */
    enum Form {
        RATE("x' = -y"),
        NEXT("next x = r*x*(1 - x)"),
        PARAM("param mu = 1 in 0..10"),
        LET("let r = sqrt(x^2 + y^2)"),
        START("start x = 1, y = 0"),
        ANGLE("angle theta"),
        OUT("out x"),
        /** An event's condition and first assignment. It is known by its colon, so {@code when} may also be a name. */
        WHEN("when v >= 30: v = c, u = u + d"),
        /** A further assignment of the event before it. */
        ASSIGN("when v >= 30: v = c, u = u + d");

        private final String example;

        Form(String example) {
            this.example = example;
        }

        static List<String> keywords() {
            return EnumSet.range(NEXT, WHEN).stream().map(Form::keyword).toList();
        }

        static Optional<Form> startedBy(Token token) {
            return EnumSet.range(NEXT, OUT).stream()
                    .filter(form -> token.kind() == Kind.NAME && token.text().equalsIgnoreCase(form.keyword()))
                    .findFirst();
        }

        String hint() {
            return "Write it like `" + example + "`.";
        }

        private String keyword() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Reads the left side. After a comma the keyword may be left out: it is then that of {@code before}. */
    static Statement read(Cursor cursor, Form before) {
        Token first = cursor.peek();
        Optional<Token> changing = rate(cursor);
        if (changing.isPresent()) {
            if (cursor.peek().is("'")) {
                throw secondOrder(cursor.peek(), changing.get().text());
            }
            cursor.expect("=", Form.RATE.hint());
            return new Statement(Form.RATE, changing.get(), List.of(), cursor);
        }
        if (first.text().equalsIgnoreCase("when") && (before == Form.RATE || cursor.hasAhead(":"))) {
            return new Statement(Form.WHEN, cursor.next(), List.of(), cursor);
        }
        Optional<Form> keyword = Form.startedBy(first);
        Form form = keyword.orElse(before);
        if (keyword.isPresent()) {
            cursor.next();
        } else if (form == Form.RATE || first.kind() == Kind.NUMBER) {
            throw first.error(first.shown() + " does not start a statement", guess(cursor));
        }
        if (form == Form.OUT) {
            cursor.accept("=");
            return new Statement(form, first, List.of(), cursor);
        }
        Token name = cursor.name(form.hint());
        List<Token> arguments = form == Form.LET ? arguments(cursor) : List.of();
        if (form == Form.ANGLE) {
            cursor.end();
        } else {
            cursor.expect("=", form.hint());
        }
        return new Statement(form, name, arguments, cursor);
    }

    /** Reads {@code x'}, {@code dx/dt} or {@code d/dt x}, and gives the {@code x}. */
    private static Optional<Token> rate(Cursor cursor) {
        Token first = cursor.peek();
        if (first.kind() != Kind.NAME) {
            return Optional.empty();
        }
        if (cursor.peek(1).is("'")) {
            cursor.next();
            cursor.next();
            return Optional.of(first);
        }
        if (!(first.text().startsWith("d")
                && cursor.peek(1).is("/")
                && cursor.peek(2).is("dt"))) {
            return Optional.empty();
        }
        cursor.next();
        cursor.next();
        cursor.next();
        String name = first.text().substring(1);
        if (!name.isEmpty() && Character.isDigit(name.charAt(0))) {
            throw first.error(Typography.quoted(name) + " is not a name", "A name starts with a letter.");
        }
        return Optional.of(
                name.isEmpty()
                        ? cursor.name("Write it like `dx/dt = -y`.")
                        : new Token(Kind.NAME, name, first.line(), first.column() + 1));
    }

    private static List<Token> arguments(Cursor cursor) {
        String hint = "Write a function like `let f(u) = u - u^3`.";
        List<Token> arguments = new ArrayList<>();
        if (cursor.accept("(")) {
            do {
                arguments.add(cursor.name(hint));
            } while (cursor.accept(","));
            cursor.expect(")", hint);
        }
        return arguments;
    }

    private static EquationException secondOrder(Token at, String name) {
        String x = Hints.shortened(name);
        String v = x.equals("v") ? "w" : "v";
        return at.error(
                "an equation gives a first derivative only",
                "Write two: `" + x + "' = " + v + "` and `" + v + "' = ...`.");
    }

    private static String guess(Cursor cursor) {
        Token first = cursor.peek();
        String name = Hints.shortened(first.text());
        if (first.kind() == Kind.NUMBER) {
            return "Write a decimal with a point, as in `0.5`. " + Hints.STATEMENTS;
        } else if (first.kind() != Kind.NAME) {
            return Hints.STATEMENTS;
        } else if (cursor.peek(1).is("=")) {
            return "Put `param` before it for a knob, or `let` for a formula; a rate of change is `" + name
                    + "' = ...`.";
        } else if (cursor.peek(1).is("(") && cursor.peek(2).is("0")) {
            return "Write `start " + name + " = ...`.";
        } else if (cursor.peek(1).is("(") && cursor.peek(2).is("n")) {
            return "Write a map as `next " + name + " = ...`.";
        }
        return Hints.nearest(first.text(), Form.keywords())
                .map(keyword -> "Did you mean `" + keyword + "`?")
                .orElse(Hints.STATEMENTS);
    }
}
