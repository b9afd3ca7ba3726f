package isochron.dynamics.language;

import isochron.dynamics.language.Statement.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts lines into statements: at semicolons, at commas outside brackets, and at joining words. Each statement has an end,
 * and one {@code =} at most. An event becomes {@code when ... :}, with its assignments as the statements after it.
 */
final class Statements {
    private static final Pattern KNOWN_SYMBOL = Pattern.compile("[-+*/^=,;'|.<>∧∨¬:()→]|[-+*<>=!]=|\\.\\.");

    private static final Set<String> CONSTRAINTS = Words.of("< <= > >= in ≪ ≫ ..");

    /** How far a list of names is followed, which keeps the work on a long line linear. */
    private static final int MAX_LOOKAHEAD = 100;

    private static final String LABEL = "A number in brackets beside an equation is taken as its label.";

    private final Prose prose;
    private final Remarks remarks;
    private final List<List<Token>> statements = new ArrayList<>();

    private Statements(Prose prose, Remarks remarks) {
        this.prose = prose;
        this.remarks = remarks;
    }

    static List<List<Token>> of(List<Token> tokens, Remarks remarks) {
        List<List<Token>> lines = Lines.of(tokens);
        Statements cutter = new Statements(new Prose(lines), remarks);
        for (List<Token> line : lines) {
            if (cutter.prose.isSentence(line)) {
                cutter.passOver(line);
            } else {
                cutter.cut(line);
            }
        }
        return cutter.statements;
    }

    static boolean isEvent(List<Token> statement) {
        return statement.get(0).is("when")
                && Tokens.at(statement, statement.size() - 2).is(":");
    }

    private void cut(List<Token> line) {
        String comment = line.get(line.size() - 1).text();
        int firstOfLine = statements.size();
        Token keyword = null;
        for (List<Token> rest = line; rest.size() > 1; ) {
            if (Form.startedBy(rest.get(0)).isPresent() || isRate(rest) || startsEvent(rest, keyword)) {
                keyword = null;
            }
            int taken = keyword == null ? Math.max(prose.leadIn(rest), tuple(rest)) : 0;
            if (taken > 0) {
                if (rest.get(0).is("(") && rest.get(1).isNumber()) {
                    remarks.add(rest.get(0), LABEL);
                }
                rest = Tokens.from(rest, taken);
                continue;
            }
            boolean isEvent = startsEvent(rest, keyword);
            int length = length(rest, isEvent);
            Token separator = rest.get(length);
            List<Token> tokens = keyword == null || length == 0
                    ? rest.subList(0, length)
                    : Tokens.join(keyword, rest.get(0).as(keyword.text()), rest.subList(0, length));
            if (isEvent) {
                event(tokens, separator, firstOfLine);
            } else if (length > 0) {
                statement(tokens, separator.asEnd(comment), rest);
                keyword = Form.startedBy(tokens.get(0)).isPresent() && !isRate(tokens) ? tokens.get(0) : null;
            }
            keyword = separator.is(";") ? null : keyword;
            rest = Tokens.from(
                    rest, separator.isName() && length > 0 && !separator.isWord("and") ? length : length + 1);
        }
    }

    static boolean isRate(List<Token> tokens) {
        return Tokens.match(tokens, 1, "'") || Derivatives.stateAt(tokens, 0).isPresent();
    }

    private static boolean startsEvent(List<Token> tokens, @Nullable Token keyword) {
        return (tokens.get(0).isWord("when", "if", "whenever")
                        || (tokens.get(0).isWord("at") && Tokens.has(nearby(tokens), ":")))
                && !Tokens.at(tokens, 1).isAnyOf("='")
                && (keyword == null || Tokens.has(tokens, ":"));
    }

    /** The index of what ends the statement. */
    private int length(List<Token> tokens, boolean isEvent) {
        int depth = 0;
        boolean hasEquals = false;
        for (int i = 0; ; i++) {
            Token token = tokens.get(i);
            if (token.isEnd() || token.is(";") || (depth <= 0 && (token.is(",") || isFullStop(tokens, i)))) {
                return i;
            } else if (depth <= 0
                    && i > 0
                    && isEvent
                    && (token.is(":") || (token.isWord("then") && !prose.isDefined(token)))) {
                return i;
            } else if (depth <= 0
                    && hasEquals
                    && !isEvent
                    && tokens.get(i - 1).endsValue()
                    && startsAnother(tokens, i)) {
                return i;
            }
            depth += Tokens.nesting(token);
            hasEquals |= token.isAnyOf("=→");
        }
    }

    private static boolean isFullStop(List<Token> tokens, int at) {
        Token next = Tokens.at(tokens, at + 1);
        boolean mayBeDecimal =
                Tokens.at(tokens, at - 1).isNumber() && !next.text().matches("\\p{Lu}\\p{Ll}{2,}");
        return tokens.get(at).is(".") && (next.isEnd() || (next.spaced() && !mayBeDecimal));
    }

    /** Whether a name that follows a value starts a statement, rather than a product. */
    private boolean startsAnother(List<Token> tokens, int at) {
        Token name = tokens.get(at);
        if (!name.isName()) {
            return false;
        } else if (name.isWord("if", "when", "whenever") && !prose.isDefined(name)) {
            return !Tokens.has(tokens, "else") && Tokens.items(tokens, at + 1).size() <= 1;
        } else if (prose.isJoiningWord(name) && name.isWord("and", "at")) {
            List<Token> after = Tokens.from(tokens, at);
            return Tokens.at(after, Tokens.find(after, token -> token.isAnyOf("=→,;")))
                    .isAnyOf("=→");
        } else if (prose.isJoiningWord(name) && name.isWord("where", "with", "for", "is", "are", "subject", "given")) {
            return true;
        }
        int after = at + 1 + Tokens.primes(tokens, at + 1);
        after = Tokens.match(tokens, after, "(", "0", ")")
                ? after + 3
                : Tokens.match(tokens, after, "/", "dt") ? after + 2 : after;
        boolean starts = name.spaced() && Tokens.match(tokens, after, "=");
        if (starts && !tokens.get(at - 1).isNumber()) {
            remarks.add(
                    name, "A new statement is taken to start at " + Tokens.shown(tokens.subList(at, after + 1)) + ".");
        }
        return starts;
    }

