package isochron.dynamics.language;

import isochron.dynamics.language.Statement.Form;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Joins the lines of a formula that has been broken, and takes away the brackets that hold whole statements. */
final class Lines {
    private Lines() {}

    /** Each line has its end. */
    static List<List<Token>> of(List<Token> tokens) {
        List<List<Token>> lines = new ArrayList<>();
        List<Token> line = new ArrayList<>();
        int open = 0;
        for (Token token : unwrapped(tokens)) {
            line.add(token);
            if (token.isEnd() && line.size() > 1) {
                List<Token> previous = lines.isEmpty() ? List.of() : lines.get(lines.size() - 1);
                if (!previous.isEmpty() && continues(previous, open > 0, line)) {
                    previous.remove(previous.size() - 1);
                    previous.addAll(line);
                } else {
                    lines.add(line);
                    open = 0;
                }
                open += line.stream().mapToInt(Tokens::nesting).sum();
            }
            line = token.isEnd() ? new ArrayList<>() : line;
        }
        return lines;
    }

    /** A formula may be broken before or after an operator, and inside brackets. */
    private static boolean continues(List<Token> previous, boolean isOpen, List<Token> line) {
        Token last = previous.get(previous.size() - 2);
        Token first = line.get(0);
        if (Form.startedBy(first).isPresent()) {
            return false;
        } else if (!Tokens.has(line, "=")) {
            return last.isAnyOf("+-*/^(=∧∨") || first.isAnyOf("+-*/)") || isOpen;
        }
        // The break may also be in the left side.
        return (last.isAnyOf("+-*/") || first.isAnyOf("+-="))
                && previous.stream().anyMatch(token -> token.isAnyOf("'/"))
                && previous.stream()
                        .noneMatch(
                                token -> token.is("=") || Form.startedBy(token).isPresent());
    }

    /** Such as the brace before a system, or those of {@code if (v > 1) { v = 0 }}. They become semicolons. */
    private static List<Token> unwrapped(List<Token> given) {
        List<Token> tokens = new ArrayList<>(given);
        Deque<Integer> open = new ArrayDeque<>();
        boolean[] holdsStatement = new boolean[tokens.size()];
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            if (token.is("(")) {
                open.push(i);
            } else if (!open.isEmpty() && (token.isAnyOf("=→") || token.is("+="))) {
                holdsStatement[open.element()] = true;
            } else if (!open.isEmpty() && token.is(")")) {
                int opener = open.pop();
                if (holdsStatement[opener]) {
                    tokens.set(opener, tokens.get(opener).as(";"));
                    tokens.set(i, token.as(";"));
                    if (!open.isEmpty() && open.element() == opener - 1) {
                        holdsStatement[opener - 1] = true;
                    }
                }
            }
        }
        open.stream()
                .filter(opener ->
                        holdsStatement[opener] && Tokens.at(tokens, opener - 1).isEnd())
                .forEach(opener -> tokens.set(opener, tokens.get(opener).as(";")));
        return tokens;
    }
}
