package isochron.dynamics.language;

import isochron.dynamics.language.Statement.Form;
import isochron.dynamics.language.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/** Cuts a text into statements: at line ends, at semicolons, and at commas outside brackets. */
final class Statements {
    private Statements() {}

    static List<Statement> of(String text) {
        List<Statement> statements = new ArrayList<>();
        for (List<Token> line : joinedLines(text)) {
            cut(line, statements);
        }
        return statements;
    }

    private static List<List<Token>> joinedLines(String text) {
        List<List<Token>> lines = new ArrayList<>();
        List<Token> previous = List.of();
        int number = 0;
        for (String line : text.split("\\R", -1)) {
            List<Token> tokens = Lexer.tokens(line, ++number);
            if (tokens.size() == 1) {
                continue;
            }
            if (!previous.isEmpty()
                    && (continues(previous.get(previous.size() - 2), tokens) || continuesEvent(previous, tokens))) {
                previous.remove(previous.size() - 1);
                previous.addAll(tokens);
            } else {
                lines.add(tokens);
                previous = tokens;
            }
        }
        return lines;
    }

    /** A long formula may be broken before or after an operator. */
    private static boolean continues(Token last, List<Token> line) {
        return (last.isAnyOf("+-*/^(=∧∨") || line.get(0).isAnyOf("+-*/)"))
                && Form.startedBy(line.get(0)).isEmpty()
                && line.stream().noneMatch(token -> token.is("="));
    }

    /** An event may be broken after its colon, or after a comma. */
    private static boolean continuesEvent(List<Token> previous, List<Token> line) {
        return previous.get(previous.size() - 2).isAnyOf(":,")
                && line.get(1).is("=")
                && previous.stream().anyMatch(token -> token.is(":"));
    }

    private static void cut(List<Token> line, List<Statement> statements) {
        String comment = line.get(line.size() - 1).text();
        List<Token> tokens = new ArrayList<>();
        Form before = Form.RATE;
        int depth = 0;
        for (int i = 0; i < line.size(); i++) {
            Token token = line.get(i);
            boolean fullStop = token.is(".") && i == line.size() - 2;
            if (token.kind() != Kind.END && !fullStop && !token.is(";") && !(token.is(",") && depth <= 0)) {
                depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
                tokens.add(token);
            } else if (!tokens.isEmpty()) {
                tokens.add(new Token(Kind.END, comment, token.line(), token.column()));
                Statement statement = Statement.read(new Cursor(tokens), before);
                statements.add(statement);
                boolean isEvent = statement.form() == Form.WHEN || statement.form() == Form.ASSIGN;
                before = isEvent ? Form.ASSIGN : token.is(",") ? statement.form() : Form.RATE;
                tokens = new ArrayList<>();
            }
        }
    }
}