    /** Reads {@code a, b = 1, 2} or {@code (a, b) = (1, 2)}, and returns how many tokens that took. */
    private int tuple(List<Token> tokens) {
        int equals = Tokens.find(nearby(tokens), token -> token.isAnyOf("=;"));
        if (equals < 3
                || !tokens.get(equals).is("=")
                || Form.startedBy(tokens.get(0)).isPresent()) {
            return 0;
        }
        List<List<Token>> names = Tokens.closer(tokens, 0) == equals - 1
                ? Tokens.items(tokens, 0)
                : Tokens.split(tokens.subList(0, equals), token -> token.is(","));
        if (names.size() < 2 || !names.stream().allMatch(name -> name.size() == 1 || Tokens.has(name, "0"))) {
            return 0;
        }
        int end = Tokens.closer(tokens, equals + 1) + 1;
        List<List<Token>> values = Tokens.items(tokens, equals + 1);
        if (values.size() != names.size()) {
            end = Tokens.find(tokens, token -> token.isEnd() || token.is(";"));
            values = Tokens.split(tokens.subList(equals + 1, Math.max(end, equals + 1)), token -> token.is(","));
        }
        if (values.size() != names.size() || values.stream().anyMatch(value -> Tokens.has(value, "="))) {
            return 0;
        }
        for (int i = 0; i < names.size(); i++) {
            add(Tokens.line(names.get(i).get(0), names.get(i), "=", values.get(i)));
        }
        return end;
    }

    /** The condition may also come last, as in "v = 0 if v > 1". */
    private void event(List<Token> tokens, Token separator, int firstOfLine) {
        Token word = tokens.get(0);
        List<Token> condition = Tokens.from(withoutUnit(tokens), 1);
        add(Tokens.join(word, "when", condition, separator.as(":"), separator.asEnd("")));
        int at = statements.size() - 1;
        while (!separator.is(":") && !separator.isName() && at > firstOfLine && isAssignment(statements.get(at - 1))) {
            statements.add(at - 1, statements.remove(at));
            at--;
        }
    }

    private static boolean isAssignment(List<Token> statement) {
        return statement.get(1).isAnyOf("=→") || Tokens.has(statement, "→");
    }

    private void statement(List<Token> written, Token end, List<Token> restOfLine) {
        int number = prose.equationNumber(written);
        if (number < written.size()) {
            remarks.add(written.get(number), LABEL);
        }
        List<Token> tokens = written.subList(0, number);
        if (tokens.isEmpty()) {
            return;
        } else if (Form.startedBy(tokens.get(0)).isPresent()) {
            add(Tokens.join(end, tokens, end));
            return;
        }
        String equals = Tokens.has(tokens, "=") ? "=" : "==";
        List<List<Token>> sides = Tokens.split(tokens, token -> token.is(equals));
        boolean isStatement = tokens.stream().anyMatch(token -> token.text().matches("[-+*=]?=|→|'"));
        if (prose.isSentence(tokens)
                || (!isStatement && isConstraint(tokens, restOfLine))
                || Tokens.match(tokens, 0, "t", "=", "0")) {
            passOver(tokens);
        } else if (sides.size() < 2) {
            add(Tokens.join(end, withoutUnit(tokens), end));
        } else {
            // In a chain such as a = b = 1, each has the last value.
            List<Token> last = sides.get(sides.size() - 1);
            for (List<Token> side : sides.subList(0, sides.size() - 1)) {
                add(Tokens.join(end, withoutUnit(Tokens.join(last.get(0), side, "=", last)), end));
            }
        }
    }

    /** Such as "a, b > 0", or a part of it. */
    private static boolean isConstraint(List<Token> tokens, List<Token> restOfLine) {
        List<Token> searched = tokens.size() == 1 ? nearby(restOfLine) : tokens;
        boolean isArrow = Tokens.match(tokens, 1, "<", "-") && !tokens.get(2).spaced();
        return !isArrow && searched.stream().anyMatch(token -> CONSTRAINTS.contains(token.text()));
    }

    private static List<Token> nearby(List<Token> tokens) {
        return tokens.subList(0, Math.min(tokens.size(), MAX_LOOKAHEAD));
    }

    private List<Token> withoutUnit(List<Token> tokens) {
        int unit = prose.unit(tokens);
        if (unit < tokens.size()) {
            remarks.add(tokens.get(unit), "Units are passed over, and numbers are not converted.");
        }
        return tokens.subList(0, unit);
    }

    private void passOver(List<Token> tokens) {
        if (!tokens.stream().allMatch(token -> prose.isJoiningWord(token) || token.isEnd() || token.isAnyOf(":,"))) {
            remarks.passOver(tokens);
        }
    }

    private void add(List<Token> statement) {
        for (Token token : statement) {
            if (token.kind() == Token.Kind.SYMBOL
                    && !KNOWN_SYMBOL.matcher(token.text()).matches()) {
                throw token.error(token.shown() + " has no meaning here", Hints.symbol(token.text()));
            }
        }
        statements.add(statement);
    }
}
