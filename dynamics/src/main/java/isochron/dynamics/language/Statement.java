package isochron.dynamics.language;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * One statement, of which only the left side has been read. Formulas wait until all names are known, so that the lines
 * may come in any order.
 *
 * @param name what the statement is about, with its primes; for {@code out}, {@code when} and an equation, its first word
 * @param arguments those of a function
 * @param body what follows the {@code =} or the keyword, with its end; of an equation, all
 */
record Statement(Form form, Token name, List<Token> arguments, List<Token> body) {
    /** Those from {@link #NEXT} to {@link #OUT} start with a keyword that no name may be. */
    enum Form {
        /** Before it is solved, any equation with a derivative. */
        RATE("x' = -y"),
        NEXT("next x = r*x*(1 - x)"),
        PARAM("param mu = 1 in 0..10"),
        LET("let r = sqrt(x^2 + y^2)"),
        START("start x = 1, y = 0"),
        ANGLE("angle theta"),
        OUT("out x"),
        /** An event's condition. */
        WHEN("when v >= 30: v = c, u = u + d"),
        /** An assignment of the event before it. */
        ASSIGN("when v >= 30: v = c, u = u + d"),
        /** A definition without a keyword. Its formula shows whether it is a parameter or a let. */
        VALUE("a = 0.2");

        private final String example;

        Form(String example) {
            this.example = example;
        }

        static List<String> keywords() {
            return EnumSet.range(NEXT, WHEN).stream().map(Form::keyword).toList();
        }

        static Optional<Form> startedBy(Token token) {
            for (Form form : EnumSet.range(NEXT, OUT)) {
                if (token.isWord(form.name())) {
                    return Optional.of(form);
                }
            }
            return Optional.empty();
        }

        String hint() {
            return "Write it like `" + example + "`.";
        }

        String keyword() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static List<Statement> all(List<List<Token>> statements, States states, Remarks remarks) {
        List<Statement> all = new ArrayList<>();
        Form before = Form.RATE;
        for (List<Token> tokens : statements) {
            Optional<Form> keyword =
                    Form.startedBy(tokens.get(0)).filter(form -> !tokens.get(1).is("'"));
            Statement statement = Statements.isEvent(tokens)
                    ? new Statement(Form.WHEN, tokens.get(0), List.of(), Tokens.from(tokens, 1))
                    : keyword.isPresent()
                            ? withKeyword(keyword.get(), new Cursor(tokens))
                            : withoutKeyword(tokens, before, states, remarks);
            all.add(statement);
            before = statement.form;
        }
        return all;
    }

    private static Statement withKeyword(Form form, Cursor cursor) {
        Token keyword = cursor.next();
        if (form == Form.OUT) {
            cursor.accept("=");
            return new Statement(form, keyword, List.of(), cursor.rest());
        }
        Token name = form == Form.START ? cursor.primed(cursor.name(form.hint())) : cursor.name(form.hint());
        List<Token> arguments = form == Form.LET ? arguments(cursor) : List.of();
        if (form == Form.ANGLE) {
            cursor.end();
        } else {
            cursor.expect("=", form.hint());
        }
        return new Statement(form, name, arguments, cursor.rest());
    }

    private static Statement withoutKeyword(List<Token> tokens, Form before, States states, Remarks remarks) {
        Statement equation = new Statement(Form.RATE, tokens.get(0), List.of(), tokens);
        Cursor cursor = new Cursor(tokens);
        Token name = cursor.primed(cursor.next());
        int open = 1 + Tokens.primes(tokens, 1);
        int sign = Math.max(open, Tokens.closer(tokens, open) + 1);
        List<Token> bracket = tokens.subList(Math.min(open + 1, sign), Math.max(sign - 1, Math.min(open + 1, sign)));
        boolean isAtStart = bracket.size() == 1
                && (bracket.get(0).isNumber() || bracket.get(0).text().matches("t_?0"));
        boolean isState = states.has(name.text());
        Optional<List<Token>> assigned = name.isName() ? assigned(name, Tokens.from(tokens, sign)) : Optional.empty();
        if (assigned.isPresent() && !isAtStart && (before == Form.WHEN || (before == Form.ASSIGN && isState))) {
            return new Statement(Form.ASSIGN, name, List.of(), assigned.get());
        } else if (!name.isName() || !Tokens.match(tokens, sign, "=") || states.isOnlyEquationOf(tokens)) {
            return equation;
        }
        List<Token> body = Tokens.from(tokens, sign + 1);
        boolean isPrimed = open > 1;
        if (isAtStart || (isState && body.stream().noneMatch(token -> token.is("'") || states.has(token.text())))) {
            if (!Tokens.has(bracket, "0")) {
                remarks.add(name, Tokens.shown(tokens) + " is taken as the start.");
            }
            return new Statement(Form.START, name, List.of(), body);
        }
        boolean takesNames = Tokens.split(bracket, token -> token.is(",")).stream()
                .allMatch(each -> each.size() == 1 && each.get(0).isName());
        return isPrimed || isState || !takesNames ? equation : new Statement(Form.VALUE, name, arguments(cursor), body);
    }

    /** The new value in {@code = c}, {@code → c}, {@code <- c} or {@code += d}. */
    private static Optional<List<Token>> assigned(Token name, List<Token> tokens) {
        Token sign = tokens.get(0);
        Token end = tokens.get(tokens.size() - 1);
        if (sign.text().matches("[-+*]=") && !sign.isEnd()) {
            List<Token> value = tokens.subList(1, tokens.size() - 1);
            return Optional.of(Tokens.join(sign, name, sign.text().substring(0, 1), "(", value, ")", end));
        }
        int length = sign.isAnyOf("=→") ? 1 : Tokens.match(tokens, 0, "<", "-") ? 2 : 0;
        return length == 0 ? Optional.empty() : Optional.of(Tokens.from(tokens, length));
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
}
